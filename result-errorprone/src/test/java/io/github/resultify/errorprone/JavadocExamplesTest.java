package io.github.resultify.errorprone;

import com.google.errorprone.CompilationTestHelper;
import com.google.errorprone.bugpatterns.BugChecker;
import com.google.errorprone.scanner.ScannerSupplier;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.ServiceLoader;
import org.junit.jupiter.api.Test;

class JavadocExamplesTest {

  private static final String PACKAGE = JavadocExamples.class.getPackageName();

  @Test
  void checksReportTheLinesThatTheExamplesMarkAndNoOthers() throws IOException {
    List<Class<? extends BugChecker>> checks =
        ServiceLoader.load(BugChecker.class).stream()
            .<Class<? extends BugChecker>>map(ServiceLoader.Provider::type)
            .filter(check -> check.getPackageName().equals(PACKAGE))
            .toList();
    String source =
        Files.readString(
                Path.of("src/test/java", PACKAGE.replace('.', '/'), "JavadocExamples.java"))
            .replaceAll("// (\\w+) reports this:", "// BUG: Diagnostic contains: [$1]");

    CompilationTestHelper.newInstance(ScannerSupplier.fromBugCheckerClasses(checks), getClass())
        .setArgs("-XepOpt:Resultify:Packages=" + PACKAGE)
        .addSourceLines("JavadocExamples.java", source)
        .doTest();
  }
}
