package io.github.resultify.spring.webflux;

import static java.util.Objects.requireNonNull;

import io.github.resultify.ErrException;
import io.github.resultify.spring.internal.PrivateField;
import io.github.resultify.spring.internal.SetupException;
import io.github.resultify.spring.internal.inventory.Hook;
import io.github.resultify.spring.internal.inventory.ResultInventory;
import io.github.resultify.spring.internal.inventory.StartUpReport;
import io.github.resultify.spring.internal.web.ErrOutcomes;
import java.lang.reflect.Method;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.springframework.aop.framework.AopProxyUtils;
import org.springframework.aot.hint.RuntimeHints;
import org.springframework.aot.hint.RuntimeHintsRegistrar;
import org.springframework.beans.factory.SmartInitializingSingleton;
import org.springframework.context.ApplicationContext;
import org.springframework.http.MediaType;
import org.springframework.util.ClassUtils;
import org.springframework.web.method.ControllerAdviceBean;
import org.springframework.web.method.HandlerMethod;
import org.springframework.web.method.annotation.ExceptionHandlerMappingInfo;
import org.springframework.web.method.annotation.ExceptionHandlerMethodResolver;
import org.springframework.web.reactive.result.method.annotation.RequestMappingHandlerAdapter;

/**
 * Keeps an {@link ErrException} from the exception handlers that WebFlux asks before the {@link
 * ThrownErrAdvice}: a controller's own, and advice of the highest precedence. There is no public
 * way past those, so where they exist this changes two private caches of the handler adapter.
 */
record EarlyExceptionHandlers(ApplicationContext context) implements SmartInitializingSingleton {

  @Override
  public void afterSingletonsInstantiated() {
    List<Class<?>> controllers =
        MappedHandlers.in(context).stream()
            .<Class<?>>map(HandlerMethod::getBeanType)
            .distinct()
            .filter(EarlyExceptionHandlers::hasHandlers)
            .toList();
    List<Class<?>> advice =
        ControllerAdviceBean.findAnnotatedBeans(context).stream()
            .<Class<?>>map(bean -> requireNonNull(bean.getBeanType()))
            .takeWhile(type -> type != ThrownErrAdvice.class)
            .filter(EarlyExceptionHandlers::hasHandlers)
            .toList();
    if (controllers.isEmpty() && advice.isEmpty()) {
      return;
    }
    Method catchAll =
        Stream.concat(controllers.stream(), advice.stream())
            .flatMap(
                type ->
                    Stream.ofNullable(
                        new ExceptionHandlerMethodResolver(type)
                            .resolveMethodByExceptionType(RuntimeException.class)))
            .findFirst()
            .orElse(null);
    boolean hasResults = ResultInventory.of(context).anyBeanDeclaresResult();
    // A Result from outside any bean can be thrown too, but then only a catch-all is in its way.
    if (catchAll == null && !hasResults) {
      return;
    }
    for (RequestMappingHandlerAdapter adapter :
        context.getBeansOfType(RequestMappingHandlerAdapter.class).values()) {
      if (install(adapter, controllers, advice)) {
        StartUpReport report = ResultInventory.of(context).report();
        Stream.concat(controllers.stream(), advice.stream())
            .forEach(
                type ->
                    report.installed(Hook.WEBFLUX_EXCEPTION_CACHES, ClassUtils.getShortName(type)));
      } else if (catchAll != null && hasResults) {
        throw SetupException.of(
            catchAll,
            "would catch the ErrException of orThrow(), and this version of WebFlux lacks the private fields through which Resultify prevents that",
            "Move it to a @ControllerAdvice that does not have the highest precedence, or upgrade Resultify.");
      }
    }
  }

  private static boolean hasHandlers(Class<?> type) {
    try {
      return new ExceptionHandlerMethodResolver(type).hasExceptionMappings();
    } catch (IllegalStateException ambiguous) {
      // Spring reports this when the controller first throws, and not at start-up.
      return false;
    }
  }

  @SuppressWarnings("unchecked") // These are the fields' types.
  private static boolean install(
      Object adapter, List<Class<?>> controllers, List<Class<?>> advice) {
    Object target = AopProxyUtils.getSingletonTarget(adapter);
    if (target != null) {
      return install(target, controllers, advice);
    }
    Object methods = PrivateField.valueOrNull(adapter, "methodResolver");
    if (!(PrivateField.valueOrNull(methods, "exceptionHandlerCache")
            instanceof Map<?, ?> ofControllers)
        || !(PrivateField.valueOrNull(methods, "exceptionHandlerAdviceCache")
            instanceof Map<?, ?> ofAdvice)) {
      return false;
    }
    controllers.forEach(
        type ->
            ((Map<Class<?>, ExceptionHandlerMethodResolver>) ofControllers)
                .put(type, new ErrSkippingResolver(type)));
    ((Map<ControllerAdviceBean, ExceptionHandlerMethodResolver>) ofAdvice)
        .replaceAll(
            (bean, usual) ->
                advice.contains(bean.getBeanType())
                    ? new ErrSkippingResolver(requireNonNull(bean.getBeanType()))
                    : usual);
    return true;
  }

  /** Leaves an ErrException to the {@link ThrownErrAdvice}. */
  private static final class ErrSkippingResolver extends ExceptionHandlerMethodResolver {

    ErrSkippingResolver(Class<?> type) {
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
      hints
          .reflection()
          .registerType(
              RequestMappingHandlerAdapter.class, type -> type.withField("methodResolver"))
          .registerTypeIfPresent(
              loader,
              RequestMappingHandlerAdapter.class.getPackageName() + ".ControllerMethodResolver",
              type ->
                  type.withField("exceptionHandlerCache").withField("exceptionHandlerAdviceCache"));
    }
  }
}
