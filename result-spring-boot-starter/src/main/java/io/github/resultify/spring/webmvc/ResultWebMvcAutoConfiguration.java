package io.github.resultify.spring.webmvc;

import io.github.resultify.spring.internal.EarlyConfiguration;
import io.github.resultify.spring.internal.contract.ContractCheck;
import io.github.resultify.spring.internal.contract.HandlerCheck;
import io.github.resultify.spring.internal.contract.MappedOperations;
import io.github.resultify.spring.internal.inventory.ResultInventory;
import io.github.resultify.spring.internal.web.ResultProblemConfiguration;
import org.springframework.beans.factory.BeanFactory;
import org.springframework.beans.factory.config.BeanDefinition;
import org.springframework.boot.autoconfigure.AutoConfiguration;
import org.springframework.boot.autoconfigure.condition.ConditionalOnBean;
import org.springframework.boot.autoconfigure.condition.ConditionalOnClass;
import org.springframework.boot.autoconfigure.condition.ConditionalOnProperty;
import org.springframework.boot.autoconfigure.condition.ConditionalOnWebApplication;
import org.springframework.context.ApplicationContext;
import org.springframework.context.annotation.Bean;
import org.springframework.context.annotation.Configuration;
import org.springframework.context.annotation.Import;
import org.springframework.context.annotation.Role;
import org.springframework.web.servlet.DispatcherServlet;
import org.springframework.web.servlet.function.support.HandlerFunctionAdapter;
import org.springframework.web.servlet.handler.MappedInterceptor;

/**
 * Lets Spring MVC handlers return a Result.
 *
 * <p>To switch this off, set {@code result.web.enabled} to {@code false}, or exclude the class:
 *
 * <pre>{@code
 * @SpringBootApplication(exclude = ResultWebMvcAutoConfiguration.class)
 * class Application {}
 * }</pre>
 */
@AutoConfiguration(
    afterName = {
      "org.springframework.boot.webmvc.autoconfigure.WebMvcAutoConfiguration",
      "org.springframework.boot.autoconfigure.web.servlet.WebMvcAutoConfiguration"
    })
@ConditionalOnWebApplication(type = ConditionalOnWebApplication.Type.SERVLET)
@ConditionalOnClass(DispatcherServlet.class)
@ConditionalOnProperty(name = "result.web.enabled", havingValue = "true", matchIfMissing = true)
@Import({ResultProblemConfiguration.class, ResultSecurityFilterConfiguration.class})
public final class ResultWebMvcAutoConfiguration {

  ResultWebMvcAutoConfiguration() {}

  @Bean(MappedOperations.BEAN_NAME)
  MappedHandlers resultifyMappedHandlers(
      ApplicationContext context, ContractCheck resultifyContractCheck) {
    return new MappedHandlers(
        context, new HandlerCheck(resultifyContractCheck, ResultInventory.of(context)));
  }

  @Bean
  MappedInterceptor resultifyHandlerKeeper(HandlerInstaller resultifyHandlerInstaller) {
    return new MappedInterceptor(null, resultifyHandlerInstaller.keepFirstInterceptor());
  }

  @Bean
  MappedInterceptor resultifyMissingResult(BeanFactory beans) {
    return new MappedInterceptor(null, new MissingResultInterceptor(ResultInventory.of(beans)));
  }

  @Bean
  MappedInterceptor resultifyErrorPageInterceptor() {
    return new MappedInterceptor(null, new ErrorPageInterceptor());
  }

  @Bean
  ChildContextInstaller resultifyChildContexts(ApplicationContext context) {
    return new ChildContextInstaller(context);
  }

  /**
   * Without any adapter bean, the DispatcherServlet uses its defaults; this one alone would
   * displace them.
   */
  @Bean
  @ConditionalOnBean(HandlerFunctionAdapter.class)
  ResultFunctionAdapter resultifyFunctionAdapter(
      HandlerInstaller resultifyHandlerInstaller, BeanFactory beans) {
    return new ResultFunctionAdapter(
        resultifyHandlerInstaller::responder, ResultInventory.of(beans).types());
  }

  @Configuration(proxyBeanMethods = false)
  @Role(BeanDefinition.ROLE_INFRASTRUCTURE)
  static class ResultWebMvcHandlerConfiguration extends EarlyConfiguration {
    @Bean
    @Role(BeanDefinition.ROLE_INFRASTRUCTURE)
    HandlerInstaller resultifyHandlerInstaller() {
      return new HandlerInstaller(context());
    }
  }

  @Configuration(proxyBeanMethods = false)
  @ConditionalOnProperty(name = "result.web.scope", havingValue = "all")
  static class ResultWebMvcAllFailuresConfiguration {

    @Bean
    AllFailuresScope resultifyAllFailuresScope(ApplicationContext context) {
      return new AllFailuresScope(context);
    }

    @Bean
    UncaughtExceptionFilter resultifyUncaughtExceptionFilter(
        HandlerInstaller resultifyHandlerInstaller,
        AllFailuresScope resultifyAllFailuresScope,
        BeanFactory beans) {
      return new UncaughtExceptionFilter(
          resultifyHandlerInstaller::responder,
          resultifyAllFailuresScope,
          new RequestContextBinder(beans));
    }

    @Bean
    MappedInterceptor resultifyErrorDispatch(HandlerInstaller resultifyHandlerInstaller) {
      return new MappedInterceptor(
          null, new ErrorDispatchInterceptor(resultifyHandlerInstaller::responder));
    }
  }
}
