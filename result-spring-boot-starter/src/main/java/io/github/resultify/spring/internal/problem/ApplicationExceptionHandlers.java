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
import org.springframework.core.MethodIntrospector;
import org.springframework.core.annotation.AnnotatedElementUtils;
import org.springframework.http.MediaType;
import org.springframework.util.ReflectionUtils;
import org.springframework.util.function.SingletonSupplier;
import org.springframework.web.bind.annotation.ExceptionHandler;
import org.springframework.web.method.ControllerAdviceBean;
import org.springframework.web.method.HandlerMethod;
import org.springframework.web.method.annotation.ExceptionHandlerMappingInfo;
import org.springframework.web.method.annotation.ExceptionHandlerMethodResolver;

/** The application's {@code @ExceptionHandler} methods, as opposed to those that Boot brings. */
public final class ApplicationExceptionHandlers {

  private static final Pattern BOOTS_OWN =
      Pattern.compile("org\\.springframework\\.boot\\..*\\.ProblemDetailsExceptionHandler");

  /** Marks the starter's own controller advice, which does not count as the application's. */
  public interface BuiltInAdvice {}

  /**
   * An exception handler that is to answer.
   *
   * @param exception the exception that the method matched, which may be a cause of the thrown one
   */
  public record Match(HandlerMethod method, Set<MediaType> produces, Throwable exception) {}

  /** The handlers of one advice, or without one, those of the controller itself. */
  private record Source(
      Class<?> type,
      boolean declaredByBoot,
      ExceptionHandlerMethodResolver methods,
      @Nullable ControllerAdviceBean advice) {
    Source(Class<?> type, @Nullable ControllerAdviceBean advice) {
      this(
          type,
          BOOTS_OWN.matcher(type.getName()).matches(),
          new ExceptionHandlerMethodResolver(type),
          advice);
    }
  }

  private final Supplier<List<ControllerAdviceBean>> advice;

  private final Map<Optional<Class<?>>, List<Source>> byController = new ConcurrentHashMap<>();

  private final boolean reactive;

  public ApplicationExceptionHandlers(
      Supplier<List<ControllerAdviceBean>> advice, boolean reactive) {
    this.reactive = reactive;
    this.advice = SingletonSupplier.of(advice);
  }

  public void prepare() {
    sourcesOf(null);
  }

  /**
   * Returns whether the advice behind Boot's {@code problemdetails} setting is there, and answers
   * an exception.
   */
  public boolean bootHandles(Exception exception) {
    return allSourcesOf(null).stream()
        .anyMatch(
            source ->
                source.declaredByBoot()
                    && source.methods().resolveMethodByExceptionType(exception.getClass()) != null);
  }

  /** Returns all exception handlers that apply to a controller. */
  public Stream<Method> allFor(Class<?> controller) {
    return sourcesOf(controller).stream().flatMap(source -> declaredBy(source.type()).stream());
  }

  /** Returns the exception handlers that one controller or advice declares. */
  public static Set<Method> declaredBy(Class<?> type) {
    return MethodIntrospector.selectMethods(
        type,
        (ReflectionUtils.MethodFilter)
            method -> AnnotatedElementUtils.hasAnnotation(method, ExceptionHandler.class));
  }

  /** Returns whether the application has a handler for an exception that a controller throws. */
  public boolean handles(@Nullable Class<?> controller, Exception exception) {
    return sourcesOf(controller).stream()
        .anyMatch(source -> source.methods().resolveMethod(exception) != null);
  }

  /**
   * Returns the handler for an exception type. Only handlers whose declared exception type passes
   * {@code counts} are considered.
   */
  public @Nullable Method forType(
      Class<?> controller, Class<? extends Throwable> type, Predicate<Class<?>> counts) {
    return sourcesOf(controller).stream()
        .flatMap(source -> Stream.ofNullable(lookUp(source, type, MediaType.ALL, counts)))
        .map(ExceptionHandlerMappingInfo::getHandlerMethod)
        .findFirst()
        .orElse(null);
  }

  /**
   * Chooses a handler as Spring does, but only among those whose declared exception type passes
   * {@code counts}.
   */
  public @Nullable Match find(
      @Nullable HandlerMethod handler,
      Throwable exception,
      Supplier<List<MediaType>> accepted,
      Predicate<Class<?>> counts) {
    return find(
        sourcesOf(handler != null ? handler.getBeanType() : null),
        handler,
        exception,
        accepted,
        counts);
  }

  /**
   * Chooses the handler that Spring would choose without the starter's advice. Boot's advice is
   * included.
   */
  public @Nullable Match findAny(
      @Nullable HandlerMethod handler, Throwable exception, Supplier<List<MediaType>> accepted) {
    return find(
        allSourcesOf(handler != null ? handler.getBeanType() : null),
        handler,
        exception,
        accepted,
        type -> true);
  }

  /**
   * Both stacks ask the controller first. Then Spring MVC asks each advice for all media types, and
   * WebFlux all advice for each media type.
   */
  private @Nullable Match find(
      List<Source> sources,
      @Nullable HandlerMethod handler,
      Throwable exception,
      Supplier<List<MediaType>> accepted,
      Predicate<Class<?>> counts) {
    for (int first = 0; first < sources.size(); ) {
      int end = reactive && sources.get(first).advice() != null ? sources.size() : first + 1;
      for (MediaType type : accepted.get()) {
        for (Source source : sources.subList(first, end)) {
          Match match = matchIn(source, handler, exception, type, counts);
          if (match != null) {
            return match;
          }
        }
      }
      first = end;
    }
    return null;
  }

  private static @Nullable Match matchIn(
      Source source,
      @Nullable HandlerMethod handler,
      Throwable exception,
      MediaType type,
      Predicate<Class<?>> counts) {
    for (Throwable link : Throwables.chain(exception).toList()) {
      ExceptionHandlerMappingInfo found = lookUp(source, link.getClass(), type, counts);
      if (found != null) {
        Object bean =
            source.advice() != null
                ? source.advice().resolveBean()
                : requireNonNull(handler).createWithResolvedBean().getBean();
        return new Match(
            new HandlerMethod(bean, found.getHandlerMethod()), found.getProducibleTypes(), link);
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
    List<Source> all = allSourcesOf(controller);
    return all.isEmpty() ? all : all.stream().filter(source -> !source.declaredByBoot()).toList();
  }

  private List<Source> allSourcesOf(@Nullable Class<?> controller) {
    return byController.computeIfAbsent(
        Optional.ofNullable(controller), key -> collect(controller));
  }

  private List<Source> collect(@Nullable Class<?> controller) {
    List<Source> sources = new ArrayList<>();
    if (controller != null) {
      sources.add(new Source(controller, null));
    }
    for (ControllerAdviceBean bean : advice.get()) {
      Class<?> type = bean.getBeanType();
      if (type != null
          && !BuiltInAdvice.class.isAssignableFrom(type)
          && bean.isApplicableToBeanType(controller)) {
        sources.add(new Source(type, bean));
      }
    }
    sources.removeIf(source -> !source.methods().hasExceptionMappings());
    return sources;
  }
}
