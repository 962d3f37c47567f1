package io.github.resultify.spring.webmvc;

import org.springframework.boot.actuate.autoconfigure.web.ManagementContextConfiguration;
import org.springframework.boot.actuate.autoconfigure.web.ManagementContextType;
import org.springframework.boot.autoconfigure.condition.ConditionalOnBean;
import org.springframework.boot.autoconfigure.condition.SearchStrategy;
import org.springframework.context.annotation.Import;

/** A server on the management port has none of the application's filters. */
@ManagementContextConfiguration(value = ManagementContextType.CHILD, proxyBeanMethods = false)
@ConditionalOnBean(name = "resultifyHandlerInstaller", search = SearchStrategy.ANCESTORS)
@Import(ResultSecurityFilterConfiguration.class)
final class ManagementPortConfiguration {}
