package io.github.resultify.spring.internal.contract;

import io.github.resultify.spring.internal.error.ErrorMetadata;
import io.github.resultify.spring.internal.inventory.StartUpReport;
import io.github.resultify.spring.internal.inventory.StartUpReport.Topic;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.springframework.util.ClassUtils;

/**
 * Warns of errors whose Java module is not open, so that the starter cannot read their {@code
 * detail()}, message arguments or wrapped error.
 */
record JavaModuleCheck(ErrorCatalog catalog, StartUpReport report) {

  void run() {
    Map<Package, Set<Class<?>>> closed = new LinkedHashMap<>();
    for (ErrorCatalog.Entry entry : catalog.entries()) {
      List<Class<?>> types = new ArrayList<>(entry.wrappers());
      types.add(entry.error().errorClass());
      for (Class<?> type : types) {
        if (type.getModule().isNamed()
            && !ErrorMetadata.isReadable(type)
            && catalog.isSent(entry)) {
          closed.computeIfAbsent(type.getPackage(), first -> new HashSet<>()).add(type);
        }
      }
    }
    closed.values().forEach(this::warn);
  }

  private void warn(Set<Class<?>> ofOnePackage) {
    Class<?> any = ofOnePackage.iterator().next();
    report.warn(
        Topic.MISTAKES,
        "Resultify cannot read "
            + String.join(
                ", ", ofOnePackage.stream().map(ClassUtils::getShortName).sorted().toList())
            + ", because the module "
            + any.getModule().getName()
            + " does not open the package. Details, message arguments and wrapped errors are lost."
            + " Add 'opens "
            + any.getPackageName()
            + ";' to its module-info.java.");
  }
}
