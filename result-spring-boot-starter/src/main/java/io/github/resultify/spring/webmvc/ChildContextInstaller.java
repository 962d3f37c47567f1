package io.github.resultify.spring.webmvc;

import io.github.resultify.spring.internal.problem.ApplicationExceptionHandlers;
import io.github.resultify.spring.internal.web.ErrOutcomes;
import org.jspecify.annotations.Nullable;
import org.springframework.context.ApplicationContext;
import org.springframework.context.ApplicationListener;
import org.springframework.context.event.ContextRefreshedEvent;
import org.springframework.web.context.WebApplicationContext;
import org.springframework.web.method.ControllerAdviceBean;
import org.springframework.web.servlet.HandlerExceptionResolver;
import org.springframework.web.servlet.mvc.method.annotation.RequestMappingHandlerAdapter;

/**
 * Installs the handlers in child contexts, such as those of the management port and of a second
 * DispatcherServlet. A post-processor does not reach their beans, but their events reach the
 * parent.
 */
record ChildContextInstaller(ApplicationContext parent)
    implements ApplicationListener<ContextRefreshedEvent> {

  private static final String INSTALLER = "resultifyHandlerInstaller";

  @Override
  public void onApplicationEvent(ContextRefreshedEvent event) {
    ApplicationContext child = event.getApplicationContext();
    if (!(child instanceof WebApplicationContext)
        || nearestWithInstaller(child) != parent
        || child == parent) {
      return;
    }
    HandlerInstaller installer =
        new HandlerInstaller(
            child,
            () ->
                parent
                    .getBean(ErrOutcomes.class)
                    .with(
                        new ApplicationExceptionHandlers(
                            () -> ControllerAdviceBean.findAnnotatedBeans(child), false)));
    child
        .getBeansOfType(RequestMappingHandlerAdapter.class)
        .forEach((name, bean) -> installer.postProcessAfterInitialization(bean, name));
    child
        .getBeansOfType(HandlerExceptionResolver.class)
        .forEach((name, bean) -> installer.postProcessAfterInitialization(bean, name));
  }

  /** An asynchronous event multicaster would let requests in before this has run. */
  @Override
  public boolean supportsAsyncExecution() {
    return false;
  }

  private static @Nullable ApplicationContext nearestWithInstaller(
      @Nullable ApplicationContext context) {
    return context == null || context.containsLocalBean(INSTALLER)
        ? context
        : nearestWithInstaller(context.getParent());
  }
}
