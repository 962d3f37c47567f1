package io.github.resultify.spring.internal.problem;

import static java.util.Objects.requireNonNull;

import io.github.resultify.spring.internal.error.Throwables;
import java.lang.reflect.Method;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Predicate;
import java.util.function.Supplier;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.springframework.http.MediaType;
import org.springframework.util.function.SingletonSupplier;
import org.springframework.web.method.ControllerAdviceBean;
import org.springframework.web.method.HandlerMethod;
import org.springframework.web.method.annotation.ExceptionHandlerMappingInfo;
import org.springframework.web.method.annotation.ExceptionHandlerMethodResolver;

/** The application's {@code @ExceptionHandler} methods, as opposed to those that Boot brings. */
public final class OwnExceptionHandlers {

  private static final Pattern BOOTS_OWN =
      Pattern.compile(
          "org\\.springframework\\.boot\\..*\\.ProblemDetailsExceptionHandler|io\\.github\\.resultify\\..*\\.ProblemDetailsAdvice");

  /**
   * An exception handler that is to answer.
   *
   * @param exception the one that it was chosen for, which may be a cause of the one at hand
   */
  public record Match(HandlerMethod method, Set<MediaType> produces, Throwable exception) {}

  /** The handlers of one advice, or without one, those of the controller itself. */
  private record Source(
      ExceptionHandlerMethodResolver methods, @Nullable ControllerAdviceBean advice) {}

  private final Supplier<List<ControllerAdviceBean>> advice;

  private final Map<Optional<Class<?>>, List<Source>> byController = new ConcurrentHashMap<>();

  public OwnExceptionHandlers(Supplier<List<ControllerAdviceBean>> advice) {
    this.advice = SingletonSupplier.of(advice);
  }

  public void prepare() {
    sourcesOf(null);
  }

  /** Returns whether any of them would get an exception that a controller throws. */
  public boolean take(@Nullable Class<?> controller, Exception exception) {
    return sourcesOf(controller).stream()
        .anyMatch(source -> source.methods().resolveMethod(exception) != null);
  }

  /**
   * Returns the method that would get exceptions of a type, of those whose declared type passes.
   */
  public @Nullable Method forType(
      Class<?> controller, Class<? extends Throwable> type, Predicate<Class<?>> counts) {
    return sourcesOf(controller).stream()
        .flatMap(source -> Stream.ofNullable(lookUp(source, type, MediaType.ALL, counts)))
        .map(ExceptionHandlerMappingInfo::getHandlerMethod)
        .findFirst()
        .orElse(null);
  }

  /** Chooses as Spring does, but only among the methods whose declared exception type passes. */
  public @Nullable Match find(
      @Nullable HandlerMethod handler,
      Throwable exception,
      Supplier<List<MediaType>> accepted,
      Predicate<Class<?>> counts) {
    for (Source source : sourcesOf(handler != null ? handler.getBeanType() : null)) {
      for (MediaType type : accepted.get()) {
        for (Throwable link : Throwables.chain(exception).toList()) {
          ExceptionHandlerMappingInfo found = lookUp(source, link.getClass(), type, counts);
          if (found != null) {
            Object bean =
                source.advice() != null
                    ? source.advice().resolveBean()
                    : requireNonNull(handler).createWithResolvedBean().getBean();
            return new Match(
                new HandlerMethod(bean, found.getHandlerMethod()),
                found.getProducibleTypes(),
                link);
          }
        }
      }
    }
    return null;
  }

  private static @Nullable ExceptionHandlerMappingInfo lookUp(
      Source source,
      Class<? extends Throwable> type,
      MediaType accepted,
      Predicate<Class<?>> counts) {
    ExceptionHandlerMappingInfo found =
        source.methods().resolveExceptionMappingByExceptionType(type, accepted);
    return found != null
            && found.getExceptionTypes().stream()
                .anyMatch(declared -> declared.isAssignableFrom(type) && counts.test(declared))
        ? found
        : null;
  }

  private List<Source> sourcesOf(@Nullable Class<?> controller) {
    return byController.computeIfAbsent(
        Optional.ofNullable(controller), key -> collect(controller));
  }

  private List<Source> collect(@Nullable Class<?> controller) {
    List<Source> sources = new ArrayList<>();
    if (controller != null) {
      sources.add(new Source(new ExceptionHandlerMethodResolver(controller), null));
    }
    for (ControllerAdviceBean bean : advice.get()) {
      Class<?> type = bean.getBeanType();
      if (type != null
          && !BOOTS_OWN.matcher(type.getName()).matches()
          && bean.isApplicableToBeanType(controller)) {
        sources.add(new Source(new ExceptionHandlerMethodResolver(type), bean));
      }
    }
    sources.removeIf(source -> !source.methods().hasExceptionMappings());
    return sources;
  }
}
