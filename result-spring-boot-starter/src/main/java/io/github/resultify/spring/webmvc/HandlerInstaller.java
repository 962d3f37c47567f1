package io.github.resultify.spring.webmvc;

import static java.util.Objects.requireNonNull;

import io.github.resultify.spring.internal.problem.OwnExceptionHandlers;
import io.github.resultify.spring.internal.problem.ProblemFactory;
import io.github.resultify.spring.internal.problem.ProblemListener;
import jakarta.servlet.http.HttpServletRequest;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Supplier;
import org.springframework.beans.factory.config.BeanPostProcessor;
import org.springframework.context.ApplicationContext;
import org.springframework.core.ResolvableType;
import org.springframework.http.converter.HttpMessageConverter;
import org.springframework.util.function.SingletonSupplier;
import org.springframework.web.ErrorResponse;
import org.springframework.web.method.support.HandlerMethodReturnValueHandler;
import org.springframework.web.servlet.HandlerExceptionResolver;
import org.springframework.web.servlet.handler.HandlerExceptionResolverComposite;
import org.springframework.web.servlet.mvc.method.annotation.ExceptionHandlerExceptionResolver;
import org.springframework.web.servlet.mvc.method.annotation.RequestMappingHandlerAdapter;

/**
 * Puts the Result handler in front of Spring's own. One added through {@code WebMvcConfigurer}
 * would come after the {@code @ResponseBody} processor, and so never run.
 */
final class HandlerInstaller implements BeanPostProcessor {

  private final ApplicationContext context;

  HandlerInstaller(ApplicationContext context) {
    this.context = context;
  }

  @Override
  public Object postProcessAfterInitialization(Object bean, String beanName) {
    if (bean instanceof RequestMappingHandlerAdapter adapter) {
      adapter.setReturnValueHandlers(
          prepend(
              () -> requireNonNull(adapter.getReturnValueHandlers()),
              responder(adapter.getMessageConverters(), adapter.getErrorResponseInterceptors())));
    } else if (bean instanceof HandlerExceptionResolverComposite composite) {
      List<HandlerExceptionResolver> resolvers = new ArrayList<>();
      for (HandlerExceptionResolver resolver : composite.getExceptionResolvers()) {
        postProcessAfterInitialization(resolver, beanName);
        resolvers.addAll(
            resolver instanceof ExceptionHandlerExceptionResolver handlers
                ? surround(handlers)
                : List.of(resolver));
      }
      composite.setExceptionResolvers(resolvers);
    } else if (bean instanceof ExceptionHandlerExceptionResolver resolver
        && resolver.getReturnValueHandlers() != null) {
      resolver.setReturnValueHandlers(
          prepend(
              () -> requireNonNull(resolver.getReturnValueHandlers()).getHandlers(),
              responder(resolver.getMessageConverters(), resolver.getErrorResponseInterceptors())));
    }
    return bean;
  }

  private List<HandlerExceptionResolver> surround(ExceptionHandlerExceptionResolver handlers) {
    ErrResponder responder =
        responder(handlers.getMessageConverters(), handlers.getErrorResponseInterceptors());
    return List.of(
        new RequestFailureResolver(responder, new OwnExceptionHandlers(context)),
        handlers,
        new RequestFailureResolver(responder, null));
  }

  private ErrResponder responder(
      List<HttpMessageConverter<?>> converters, List<ErrorResponse.Interceptor> interceptors) {
    return new ErrResponder(
        SingletonSupplier.of(() -> context.getBean(ProblemFactory.class)),
        SingletonSupplier.of(() -> new ProblemRenderer(converters, interceptors, context)),
        SingletonSupplier.of(
            () ->
                context
                    .<ProblemListener<HttpServletRequest>>getBeanProvider(
                        ResolvableType.forClassWithGenerics(
                            ProblemListener.class, HttpServletRequest.class))
                    .orderedStream()
                    .toList()));
  }

  private static List<HandlerMethodReturnValueHandler> prepend(
      Supplier<List<HandlerMethodReturnValueHandler>> existing, ErrResponder responder) {
    List<HandlerMethodReturnValueHandler> handlers = new ArrayList<>(existing.get());
    handlers.removeIf(ResultReturnValueHandler.class::isInstance);
    handlers.add(0, new ResultReturnValueHandler(existing, responder));
    return handlers;
  }
}
