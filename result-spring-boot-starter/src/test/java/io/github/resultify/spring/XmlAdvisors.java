package io.github.resultify.spring;

import org.springframework.beans.factory.config.BeanDefinition;
import org.springframework.cache.CacheManager;
import org.springframework.cache.annotation.AnnotationCacheOperationSource;
import org.springframework.cache.interceptor.BeanFactoryCacheOperationSourceAdvisor;
import org.springframework.cache.interceptor.CacheInterceptor;
import org.springframework.context.annotation.Bean;
import org.springframework.context.annotation.ImportResource;
import org.springframework.context.annotation.Role;

/**
 * Transactions and caching as XML sets them up: an advisor knows only the name of its advice. The
 * cache's beans are spelled out, because with JCache on the class path {@code
 * <cache:annotation-driven/>} creates the cache manager early by itself.
 */
@ImportResource("classpath:transactions.xml")
@Role(BeanDefinition.ROLE_INFRASTRUCTURE)
public class XmlAdvisors {
  @Bean
  @Role(BeanDefinition.ROLE_INFRASTRUCTURE)
  static CacheInterceptor cacheInterceptor(CacheManager caches) {
    CacheInterceptor interceptor = new CacheInterceptor();
    interceptor.setCacheManager(caches);
    interceptor.setCacheOperationSource(new AnnotationCacheOperationSource());
    return interceptor;
  }

  @Bean
  @Role(BeanDefinition.ROLE_INFRASTRUCTURE)
  static BeanFactoryCacheOperationSourceAdvisor cacheAdvisor() {
    BeanFactoryCacheOperationSourceAdvisor advisor = new BeanFactoryCacheOperationSourceAdvisor();
    advisor.setCacheOperationSource(new AnnotationCacheOperationSource());
    advisor.setAdviceBeanName("cacheInterceptor");
    return advisor;
  }
}
