package io.github.resultify.spring.internal;

import static java.util.Objects.requireNonNull;

import org.jspecify.annotations.Nullable;
import org.springframework.aop.framework.AopInfrastructureBean;
import org.springframework.beans.factory.config.BeanDefinition;
import org.springframework.beans.factory.config.ConfigurableListableBeanFactory;
import org.springframework.beans.factory.support.BeanDefinitionRegistry;
import org.springframework.beans.factory.support.RootBeanDefinition;
import org.springframework.context.ApplicationContext;
import org.springframework.context.ApplicationContextAware;
import org.springframework.context.ConfigurableApplicationContext;
import org.springframework.context.annotation.ImportBeanDefinitionRegistrar;
import org.springframework.core.env.Environment;
import org.springframework.core.type.AnnotationMetadata;

/**
 * The application context, for the {@code @Bean} methods of post-processors and of what those need.
 * Their parameter must be named {@code resultifyEarlyContext}, so that Spring finds this bean by
 * its name.
 *
 * <p>For a parameter such as a BeanFactory, Spring would search all bean definitions by type. That
 * creates each FactoryBean which does not declare its product, and its dependencies, before they
 * can get their proxies.
 *
 * <p>Creating the advisors can start such a search too. The auto-proxy creator does that for the
 * first bean that it considers, so this bean and the post-processors without an order are marked as
 * AOP infrastructure.
 */
public final class EarlyContext implements ApplicationContextAware, AopInfrastructureBean {

  private static final String BEAN_NAME = "resultifyEarlyContext";

  /** Registers the bean. As an imported class, it would be named by the application's generator. */
  public static final class Registrar implements ImportBeanDefinitionRegistrar {
    @Override
    public void registerBeanDefinitions(
        AnnotationMetadata importer, BeanDefinitionRegistry registry) {
      if (!registry.containsBeanDefinition(BEAN_NAME)) {
        RootBeanDefinition definition = new RootBeanDefinition(EarlyContext.class);
        definition.setRole(BeanDefinition.ROLE_INFRASTRUCTURE);
        registry.registerBeanDefinition(BEAN_NAME, definition);
      }
    }
  }

  private @Nullable ConfigurableApplicationContext context;

  @Override
  public void setApplicationContext(ApplicationContext context) {
    this.context = (ConfigurableApplicationContext) context;
  }

  public ConfigurableApplicationContext context() {
    return requireNonNull(context);
  }

  public ConfigurableListableBeanFactory beans() {
    return context().getBeanFactory();
  }

  public Environment environment() {
    return context().getEnvironment();
  }
}
