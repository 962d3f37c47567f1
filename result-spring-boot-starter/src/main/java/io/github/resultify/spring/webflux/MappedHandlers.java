package io.github.resultify.spring.webflux;

import io.github.resultify.spring.internal.contract.HandlerCheck;
import io.github.resultify.spring.internal.contract.MappedOperations;
import io.github.resultify.spring.internal.json.JsonCodec;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Collectors;
import org.springframework.beans.factory.ListableBeanFactory;
import org.springframework.beans.factory.SmartInitializingSingleton;
import org.springframework.context.ApplicationContext;
import org.springframework.web.method.ControllerAdviceBean;
import org.springframework.web.method.HandlerMethod;
import org.springframework.web.reactive.result.method.annotation.RequestMappingHandlerMapping;
import org.springframework.web.util.pattern.PathPattern;

/** Gives the {@link HandlerCheck} every handler that WebFlux knows. */
record MappedHandlers(ApplicationContext context, HandlerCheck check)
    implements SmartInitializingSingleton, MappedOperations {

  static List<HandlerMethod> in(ListableBeanFactory beans) {
    return beans.getBeansOfType(RequestMappingHandlerMapping.class).values().stream()
        .flatMap(mapping -> mapping.getHandlerMethods().values().stream())
        .toList();
  }

  @Override
  public void afterSingletonsInstantiated() {
    check.run(in(context), ControllerAdviceBean.findAnnotatedBeans(context));
  }

  @Override
  public List<Mapping> mappings() {
    List<Mapping> mappings = new ArrayList<>();
    for (RequestMappingHandlerMapping mapping :
        context.getBeansOfType(RequestMappingHandlerMapping.class).values()) {
      mapping
          .getHandlerMethods()
          .forEach(
              (info, handler) ->
                  mappings.add(
                      new Mapping(
                          info.getMethodsCondition().getMethods(),
                          info.getPatternsCondition().getPatterns().stream()
                              .map(PathPattern::getPatternString)
                              .collect(Collectors.toSet()),
                          handler)));
    }
    return mappings;
  }

  @Override
  public JsonCodec json() {
    return BodyWriters.in(context).json();
  }
}
