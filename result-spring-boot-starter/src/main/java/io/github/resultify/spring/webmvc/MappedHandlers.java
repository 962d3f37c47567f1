package io.github.resultify.spring.webmvc;

import io.github.resultify.spring.internal.contract.HandlerCheck;
import io.github.resultify.spring.internal.contract.MappedOperations;
import io.github.resultify.spring.internal.json.JsonCodec;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import org.springframework.beans.factory.ListableBeanFactory;
import org.springframework.beans.factory.SmartInitializingSingleton;
import org.springframework.http.MediaType;
import org.springframework.web.method.ControllerAdviceBean;
import org.springframework.web.servlet.HandlerExceptionResolver;
import org.springframework.web.servlet.handler.HandlerExceptionResolverComposite;
import org.springframework.web.servlet.mvc.method.annotation.ExceptionHandlerExceptionResolver;
import org.springframework.web.servlet.mvc.method.annotation.RequestMappingHandlerAdapter;
import org.springframework.web.servlet.mvc.method.annotation.RequestMappingHandlerMapping;

/** Gives the {@link HandlerCheck} every handler that Spring MVC knows. */
record MappedHandlers(ListableBeanFactory beans, HandlerCheck check)
    implements SmartInitializingSingleton, MappedOperations {

  @Override
  public List<Mapping> mappings() {
    List<Mapping> mappings = new ArrayList<>();
    for (RequestMappingHandlerMapping mapping :
        beans.getBeansOfType(RequestMappingHandlerMapping.class).values()) {
      mapping
          .getHandlerMethods()
          .forEach(
              (info, handler) ->
                  mappings.add(
                      new Mapping(
                          info.getMethodsCondition().getMethods(),
                          info.getPatternValues(),
                          handler)));
    }
    return mappings;
  }

  @Override
  public JsonCodec json() {
    return JsonCodec.of(
        BodyWriters.converterFor(
            MediaType.APPLICATION_JSON,
            beans
                .getBean("requestMappingHandlerAdapter", RequestMappingHandlerAdapter.class)
                .getMessageConverters()));
  }

  @Override
  public void afterSingletonsInstantiated() {
    Set<ControllerAdviceBean> advice = new LinkedHashSet<>();
    beans
        .getBeansOfType(HandlerExceptionResolver.class)
        .values()
        .forEach(resolver -> collect(resolver, advice));
    check.run(mappings().stream().map(Mapping::handler).toList(), advice);
  }

  private static void collect(HandlerExceptionResolver resolver, Set<ControllerAdviceBean> advice) {
    if (resolver instanceof HandlerExceptionResolverComposite composite) {
      composite.getExceptionResolvers().forEach(part -> collect(part, advice));
    } else if (resolver instanceof ExceptionHandlerExceptionResolver handlers) {
      advice.addAll(handlers.getExceptionHandlerAdviceCache().keySet());
    }
  }
}
