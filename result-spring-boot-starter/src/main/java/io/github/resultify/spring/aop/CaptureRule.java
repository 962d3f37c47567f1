package io.github.resultify.spring.aop;

import static io.github.resultify.Result.err;
import static java.util.Objects.requireNonNull;

import io.github.resultify.ErrException;
import io.github.resultify.Result;
import io.github.resultify.internal.Origins;
import io.github.resultify.spring.aop.Translators.Definition;
import io.github.resultify.spring.internal.SetupException;
import io.github.resultify.spring.internal.error.SecurityExceptions;
import io.github.resultify.spring.internal.error.Throwables;
import io.github.resultify.spring.internal.shape.ResultType;
import io.github.resultify.spring.internal.shape.ResultTypes;
import io.github.resultify.spring.internal.shape.Shape;
import io.github.resultify.spring.internal.shape.Wrapper;
import java.lang.reflect.Method;
import java.lang.reflect.TypeVariable;
import java.util.List;
import java.util.concurrent.CancellationException;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.springframework.core.ResolvableType;

/**
 * Which exceptions of one method become an Err, and how.
 *
 * <p>A cancelled future follows the same rules as any exception, and a cancellation inside a {@code
 * Mono} or {@code Callable} always propagates. A captured {@code InterruptedException} sets the
 * interrupt flag again, unless it came from a future.
 */
final class CaptureRule {

  private final List<Class<?>> on;
  private final List<Class<?>> except;
  private final Class<?> errorType;
  private final Shape shape;
  private final Translators translators;
  private final List<Definition> fitting;

  private CaptureRule(
      @Nullable Resultify annotation,
      ResolvableType errorType,
      Shape shape,
      Translators translators) {
    this.on = annotation != null ? List.of(annotation.on()) : List.of(Exception.class);
    this.except = annotation != null ? List.of(annotation.except()) : List.of();
    this.errorType = errorType.toClass();
    this.shape = shape;
    this.translators = translators;
    this.fitting = translators.making(errorType);
  }

  /** Returns the Result that a method returns, if an Err can be put in its place; else null. */
  static @Nullable ResultType resultOf(Method method, Class<?> owner) {
    Shape shape = Shape.returnedBy(method, owner);
    return shape.isReplaceable() ? ResultTypes.RESULT_ONLY.argumentsOf(shape.content()) : null;
  }

  /**
   * Returns the rule of a Result method. Throws if the method has {@link Resultify} but no
   * exception could become its error.
   */
  static CaptureRule of(
      Method method, Class<?> owner, @Nullable Resultify annotation, Translators translators) {
    ResolvableType error = requireNonNull(resultOf(method, owner)).error();
    if (error.getType() instanceof TypeVariable<?> variable
        && (error.resolve() == null || variable.getGenericDeclaration() instanceof Method)) {
      throw SetupException.of(
          method,
          "has the error type " + variable + ", which is not known at run time",
          "Declare a concrete error type, in a subclass if need be.");
    }
    CaptureRule rule =
        new CaptureRule(annotation, error, Shape.returnedBy(method, owner), translators);
    if (annotation != null && !rule.canCapture()) {
      String name = error.toClass().getSimpleName();
      throw SetupException.of(
          method,
          "has @Resultify, but no exception could ever become its error type " + name,
          "Declare an ExceptionTranslator<SomeException, "
              + name
              + "> bean for an exception that 'on' and 'except' let through, use an exception as the error type, or write on = ErrException.class to capture only orThrow().");
    }
    return rule;
  }

  Shape shape() {
    return shape;
  }

  /** Returns what the method returns in place of throwing, or throws. */
  Object recover(Throwable thrown) throws Throwable {
    // Kotlin libraries throw a CancellationException to leave a function early, as Arrow's raise
    // does. That is not a failure.
    if (thrown instanceof CancellationException cancellation && !names(cancellation)) {
      throw thrown;
    }
    Result<?, ?> err = toErr(thrown);
    if (thrown instanceof InterruptedException) {
      Thread.currentThread().interrupt();
    }
    return shape.around(err);
  }

  /**
   * Returns whether {@code on}, the error type or a translator names CancellationException or a
   * subclass. A supertype such as Exception does not count.
   */
  private boolean names(CancellationException cancellation) {
    return Stream.of(
            on.stream(),
            Stream.<Class<?>>of(errorType),
            fitting.stream().<Class<?>>map(Definition::exceptionType))
        .flatMap(types -> types)
        .anyMatch(
            type ->
                type.isInstance(cancellation)
                    && CancellationException.class.isAssignableFrom(type));
  }

  /**
   * Returns the method's return value. If that is a future or Mono which fails later, a captured
   * exception becomes an Err in it.
   */
  @Nullable Object guard(@Nullable Object returned, UnaryOperator<@Nullable Object> step) {
    return shape.map(
        returned,
        step,
        failure -> {
          if (failure instanceof CancellationException && shape.has(Wrapper.Timing.ON_DEMAND)) {
            throw failure;
          }
          return toErr(failure);
        });
  }

  /** Predicts the type of the error without running a translator, which may have side effects. */
  @Nullable Class<?> errorTypeOf(Throwable thrown) {
    if (!(thrown instanceof Exception exception) || !isEligible(exception)) {
      return null;
    }
    if (exception instanceof ErrException carrier && holdsOwnError(carrier)) {
      return carrier.error() != null ? carrier.error().getClass() : Void.class;
    }
    Definition translator = translators.nearest(fitting, exception.getClass());
    if (translator != null) {
      return translator.errorType().toClass();
    }
    return errorType.isInstance(exception) ? exception.getClass() : null;
  }

  private Result<?, ?> toErr(Throwable thrown) throws Throwable {
    if (errorTypeOf(thrown) == null) {
      throw thrown;
    }
    if (thrown instanceof ErrException carrier && holdsOwnError(carrier)) {
      return Origins.passOn(carrier, Result.<Object, @Nullable Object>err(carrier.error()));
    }
    Exception exception = (Exception) thrown;
    Definition translator = translators.nearest(fitting, exception.getClass());
    Object error = translator != null ? translate(translator, exception) : exception;
    if (error == null && errorType != Void.class) {
      throw thrown;
    }
    return Result.<Object, @Nullable Object>err(error);
  }

  private boolean holdsOwnError(ErrException carrier) {
    return carrier.error() != null
        ? errorType.isInstance(carrier.error())
        : errorType == Void.class;
  }

  private @Nullable Object translate(Definition translator, Exception exception) {
    try {
      return translators.translate(translator, exception);
    } catch (RuntimeException failure) {
      if (Throwables.chain(failure).noneMatch(exception::equals)) {
        failure.addSuppressed(exception);
      }
      throw failure;
    }
  }

  private boolean isEligible(Exception exception) {
    return isSelected(exception.getClass()) && SecurityExceptions.behind(exception) == null;
  }

  private boolean isSelected(Class<?> type) {
    return covers(on, type) && !covers(except, type);
  }

  static boolean covers(List<Class<?>> supertypes, Class<?> type) {
    return supertypes.stream().anyMatch(supertype -> supertype.isAssignableFrom(type));
  }

  /** Returns the exception type, or those of its subtypes, that may propagate uncaptured. */
  Stream<Class<?>> escapesOf(Class<?> type) {
    boolean convertible =
        errorType.isAssignableFrom(type)
            || fitting.stream()
                .anyMatch(translator -> translator.exceptionType().isAssignableFrom(type));
    return isSelected(type) && convertible
        ? except.stream().filter(type::isAssignableFrom)
        : Stream.of(type);
  }

  private boolean canCapture() {
    return on.contains(ErrException.class)
        || fitting.stream().anyMatch(translator -> overlapsSelection(translator.exceptionType()))
        || overlapsSelection(errorType);
  }

  /** Returns whether some selected exception can be an instance of the type. */
  private boolean overlapsSelection(Class<?> type) {
    if (on.stream().anyMatch(selected -> type.isAssignableFrom(selected) && isSelected(selected))
        || isSelected(type)) {
      return true;
    }
    if (type.isSealed()) {
      return Stream.of(type.getPermittedSubclasses()).anyMatch(this::overlapsSelection);
    }
    // An exception may implement the application's open interface, but is never a List.
    return type.isInterface()
        && !type.getName().startsWith("java.")
        && on.stream().anyMatch(this::isSelected);
  }
}
