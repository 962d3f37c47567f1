package io.github.resultify.spring.webmvc;

import static java.util.Objects.requireNonNull;

import io.github.resultify.spring.internal.inventory.Hook;
import io.github.resultify.spring.internal.inventory.ResultInventory;
import io.github.resultify.spring.internal.problem.ProblemListener;
import io.github.resultify.spring.internal.web.ErrOutcomes;
import jakarta.servlet.http.HttpServletRequest;
import jakarta.servlet.http.HttpServletResponse;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.function.Supplier;
import org.springframework.aop.framework.AopInfrastructureBean;
import org.springframework.beans.factory.config.BeanPostProcessor;
import org.springframework.context.ApplicationContext;
import org.springframework.http.converter.HttpMessageConverter;
import org.springframework.util.function.SingletonSupplier;
import org.springframework.web.ErrorResponse;
import org.springframework.web.accept.ContentNegotiationManager;
import org.springframework.web.method.ControllerAdviceBean;
import org.springframework.web.servlet.HandlerExceptionResolver;
import org.springframework.web.servlet.HandlerInterceptor;
import org.springframework.web.servlet.handler.HandlerExceptionResolverComposite;
import org.springframework.web.servlet.mvc.annotation.ResponseStatusExceptionResolver;
import org.springframework.web.servlet.mvc.method.annotation.ExceptionHandlerExceptionResolver;
import org.springframework.web.servlet.mvc.method.annotation.RequestMappingHandlerAdapter;
import org.springframework.web.servlet.mvc.support.DefaultHandlerExceptionResolver;

/**
 * Puts the Result handler in front of Spring's own, and back there before each request if the
 * application has changed the list. One added through {@code WebMvcConfigurer} would come after the
 * {@code @ResponseBody} processor, and so never run.
 */
final class HandlerInstaller implements BeanPostProcessor, AopInfrastructureBean {

  private final ApplicationContext context;
  private final Supplier<ErrOutcomes> outcomes;

  private final List<ResultReturnValueHandler> installed = new CopyOnWriteArrayList<>();

  HandlerInstaller(ApplicationContext context) {
    this(context, () -> context.getBean(ErrOutcomes.class));
  }

  HandlerInstaller(ApplicationContext context, Supplier<ErrOutcomes> outcomes) {
    this.context = context;
    this.outcomes = SingletonSupplier.of(outcomes);
  }

  @Override
  public Object postProcessAfterInitialization(Object bean, String beanName) {
    if (bean instanceof RequestMappingHandlerAdapter adapter) {
      install(
          new ReturnValueHandlerList(
              () -> requireNonNull(adapter.getReturnValueHandlers()),
              adapter::setReturnValueHandlers),
          adapter::getMessageConverters,
          adapter::getErrorResponseInterceptors,
          false);
      ResultInventory.of(context).report().installed(Hook.RETURN_VALUE_HANDLER, beanName);
    } else if (bean instanceof HandlerExceptionResolverComposite composite) {
      surroundHandlersIn(composite);
    } else if (bean instanceof ExceptionHandlerExceptionResolver resolver
        && resolver.getReturnValueHandlers() != null) {
      install(resolver);
    }
    return bean;
  }

  /** Returns the interceptor that every handler mapping needs. */
  HandlerInterceptor keepFirstInterceptor() {
    return new HandlerInterceptor() {
      @Override
      public boolean preHandle(
          HttpServletRequest request, HttpServletResponse response, Object handler) {
        installed.forEach(ResultReturnValueHandler::keepFirst);
        return true;
      }
    };
  }

  /**
   * Returns a responder for filters, interceptors and functional routes, which have no return-value
   * handlers.
   */
  ErrResponder responder() {
    return installed.get(0).responder();
  }

  private void surroundHandlersIn(HandlerExceptionResolverComposite composite) {
    List<HandlerExceptionResolver> resolvers = new ArrayList<>();
    HandlerExceptionResolver beforeDefaults = null;
    for (HandlerExceptionResolver resolver : composite.getExceptionResolvers()) {
      if (resolver instanceof ExceptionHandlerExceptionResolver handlers
          && handlers.getReturnValueHandlers() != null) {
        ErrResponder responder = install(handlers);
        resolvers.add(0, new ThrownErrResolver(handlers, responder));
        resolvers.add(requestFailures(responder, true, handlers));
        beforeDefaults = requestFailures(responder, false, handlers);
      } else if (beforeDefaults != null
          && (resolver instanceof ResponseStatusExceptionResolver
              || resolver instanceof DefaultHandlerExceptionResolver)) {
        resolvers.add(beforeDefaults);
        beforeDefaults = null;
      } else {
        postProcessAfterInitialization(resolver, "");
      }
      resolvers.add(resolver);
    }
    if (beforeDefaults != null) {
      resolvers.add(beforeDefaults);
    }
    composite.setExceptionResolvers(resolvers);
  }

  private RequestFailureResolver requestFailures(
      ErrResponder responder,
      boolean beforeHandlers,
      ExceptionHandlerExceptionResolver springResolver) {
    return new RequestFailureResolver(
        responder,
        ResultInventory.of(context),
        beforeHandlers,
        springResolver,
        SingletonSupplier.of(
            () ->
                Optional.ofNullable(
                    context.getBeanProvider(AllFailuresScope.class).getIfAvailable())));
  }

  private ErrResponder install(ExceptionHandlerExceptionResolver resolver) {
    return install(
        new ReturnValueHandlerList(
            () -> requireNonNull(resolver.getReturnValueHandlers()).getHandlers(),
            resolver::setReturnValueHandlers),
        resolver::getMessageConverters,
        resolver::getErrorResponseInterceptors,
        true);
  }

  private ErrResponder install(
      ReturnValueHandlerList list,
      Supplier<List<HttpMessageConverter<?>>> converters,
      Supplier<List<ErrorResponse.Interceptor>> interceptors,
      boolean forExceptionHandlers) {
    ErrResponder responder =
        new ErrResponder(
            outcomes,
            SingletonSupplier.of(
                () ->
                    BodyWriters.of(
                        converters.get(),
                        interceptors.get(),
                        ControllerAdviceBean.findAnnotatedBeans(context),
                        negotiation())),
            SingletonSupplier.of(() -> ProblemListener.allIn(context, HttpServletRequest.class)),
            list,
            ResultInventory.of(context).types());
    ResultReturnValueHandler handler =
        new ResultReturnValueHandler(list, responder, forExceptionHandlers);
    handler.keepFirst();
    installed.add(handler);
    return responder;
  }

  private ContentNegotiationManager negotiation() {
    String name = "mvcContentNegotiationManager";
    return context.containsBean(name)
        ? context.getBean(name, ContentNegotiationManager.class)
        : new ContentNegotiationManager();
  }
}
