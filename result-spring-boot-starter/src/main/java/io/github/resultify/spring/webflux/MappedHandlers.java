package io.github.resultify.spring.webflux;

import io.github.resultify.spring.internal.contract.HandlerCheck;
import java.util.List;
import org.springframework.beans.factory.ListableBeanFactory;
import org.springframework.beans.factory.SmartInitializingSingleton;
import org.springframework.context.ApplicationContext;
import org.springframework.web.method.ControllerAdviceBean;
import org.springframework.web.method.HandlerMethod;
import org.springframework.web.reactive.result.method.annotation.RequestMappingHandlerMapping;

/** Gives the {@link HandlerCheck} every handler that WebFlux knows. */
record MappedHandlers(ApplicationContext context, HandlerCheck check)
    implements SmartInitializingSingleton {

  static List<HandlerMethod> in(ListableBeanFactory beans) {
    return beans.getBeansOfType(RequestMappingHandlerMapping.class).values().stream()
        .flatMap(mapping -> mapping.getHandlerMethods().values().stream())
        .toList();
  }

  @Override
  public void afterSingletonsInstantiated() {
    check.run(in(context), ControllerAdviceBean.findAnnotatedBeans(context));
  }
}
