package io.github.resultify.spring.internal.web;

import io.github.resultify.spring.http.ErrorFormat;
import io.github.resultify.spring.http.ErrorStatusMapper;
import io.github.resultify.spring.http.ProblemCustomizer;
import io.github.resultify.spring.http.Problems;
import io.github.resultify.spring.internal.contract.ContractCheck;
import io.github.resultify.spring.internal.contract.ErrorCatalog;
import io.github.resultify.spring.internal.contract.MistakeChecks;
import io.github.resultify.spring.internal.contract.StatusKeyCheck;
import io.github.resultify.spring.internal.inventory.ResultInventory;
import io.github.resultify.spring.internal.json.JsonCodec;
import io.github.resultify.spring.internal.problem.ApplicationExceptionHandlers;
import io.github.resultify.spring.internal.problem.ProblemFactory;
import io.github.resultify.spring.internal.problem.ProblemMessages;
import io.github.resultify.spring.internal.problem.TraceIds;
import io.github.resultify.spring.internal.status.LogLevels;
import io.github.resultify.spring.internal.status.ResultWebProperties;
import io.github.resultify.spring.internal.status.StatusRules;
import io.github.resultify.spring.internal.status.StatusTable;
import java.util.List;
import java.util.Optional;
import java.util.function.Supplier;
import org.springframework.beans.factory.ObjectProvider;
import org.springframework.beans.factory.SmartInitializingSingleton;
import org.springframework.beans.factory.annotation.Qualifier;
import org.springframework.beans.factory.config.ConfigurableListableBeanFactory;
import org.springframework.boot.autoconfigure.condition.ConditionalOnProperty;
import org.springframework.boot.context.properties.EnableConfigurationProperties;
import org.springframework.context.ApplicationContext;
import org.springframework.context.ConfigurableApplicationContext;
import org.springframework.context.MessageSource;
import org.springframework.context.annotation.Bean;
import org.springframework.context.annotation.Configuration;
import org.springframework.context.annotation.Fallback;
import org.springframework.context.annotation.Lazy;
import org.springframework.context.support.AbstractApplicationContext;
import org.springframework.core.env.ConfigurableEnvironment;
import org.springframework.http.HttpEntity;
import org.springframework.util.function.SingletonSupplier;
import org.springframework.web.method.ControllerAdviceBean;
import org.springframework.web.server.adapter.WebHttpHandlerBuilder;

/**
 * The beans that turn errors into problems, for whichever web stack sends them. Parameters are
 * named after their beans, which lets Spring skip the search by type.
 */
@Configuration(proxyBeanMethods = false)
@EnableConfigurationProperties(ResultWebProperties.class)
public final class ResultProblemConfiguration {

  /** Eager, so that a bad entry stops start-up under lazy initialization too. */
  @Bean
  @Lazy(false)
  StatusTable resultifyStatusTable(
      ConfigurableEnvironment environment, ResultWebProperties properties) {
    return StatusTable.read(environment, properties);
  }

  @Bean
  @Lazy(false)
  LogLevels resultifyLogLevels(ConfigurableEnvironment environment) {
    return LogLevels.read(environment);
  }

  @Bean
  StatusRules resultifyStatusRules(
      StatusTable resultifyStatusTable, ObjectProvider<ErrorStatusMapper> mappers) {
    return new StatusRules(resultifyStatusTable, onFirstUse(mappers));
  }

  @Bean
  ProblemFactory resultifyProblemFactory(
      StatusRules resultifyStatusRules,
      LogLevels resultifyLogLevels,
      @Qualifier(AbstractApplicationContext.MESSAGE_SOURCE_BEAN_NAME) MessageSource messageSource,
      ResultWebProperties properties,
      ObjectProvider<ProblemCustomizer> customizers,
      ObjectProvider<TraceIds> traceIds) {
    return new ProblemFactory(
        resultifyStatusRules,
        resultifyLogLevels,
        new ProblemMessages(messageSource),
        properties,
        onFirstUse(customizers),
        SingletonSupplier.of(
            () ->
                properties.includeTraceId()
                    ? traceIds.getIfAvailable(() -> TraceIds.NONE)
                    : TraceIds.NONE));
  }

  @Bean
  DetachedProblems resultifyDetachedProblems(
      ProblemFactory resultifyProblemFactory, ConfigurableListableBeanFactory beans) {
    return new DetachedProblems(
        resultifyProblemFactory, SingletonSupplier.of(() -> JsonCodec.ofMapperIn(beans)));
  }

  /** As a fallback, it yields to a bean or a mock of the application. */
  @Bean
  @Fallback
  Problems resultifyProblems(DetachedProblems resultifyDetachedProblems) {
    return new ProblemsOfErrors(resultifyDetachedProblems);
  }

  @Bean
  ApplicationExceptionHandlers resultifyExceptionHandlers(ApplicationContext context) {
    return new ApplicationExceptionHandlers(
        () -> ControllerAdviceBean.findAnnotatedBeans(context),
        context.containsBean(WebHttpHandlerBuilder.WEB_HANDLER_BEAN_NAME));
  }

  @Bean
  ErrOutcomes resultifyErrOutcomes(
      StatusRules resultifyStatusRules,
      ProblemFactory resultifyProblemFactory,
      ApplicationExceptionHandlers resultifyExceptionHandlers,
      ResultWebProperties properties,
      ObjectProvider<ErrorFormat<?>> format,
      ConfigurableListableBeanFactory beans) {
    return new ErrOutcomes(
        resultifyStatusRules,
        resultifyProblemFactory,
        new ProblemWriter(SingletonSupplier.of(() -> Optional.ofNullable(format.getIfAvailable()))),
        resultifyExceptionHandlers,
        new ViewHandlers(ResultInventory.of(beans).types()),
        properties.errorPages());
  }

  @Bean
  ErrorCatalog resultifyErrorCatalog(StatusRules resultifyStatusRules, ApplicationContext context) {
    return new ErrorCatalog(ResultInventory.of(context), resultifyStatusRules);
  }

  @Bean
  ContractCheck resultifyContractCheck(
      ApplicationExceptionHandlers resultifyExceptionHandlers,
      StatusRules resultifyStatusRules,
      StatusTable resultifyStatusTable,
      LogLevels resultifyLogLevels,
      ResultWebProperties properties,
      ErrorCatalog resultifyErrorCatalog,
      ConfigurableApplicationContext context) {
    ResultInventory inventory = ResultInventory.of(context);
    return new ContractCheck(
        resultifyStatusRules,
        resultifyExceptionHandlers,
        inventory,
        properties.unmapped(),
        MistakeChecks.hasAllBeans(context)
            ? new StatusKeyCheck(
                resultifyStatusTable, resultifyLogLevels, inventory, properties.coversAll())
            : null,
        new MistakeChecks(context, resultifyErrorCatalog, properties));
  }

  /**
   * Fails start-up for two ErrorFormat beans, or for one whose body is a ResponseEntity. Otherwise
   * only the first error would reveal these mistakes.
   */
  @Bean
  SmartInitializingSingleton resultifyErrorFormatCheck(ConfigurableListableBeanFactory beans) {
    return () ->
        DeclaredFormat.in(beans)
            .filter(format -> HttpEntity.class.isAssignableFrom(format.body().toClass()))
            .ifPresent(
                format -> {
                  throw ProblemWriter.entityFormat("'" + format.name() + "'");
                });
  }

  @Bean
  @ConditionalOnProperty(name = "result.web.scope", havingValue = "all")
  SmartInitializingSingleton resultifyErrorAttributesCheck(ApplicationContext context) {
    return () -> BootErrorHandling.warnOfOwnAttributes(context);
  }

  /**
   * Avoids a cycle: the application's beans may depend on web infrastructure that depends on the
   * starter's beans.
   */
  private static <T> Supplier<List<T>> onFirstUse(ObjectProvider<T> beans) {
    return SingletonSupplier.of(() -> beans.orderedStream().toList());
  }
}
