package io.github.resultify.spring.internal.contract;

import io.github.resultify.spring.internal.contract.ErrorCatalog.Entry;
import io.github.resultify.spring.internal.contract.MessageBundles.Message;
import io.github.resultify.spring.internal.error.ErrorCase;
import io.github.resultify.spring.internal.error.ErrorMetadata;
import io.github.resultify.spring.internal.inventory.StartUpReport;
import io.github.resultify.spring.internal.inventory.StartUpReport.Topic;
import io.github.resultify.spring.internal.problem.MessagePattern;
import io.github.resultify.spring.internal.status.ErrorTable;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.springframework.context.ApplicationContext;
import org.springframework.context.support.AbstractApplicationContext;

/**
 * Warns of a {@code problemDetail.} message that will not be used.
 *
 * @param hasAllBeans false in a slice or module test, where an unknown key may belong to a bean
 *     that is not loaded
 */
record MessageCheck(
    ErrorCatalog catalog, StartUpReport report, ApplicationContext context, boolean hasAllBeans) {

  private static final String DETAIL = "problemDetail.";
  private static final String TITLE = DETAIL + "title.";

  void run() {
    List<Message> messages =
        MessageBundles.read(
            context.getBean(AbstractApplicationContext.MESSAGE_SOURCE_BEAN_NAME), DETAIL, context);
    if (messages.isEmpty()) {
      return;
    }
    Map<String, List<Entry>> byName = new LinkedHashMap<>();
    for (Entry entry : catalog.entries()) {
      if (entry.error().hasOwnCode()) {
        for (String name : List.of(entry.error().code(), entry.error().errorClass().getName())) {
          byName.computeIfAbsent(name, first -> new ArrayList<>()).add(entry);
        }
      }
    }
    BuiltInCodeCheck.ownCodes().forEach(code -> byName.putIfAbsent(code, List.of()));
    Map<String, String> byNormalForm = new LinkedHashMap<>();
    byName.keySet().forEach(name -> byNormalForm.putIfAbsent(ErrorTable.normalize(name), name));

    for (Message message : messages) {
      String prefix = message.key().startsWith(TITLE) ? TITLE : DETAIL;
      String name = message.key().substring(prefix.length());
      List<Entry> errors = byName.get(name);
      if (errors != null) {
        checkPlaceholders(message, errors);
      } else if (hasAllBeans && !name.startsWith("org.springframework.")) {
        String meant = closestTo(ErrorTable.normalize(name), byNormalForm);
        if (meant != null && !isClass(name)) {
          warn(message, "matches no error. If it is misspelt, rename it to " + prefix + meant);
        }
      }
    }
  }

  /** Any key may be the code of an error that no type shows, so only a near miss counts. */
  private static @Nullable String closestTo(String key, Map<String, String> names) {
    String closest = null;
    int fewest = Math.min(Spelling.MAX_TYPOS, key.length() / 5) + 1;
    for (Map.Entry<String, String> name : names.entrySet()) {
      if (Math.abs(name.getKey().length() - key.length()) < fewest) {
        int typos = Spelling.distance(key, name.getKey());
        if (typos < fewest) {
          fewest = typos;
          closest = name.getValue();
        }
      }
    }
    return closest;
  }

  private boolean isClass(String name) {
    return context.getResource("classpath:" + name.replace('.', '/') + ".class").exists();
  }

  /** If several errors share a code, the message need not fit those that no handler declares. */
  private void checkPlaceholders(Message message, List<Entry> errors) {
    if (message.text().indexOf('{') < 0) {
      return;
    }
    List<Entry> lacking =
        errors.stream().filter(entry -> lackedBy(entry.error(), message) != null).toList();
    for (Entry entry : lacking) {
      if (lacking.size() == errors.size() || !entry.handlers().isEmpty()) {
        List<String> names = ErrorMetadata.ofType(entry.error().errorClass()).componentNames();
        warn(
            message,
            "has the placeholder {"
                + lackedBy(entry.error(), message)
                + "}, which "
                + entry.error().name()
                + " lacks, so it will be skipped. "
                + (names.isEmpty()
                    ? "Remove the placeholder"
                    : "Use one of {" + String.join("}, {", names) + "}")
                + ", or write '{' for a literal brace.");
      }
    }
  }

  private static @Nullable String lackedBy(ErrorCase error, Message message) {
    List<String> names = ErrorMetadata.ofType(error.errorClass()).componentNames();
    MessagePattern pattern = MessagePattern.of(message.text(), names);
    if (!pattern.unknown().isEmpty()) {
      return pattern.unknown().get(0);
    }
    return pattern.arity() > names.size() ? String.valueOf(pattern.arity() - 1) : null;
  }

  private void warn(Message message, String fault) {
    report.warn(
        Topic.MISTAKES, "The message " + message.key() + " in " + message.file() + " " + fault);
  }
}
