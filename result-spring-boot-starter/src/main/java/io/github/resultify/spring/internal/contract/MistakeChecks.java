package io.github.resultify.spring.internal.contract;

import io.github.resultify.spring.internal.inventory.ResultInventory;
import io.github.resultify.spring.internal.inventory.StartUpReport;
import io.github.resultify.spring.internal.inventory.StartUpReport.Topic;
import io.github.resultify.spring.internal.problem.ProblemLog;
import io.github.resultify.spring.internal.status.ResultWebProperties;
import java.lang.reflect.Type;
import java.util.Map;
import java.util.Set;
import org.springframework.boot.autoconfigure.EnableAutoConfiguration;
import org.springframework.context.ApplicationContext;
import org.springframework.context.ConfigurableApplicationContext;

/**
 * Looks for likely mistakes in the application's errors and their messages.
 *
 * <p>An error is checked if a handler declares it, or if another bean does and it has a status.
 * Messages are read from the message source's properties files. Without a web stack, only
 * translators are checked.
 */
public record MistakeChecks(
    ConfigurableApplicationContext context, ErrorCatalog catalog, ResultWebProperties properties) {

  private static final String MODULE_TEST = "org.springframework.modulith.test.ModuleTestExecution";

  /**
   * Returns false in a test slice or the test of one Spring Modulith module, which have all the
   * keys but only some of the handlers.
   */
  public static boolean hasAllBeans(ApplicationContext context) {
    return context
            .getEnvironment()
            .getProperty(EnableAutoConfiguration.ENABLED_OVERRIDE_PROPERTY, Boolean.class, true)
        && !context.containsBean(MODULE_TEST);
  }

  void run(Map<Type, Set<ContractCheck.Handler>> handlers) {
    catalog.setHandlers(handlers);
    if (!Topic.MISTAKES.isLogged()) {
      return;
    }
    StartUpReport report = ResultInventory.of(context).report();
    attempt(new JpaEntityCheck(catalog, report, context.getBeanFactory())::run);
    if (properties.coversAll()) {
      attempt(new BuiltInCodeCheck(catalog, report)::run);
    }
    attempt(new MessageCheck(catalog, report, context, hasAllBeans(context))::run);
    attempt(new JavaModuleCheck(catalog, report)::run);
  }

  /** These checks only advise, so a type or a file that they cannot read must not stop start-up. */
  static void attempt(Runnable check) {
    try {
      check.run();
    } catch (RuntimeException | LinkageError failure) {
      ProblemLog.debug("Could not finish a check for likely mistakes", failure);
    }
  }
}
