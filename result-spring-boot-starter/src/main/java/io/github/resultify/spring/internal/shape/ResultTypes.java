package io.github.resultify.spring.internal.shape;

import io.github.resultify.Result;
import io.github.resultify.Result.Err;
import io.github.resultify.internal.Origins;
import io.github.resultify.spring.internal.error.TypeArguments;
import io.github.resultify.spring.interop.ResultView;
import java.lang.reflect.Method;
import java.lang.reflect.Type;
import java.lang.reflect.WildcardType;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.springframework.core.MethodParameter;
import org.springframework.core.ResolvableType;

/**
 * The types that count as a Result in one application context: Result itself, and those that {@code
 * result.types} names. Features ask this instead of testing for a type.
 */
public final class ResultTypes {

  /** For an application that names no type, and for the features that have to build a Result. */
  public static final ResultTypes RESULT_ONLY = new ResultTypes(List.of());

  /** Ends the search in a value that holds itself, or in a view that makes ever new objects. */
  private static final int MAX_STEPS = 64;

  private record Named(Class<?> type, ResultView<Object> view) {}

  private final Named[] named;
  private final UnboxedResults unboxed;

  @SuppressWarnings("unchecked") // A view gets only instances of its type.
  public ResultTypes(List<? extends ResultView<?>> views) {
    this.named =
        views.stream()
            .flatMap(
                view -> classesOf(view).map(type -> new Named(type, (ResultView<Object>) view)))
            .toArray(Named[]::new);
    this.unboxed =
        new UnboxedResults(
            views.stream()
                .filter(ValueClassView.class::isInstance)
                .map(ValueClassView.class::cast)
                .toList(),
            this::isNamed);
  }

  private static Stream<Class<?>> classesOf(ResultView<?> view) {
    return view instanceof ValueClassView valueClass
        ? Stream.of(view.type(), valueClass.failureType())
        : Stream.of(view.type());
  }

  /** Returns the views of the named types. */
  public List<ResultView<?>> views() {
    return Stream.of(named).<ResultView<?>>map(Named::view).distinct().toList();
  }

  /** Returns whether a class is one of the types, or a subtype of one. */
  public boolean includes(Class<?> type) {
    return Result.class.isAssignableFrom(type) || isNamed(type);
  }

  /** Returns whether a class counts only because {@code result.types} names it. */
  public boolean isNamed(Class<?> type) {
    return viewOf(type) != null;
  }

  /** Returns whether a value is of one of the types. */
  public boolean isResult(@Nullable Object value) {
    return value instanceof Result<?, ?> || (value != null && isNamed(value.getClass()));
  }

  /** Returns whether what is declared as a class can be a Result, as an Object can. */
  public boolean canBeResult(Class<?> declared) {
    if (declared.isAssignableFrom(Err.class) || includes(declared)) {
      return true;
    }
    for (Named one : named) {
      if (declared.isAssignableFrom(one.type())) {
        return true;
      }
    }
    return false;
  }

  /** Returns T and E of a type that is a Result itself, or else null. */
  public @Nullable ResultType argumentsOf(ResolvableType type) {
    if (Result.class.isAssignableFrom(type.toClass())) {
      ResolvableType result = type.as(Result.class);
      return new ResultType(TypeArguments.argument(result, 0), TypeArguments.argument(result, 1));
    }
    ResultView<Object> view = viewOf(type.toClass());
    if (view == null) {
      return null;
    }
    ResolvableType declared = type.as(view.type());
    return new ResultType(orObject(view.valueType(declared)), orObject(view.errorType(declared)));
  }

  /**
   * Returns T and E of a type that is a Result, and of each Result that is declared inside its Ok.
   * The last T is the type of the value; the list is empty for any other type.
   */
  public List<ResultType> nestingOf(ResolvableType type) {
    List<ResultType> nesting = new ArrayList<>(1);
    ResolvableType content = type;
    while (nesting.size() < Shape.MAX_LAYERS) {
      ResultType result = argumentsOf(content);
      if (result == null) {
        break;
      }
      nesting.add(result);
      ResolvableType inner = Shape.of(result.value()).content();
      if (inner.toClass() == content.toClass()
          && TypeArguments.concrete(inner).equals(TypeArguments.concrete(content))) {
        break;
      }
      content = inner;
    }
    return nesting;
  }

  /**
   * Returns the declared type of the value of an Ok that is inside {@code depth} others, or Object
   * if the declaration does not tell.
   */
  public ResolvableType valueTypeOf(ResolvableType declared, int depth) {
    List<ResultType> nesting = nestingOf(declared);
    return depth < nesting.size()
        ? nesting.get(depth).value()
        : ResolvableType.forClass(Object.class);
  }

  /** A raw type and a wildcard without an upper bound say nothing of their argument. */
  private static ResolvableType orObject(@Nullable ResolvableType argument) {
    return argument == null
            || argument.resolve() == null
            || (argument.getType() instanceof WildcardType wildcard
                && wildcard.getLowerBounds().length > 0)
        ? ResolvableType.forClass(Object.class)
        : argument;
  }

  /** Returns T and E of the Result that a method of a class gives, however it wraps it. */
  public @Nullable ResultType returnedBy(Method method, Class<?> owner) {
    return argumentsOf(shapeOf(method, owner).content());
  }

  /** Returns the shape of what a method returns, also where Java's signature hides a named type. */
  public Shape shapeOf(Method method, Class<?> owner) {
    return unboxed.shapeOf(method, owner);
  }

  /**
   * Returns what a method returned, to be inspected and not to be passed to its caller. If the
   * method gives a success as the bare value, that is put in an Ok.
   */
  public @Nullable Object fromCall(Method method, @Nullable Object returned) {
    return unboxed.fromCall(method, returned);
  }

  /** Returns whether a class is a named Kotlin value class, or its failure without the box. */
  public boolean isValueClass(Class<?> type) {
    return viewOf(type) instanceof ValueClassView;
  }

  /** Like {@link #fromCall}, for what Spring passes on from a web handler. */
  public @Nullable Object fromHandler(MethodParameter returnType, @Nullable Object returned) {
    return unboxed.fromHandler(returnType, returned);
  }

  /** Returns whether Spring passes on a web handler's success as the bare value. */
  public boolean givesBareSuccess(MethodParameter returnType) {
    return unboxed.handlerOf(returnType) != null;
  }

  /** Returns whether null from a web handler stands for a success without a value. */
  public boolean isNullSuccess(Method method, Class<?> owner) {
    UnboxedResults.Handler handler = unboxed.handlerOf(method, owner);
    return handler != null && handler.nullIsSuccess();
  }

  Type declaredBy(MethodParameter returnType) {
    UnboxedResults.Handler handler = unboxed.handlerOf(returnType);
    return handler != null ? handler.declared() : returnType.getGenericParameterType();
  }

  /**
   * Returns whether a value of a class may be a Result, or an entity or Optional that holds one.
   */
  public boolean mayBeIn(Class<?> type) {
    return includes(type) || HeldResult.isHolder(type);
  }

  /** Returns the Result that a value is, or that an entity or Optional holds; else null. */
  public @Nullable HeldResult heldIn(@Nullable Object value) {
    return innermostIn(value, false);
  }

  /** Returns the Err that a value is, or that its wrappers hold by now. */
  public @Nullable Err<?, ?> errIn(@Nullable Object value) {
    HeldResult held = innermostIn(value, true);
    return held != null ? held.err() : null;
  }

  /**
   * An Ok is invisible, so an Ok that holds a Result is that Result. A view whose Ok holds the very
   * object that it was given asks for that object to be sent as it is.
   */
  private @Nullable HeldResult innermostIn(@Nullable Object value, boolean inAnyWrapper) {
    HeldResult found = null;
    List<Object> wrappers = List.of();
    Object content = value;
    for (int step = 0; content != null && step < MAX_STEPS; step++) {
      Result<?, ?> result = read(content);
      if (result != null) {
        found = new HeldResult(wrappers, result, found != null ? found.depth() + 1 : 0);
        content = result instanceof Result.Ok<?, ?> ok && ok.value() != content ? ok.value() : null;
        continue;
      }
      Wrapper wrapper = Wrapper.of(content.getClass());
      if (wrapper == null || !(inAnyWrapper || wrapper.timing() == Wrapper.Timing.NOW)) {
        break;
      }
      wrappers = new ArrayList<>(wrappers);
      wrappers.add(content);
      content = wrapper.peek(content);
    }
    return found;
  }

  /**
   * Returns the outermost Result or instance of a named type that a value is, or that its wrappers
   * hold by now. Use it to compare by identity, because a view creates a new Result on each call.
   */
  public @Nullable Object originalIn(@Nullable Object value) {
    Object content = value;
    for (int depth = 0; content != null && depth <= Shape.MAX_LAYERS; depth++) {
      if (isResult(content)) {
        return content;
      }
      Wrapper wrapper = Wrapper.of(content.getClass());
      content = wrapper != null ? wrapper.peek(content) : null;
    }
    return null;
  }

  private @Nullable Result<?, ?> read(@Nullable Object value) {
    if (value instanceof Result<?, ?> result) {
      return result;
    }
    ResultView<Object> view = value != null ? viewOf(value.getClass()) : null;
    if (value == null || view == null) {
      return null;
    }
    Result<?, ?> result;
    try {
      result = view.toResult(value);
    } catch (Throwable thrown) {
      throw new ViewFailedException(view, value, thrown);
    }
    if (result == null) {
      throw new ViewFailedException(view, value, null);
    }
    Origins.forget(result);
    return result;
  }

  private @Nullable ResultView<Object> viewOf(Class<?> type) {
    for (Named one : named) {
      if (one.type().isAssignableFrom(type)) {
        return one.view();
      }
    }
    return null;
  }
}
