package io.github.resultify.spring.webflux;

import static java.util.Objects.requireNonNull;

import io.github.resultify.ErrException;
import io.github.resultify.spring.internal.SetupException;
import io.github.resultify.spring.internal.error.Throwables;
import io.github.resultify.spring.internal.problem.OwnExceptionHandlers;
import io.github.resultify.spring.internal.web.ErrOutcomes;
import java.lang.reflect.Field;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.springframework.aot.hint.RuntimeHints;
import org.springframework.aot.hint.RuntimeHintsRegistrar;
import org.springframework.beans.factory.ListableBeanFactory;
import org.springframework.beans.factory.SmartInitializingSingleton;
import org.springframework.http.MediaType;
import org.springframework.util.ClassUtils;
import org.springframework.util.ReflectionUtils;
import org.springframework.web.method.ControllerAdviceBean;
import org.springframework.web.method.HandlerMethod;
import org.springframework.web.method.annotation.ExceptionHandlerMappingInfo;
import org.springframework.web.method.annotation.ExceptionHandlerMethodResolver;
import org.springframework.web.reactive.BindingContext;
import org.springframework.web.reactive.HandlerMapping;
import org.springframework.web.reactive.HandlerResult;
import org.springframework.web.reactive.result.method.HandlerMethodArgumentResolver;
import org.springframework.web.reactive.result.method.InvocableHandlerMethod;
import org.springframework.web.reactive.result.method.annotation.RequestMappingHandlerAdapter;
import reactor.core.publisher.Mono;

/**
 * Keeps an {@link ErrException} from catch-all exception handlers, and calls a chosen one. WebFlux
 * asks those handlers inside its adapter and has no public way in, so this reads private fields.
 */
final class CatchAllBypass implements SmartInitializingSingleton {

  private final ListableBeanFactory beans;

  private volatile List<HandlerMethodArgumentResolver> resolvers = List.of();

  CatchAllBypass(ListableBeanFactory beans) {
    this.beans = beans;
  }

  @Override
  public void afterSingletonsInstantiated() {
    for (RequestMappingHandlerAdapter adapter :
        beans.getBeansOfType(RequestMappingHandlerAdapter.class).values()) {
      Object methods = read(adapter, "methodResolver");
      resolvers = read(methods, "exceptionHandlerResolvers");
      Map<ControllerAdviceBean, ExceptionHandlerMethodResolver> ofAdvice =
          read(methods, "exceptionHandlerAdviceCache");
      ofAdvice.replaceAll(
          (advice, resolver) -> new Declining(requireNonNull(advice.getBeanType())));
      Map<Class<?>, ExceptionHandlerMethodResolver> ofControllers =
          read(methods, "exceptionHandlerCache");
      MappedHandlers.in(beans).stream()
          .map(HandlerMethod::getBeanType)
          .distinct()
          .forEach(controller -> ofControllers.put(controller, new Declining(controller)));
    }
  }

  Mono<HandlerResult> invoke(OwnExceptionHandlers.Match match, ReactiveExchange exchange) {
    if (!match.produces().isEmpty()) {
      exchange
          .web()
          .getAttributes()
          .put(HandlerMapping.PRODUCIBLE_MEDIA_TYPES_ATTRIBUTE, match.produces());
    }
    InvocableHandlerMethod method = new InvocableHandlerMethod(match.method());
    method.setArgumentResolvers(resolvers);
    return method.invoke(
        exchange.web(),
        new BindingContext(),
        Stream.concat(Throwables.chain(match.exception()), Stream.ofNullable(exchange.handler()))
            .toArray());
  }

  @SuppressWarnings({"unchecked", "TypeParameterUnusedInFormals"})
  private static <T> T read(Object owner, String name) {
    Field field = ReflectionUtils.findField(owner.getClass(), name);
    if (field == null || !field.trySetAccessible()) {
      throw new SetupException(
          "This version of WebFlux has no field "
              + name
              + " in "
              + owner.getClass().getName()
              + ", which Resultify needs",
          "Use a version of Resultify that supports it, or set result.web.enabled=false.");
    }
    return (T) requireNonNull(ReflectionUtils.getField(field, owner));
  }

  /** Leaves an ErrException to the {@link RequestFailureFilter}. */
  private static final class Declining extends ExceptionHandlerMethodResolver {
    Declining(Class<?> type) {
      super(type);
    }

    @Override
    public @Nullable ExceptionHandlerMappingInfo resolveExceptionMapping(
        Throwable exception, MediaType type) {
      return ErrOutcomes.errBehind(exception) != null
          ? null
          : super.resolveExceptionMapping(exception, type);
    }
  }

  static final class Hints implements RuntimeHintsRegistrar {
    @Override
    public void registerHints(RuntimeHints hints, @Nullable ClassLoader loader) {
      Class<?> methods =
          ClassUtils.resolveClassName(
              RequestMappingHandlerAdapter.class.getPackageName() + ".ControllerMethodResolver",
              loader);
      Stream.of(RequestMappingHandlerAdapter.class, methods)
          .flatMap(type -> Stream.of(type.getDeclaredFields()))
          .forEach(hints.reflection()::registerField);
    }
  }
}
