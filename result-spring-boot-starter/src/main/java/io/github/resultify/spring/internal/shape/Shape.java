package io.github.resultify.spring.internal.shape;

import io.github.resultify.Result;
import io.github.resultify.spring.internal.AbsentClasses;
import io.github.resultify.spring.internal.error.TypeArguments;
import java.lang.reflect.Method;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Predicate;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;
import org.springframework.core.KotlinDetector;
import org.springframework.core.ResolvableType;

/**
 * A declared type, split into its wrappers and their content. For {@code Mono<Optional<Result<T,
 * E>>>}, the layers are Mono and Optional.
 *
 * @param layers the wrappers, outermost first
 * @param content what is left without them
 */
public record Shape(List<Layer> layers, ResolvableType content) {

  /** Ends the search in a class that is a Callable of itself. */
  public static final int MAX_LAYERS = 8;

  private static final Shape UNREADABLE = new Shape(List.of(), ResolvableType.NONE);

  /** One wrapper, and the class that it is declared as. */
  public record Layer(Wrapper wrapper, Class<?> declared) {
    boolean isReplaceable() {
      return wrapper instanceof Wrapper.Replaceable replaceable && replaceable.fits(declared);
    }

    Wrapper.Replaceable replaceable() {
      return (Wrapper.Replaceable) wrapper;
    }
  }

  public static Shape of(ResolvableType type) {
    return of(type, declared -> false);
  }

  /** A named type is the content even if it is also a wrapper, such as a Callable. */
  private static Shape of(ResolvableType type, Predicate<Class<?>> named) {
    List<Layer> layers = new ArrayList<>();
    ResolvableType content = type;
    while (layers.size() < MAX_LAYERS) {
      Class<?> declared = content.toClass();
      Wrapper wrapper =
          declared == Result.class || named.test(declared) ? null : Wrapper.of(declared);
      if (wrapper == null) {
        return new Shape(layers, content);
      }
      layers.add(new Layer(wrapper, declared));
      content = TypeArguments.argument(content.as(wrapper.base()), 0);
    }
    return new Shape(List.of(), type);
  }

  /** Returns the shape of what a method of a class returns. */
  public static Shape returnedBy(Method method, Class<?> owner) {
    return returnedBy(method, owner, declared -> false);
  }

  static Shape returnedBy(Method method, Class<?> owner, Predicate<Class<?>> named) {
    return AbsentClasses.readOr(() -> declaredBy(method, owner, named), UNREADABLE);
  }

  private static Shape declaredBy(Method method, Class<?> owner, Predicate<Class<?>> named) {
    if (KotlinDetector.isSuspendingFunction(method)) {
      return ofSuspending(method, owner, named);
    }
    // forMethodReturnType wraps each type in a proxy, which shows in the start-up time.
    boolean inherited = method.getDeclaringClass() != owner;
    return of(
        inherited
            ? ResolvableType.forMethodReturnType(method, owner)
            : ResolvableType.forType(method.getGenericReturnType()),
        named);
  }

  /**
   * A suspending function's real return type is the type argument of its last parameter, the
   * Continuation. Spring and advice see the call as a Mono.
   */
  private static Shape ofSuspending(Method method, Class<?> owner, Predicate<Class<?>> named) {
    ResolvableType continuation =
        ResolvableType.forMethodParameter(method, method.getParameterCount() - 1, owner);
    Shape returned =
        of(ResolvableType.forType(TypeArguments.concrete(continuation.getGeneric(0))), named);
    List<Layer> layers = new ArrayList<>(returned.layers());
    Wrapper mono = Wrappers.mono();
    if (mono != null) {
      layers.add(0, new Layer(mono, mono.base()));
    }
    return new Shape(layers, returned.content());
  }

  /** Returns whether some wrapper has this timing. */
  public boolean has(Wrapper.Timing timing) {
    return layers.stream().anyMatch(layer -> layer.wrapper().timing() == timing);
  }

  /** Returns whether the content may not be there when the method returns. */
  public boolean isLate() {
    return has(Wrapper.Timing.LATER) || has(Wrapper.Timing.ON_DEMAND);
  }

  /** Returns whether {@link #around} and {@link #map} work. */
  public boolean isReplaceable() {
    return layers.stream().allMatch(Layer::isReplaceable);
  }

  /** Returns a value of this shape that holds the content. */
  public Object around(Object content) {
    return around(0, content);
  }

  /** Returns a value of this shape with its content, or its failure, replaced. */
  public @Nullable Object map(
      @Nullable Object value, UnaryOperator<@Nullable Object> step, Wrapper.Recovery recovery) {
    return map(0, value, step, recovery);
  }

  private Object around(int depth, Object content) {
    return depth == layers.size()
        ? content
        : layers.get(depth).replaceable().around(around(depth + 1, content));
  }

  private @Nullable Object map(
      int depth,
      @Nullable Object value,
      UnaryOperator<@Nullable Object> step,
      Wrapper.Recovery recovery) {
    if (depth == layers.size()) {
      return step.apply(value);
    }
    if (value == null) {
      return null;
    }
    return layers
        .get(depth)
        .replaceable()
        .map(
            value,
            inner -> map(depth + 1, inner, step, recovery),
            failure -> around(depth + 1, recovery.recover(failure)));
  }
}
