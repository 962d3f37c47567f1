package io.github.resultify.spring.test;

import static java.util.Objects.requireNonNull;

import io.github.resultify.spring.http.ErrorFormat;
import io.github.resultify.spring.http.ErrorStatusMapper;
import io.github.resultify.spring.http.ProblemCustomizer;
import io.github.resultify.spring.webmvc.ResultWebMvcAutoConfiguration;
import jakarta.servlet.Filter;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.WeakHashMap;
import org.jspecify.annotations.Nullable;
import org.springframework.aop.framework.ProxyFactory;
import org.springframework.beans.factory.config.BeanPostProcessor;
import org.springframework.boot.context.properties.source.ConfigurationPropertySources;
import org.springframework.context.ApplicationContext;
import org.springframework.context.annotation.AnnotatedBeanDefinitionReader;
import org.springframework.context.support.AbstractApplicationContext;
import org.springframework.core.env.ConfigurableEnvironment;
import org.springframework.core.env.MapPropertySource;
import org.springframework.http.converter.HttpMessageConverter;
import org.springframework.mock.web.MockServletContext;
import org.springframework.test.util.ReflectionTestUtils;
import org.springframework.test.web.servlet.request.RequestPostProcessor;
import org.springframework.test.web.servlet.setup.ConfigurableMockMvcBuilder;
import org.springframework.test.web.servlet.setup.MockMvcConfigurer;
import org.springframework.test.web.servlet.setup.RouterFunctionMockMvcBuilder;
import org.springframework.test.web.servlet.setup.StandaloneMockMvcBuilder;
import org.springframework.web.bind.annotation.ControllerAdvice;
import org.springframework.web.context.WebApplicationContext;
import org.springframework.web.context.support.GenericWebApplicationContext;
import org.springframework.web.servlet.HandlerInterceptor;
import org.springframework.web.servlet.function.support.HandlerFunctionAdapter;
import org.springframework.web.servlet.handler.MappedInterceptor;

/** Runs the starter's web configuration in a context of its own, and applies it to a MockMvc. */
final class StandaloneResults implements MockMvcConfigurer {

  private static final String FUNCTION_ADAPTER = "resultifyFunctionAdapter";

  private final ApplicationContext application;

  /** Each builder has its own, as that gets the builder's controller advice. */
  private final Map<Object, GenericWebApplicationContext> starters =
      Collections.synchronizedMap(new WeakHashMap<>());

  StandaloneResults(ApplicationContext application) {
    this.application = application;
  }

  private static GenericWebApplicationContext starterFor(ApplicationContext application) {
    GenericWebApplicationContext starter =
        new GenericWebApplicationContext(new MockServletContext());
    ConfigurableEnvironment environment = starter.getEnvironment();
    // The check at start-up would see none of the handlers.
    environment
        .getPropertySources()
        .addFirst(new MapPropertySource("standalone", Map.of("result.web.unmapped", "ignore")));
    environment.getPropertySources().stream()
        .skip(1)
        .toList()
        .forEach(source -> environment.getPropertySources().remove(source.getName()));
    ((ConfigurableEnvironment) application.getEnvironment())
        .getPropertySources().stream()
            .filter(
                source ->
                    !ConfigurationPropertySources.isAttachedConfigurationPropertySource(source))
            .forEach(environment.getPropertySources()::addLast);
    ConfigurationPropertySources.attach(environment);
    starter
        .getBeanFactory()
        .registerSingleton(
            AbstractApplicationContext.MESSAGE_SOURCE_BEAN_NAME,
            application.getBean(AbstractApplicationContext.MESSAGE_SOURCE_BEAN_NAME));
    share(
        ErrorStatusMapper.class,
        application.getBeanProvider(ErrorStatusMapper.class).orderedStream().toList(),
        starter);
    share(
        ProblemCustomizer.class,
        application.getBeanProvider(ProblemCustomizer.class).orderedStream().toList(),
        starter);
    application
        .getBeanProvider(ErrorFormat.class)
        .ifAvailable(format -> starter.getBeanFactory().registerSingleton("errorFormat", format));
    starter.registerBean(HandlerFunctionAdapter.class);
    new AnnotatedBeanDefinitionReader(starter).register(ResultWebMvcAutoConfiguration.class);
    starter.refresh();
    return starter;
  }

  /** Through a proxy of the one interface, so that this context neither wires nor reorders them. */
  private static <T> void share(
      Class<T> type, List<T> beans, GenericWebApplicationContext starter) {
    for (int i = 0; i < beans.size(); i++) {
      ProxyFactory proxy = new ProxyFactory();
      proxy.setInterfaces(type);
      proxy.setTarget(beans.get(i));
      proxy.setOpaque(true);
      starter.getBeanFactory().registerSingleton(type.getName() + i, proxy.getProxy());
    }
  }

  @Override
  public void afterConfigurerAdded(ConfigurableMockMvcBuilder<?> builder) {
    if (!(builder instanceof StandaloneMockMvcBuilder
        || builder instanceof RouterFunctionMockMvcBuilder)) {
      throw new IllegalArgumentException(
          "results() is for standaloneSetup and routerFunctions; a MockMvc with an application context has the starter already");
    }
    GenericWebApplicationContext starter = starterFor(application);
    starters.put(builder, starter);
    HandlerInterceptor[] interceptors =
        starter.getBeansOfType(MappedInterceptor.class).values().stream()
            .map(MappedInterceptor::getInterceptor)
            .toArray(HandlerInterceptor[]::new);
    // The builders have no getter.
    List<?> own =
        (List<?>) requireNonNull(ReflectionTestUtils.getField(builder, "messageConverters"));
    HttpMessageConverter<?>[] converters =
        (own.isEmpty() ? ApplicationConverters.of(application) : own)
            .toArray(HttpMessageConverter<?>[]::new);
    if (builder instanceof StandaloneMockMvcBuilder standalone) {
      standalone.addInterceptors(interceptors).setMessageConverters(converters);
    } else {
      ((RouterFunctionMockMvcBuilder) builder)
          .addInterceptors(interceptors)
          .setMessageConverters(converters);
    }
  }

  @Override
  public @Nullable RequestPostProcessor beforeMockMvcCreated(
      ConfigurableMockMvcBuilder<?> builder, WebApplicationContext standalone) {
    GenericWebApplicationContext starter = requireNonNull(starters.get(builder));
    Map<String, Object> parts =
        new LinkedHashMap<>(standalone.getBeansWithAnnotation(ControllerAdvice.class));
    parts.put("mvcContentNegotiationManager", standalone.getBean("mvcContentNegotiationManager"));
    parts.forEach(
        (name, bean) -> {
          if (!starter.containsBean(name)) {
            starter.getBeanFactory().registerSingleton(name, bean);
          }
        });
    boolean routes = builder instanceof RouterFunctionMockMvcBuilder;
    if (routes) {
      // The class of this context is not public.
      ReflectionTestUtils.invokeMethod(
          standalone, "addBean", FUNCTION_ADAPTER, starter.getBean(FUNCTION_ADAPTER));
    }
    for (String name :
        routes
            ? List.of("handlerExceptionResolver")
            : List.of("requestMappingHandlerAdapter", "handlerExceptionResolver")) {
      starter
          .getBeansOfType(BeanPostProcessor.class)
          .values()
          .forEach(
              installer ->
                  installer.postProcessAfterInitialization(standalone.getBean(name), name));
    }
    builder.addFilters(starter.getBeansOfType(Filter.class).values().toArray(Filter[]::new));
    return null;
  }
}
