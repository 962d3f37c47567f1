package io.github.resultify.spring.internal.web;

import io.github.resultify.spring.internal.inventory.ResultInventory;
import io.github.resultify.spring.internal.inventory.StartUpReport.Topic;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.springframework.aop.framework.AopProxyUtils;
import org.springframework.context.ApplicationContext;
import org.springframework.util.ClassUtils;

/**
 * Finds out whether an application has replaced parts of Boot's error handling. By name, as Boot 4
 * moved them.
 */
public final class BootErrorHandling {

  private static final Set<String> ATTRIBUTES =
      Set.of(
          "org.springframework.boot.webmvc.error.ErrorAttributes",
          "org.springframework.boot.webflux.error.ErrorAttributes",
          "org.springframework.boot.web.servlet.error.ErrorAttributes",
          "org.springframework.boot.web.reactive.error.ErrorAttributes");

  private static final Set<String> ANSWERS =
      Set.of(
          "org.springframework.boot.webmvc.error.ErrorController",
          "org.springframework.boot.webflux.error.ErrorWebExceptionHandler",
          "org.springframework.boot.web.servlet.error.ErrorController",
          "org.springframework.boot.web.reactive.error.ErrorWebExceptionHandler");

  private BootErrorHandling() {}

  /**
   * Returns whether an error controller or error handler of the application answers in place of
   * Boot's.
   */
  public static boolean isReplaced(ApplicationContext context) {
    return !ownBeansOf(ANSWERS, context).isEmpty();
  }

  static void warnOfOwnAttributes(ApplicationContext context) {
    if (!isReplaced(context)) {
      for (String name : ownBeansOf(ATTRIBUTES, context)) {
        ResultInventory.of(context)
            .report()
            .warn(
                Topic.WEB,
                "The bean '"
                    + name
                    + "' is an ErrorAttributes, but under result.web.scope=all only the error page uses it."
                    + " To add members to problems, declare a ProblemCustomizer; to keep your own body, an ErrorFormat.");
      }
    }
  }

  public static boolean isBootType(Class<?> type) {
    return ClassUtils.getUserClass(type).getName().startsWith("org.springframework.boot.");
  }

  private static List<String> ownBeansOf(Set<String> types, ApplicationContext context) {
    return types.stream()
        .filter(type -> ClassUtils.isPresent(type, context.getClassLoader()))
        .map(type -> ClassUtils.resolveClassName(type, context.getClassLoader()))
        .flatMap(type -> context.getBeansOfType(type, false, true).entrySet().stream())
        .filter(bean -> !isBootType(AopProxyUtils.ultimateTargetClass(bean.getValue())))
        .map(Map.Entry::getKey)
        .toList();
  }
}
