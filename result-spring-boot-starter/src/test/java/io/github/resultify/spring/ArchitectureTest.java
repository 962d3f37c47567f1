package io.github.resultify.spring;

import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.classes;
import static com.tngtech.archunit.library.dependencies.SlicesRuleDefinition.slices;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.entry;

import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import com.tngtech.archunit.core.importer.ImportOption;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

/** What each package may use. */
class ArchitectureTest {

  private static final String ROOT = "io.github.resultify";

  private static final JavaClasses CLASSES =
      new ClassFileImporter()
          .withImportOption(new ImportOption.DoNotIncludeTests())
          .importPackages(ROOT);

  /** What any Spring package may use. A leading dot stands for the root package, @ for Spring's. */
  private static final String BASE =
      ".spring.internal.. @core.. @util.. @beans.. @context.. @boot.. org.apache.commons.logging";

  private static final String HTTP =
      BASE + " .spring.http.. @http @http.converter.. @web @web.util @web.bind.annotation";

  private static final Map<String, String> MAY_USE =
      Map.ofEntries(
          entry("", ""),
          entry(".internal", ""),
          entry(".action", ""),
          entry(".spring.jackson", BASE + " tools.jackson.. com.fasterxml.jackson.annotation"),
          entry(".spring.jackson2", BASE + " com.fasterxml.jackson.."),
          entry(".spring.internal", BASE + " @aop.. org.aopalliance.. @http"),
          entry(".spring.transaction", BASE + " @transaction.. org.aopalliance.."),
          entry(
              ".spring.cache",
              BASE + " .spring.transaction @cache.. org.aopalliance.. reactor.core.."),
          entry(".spring.internal.json", BASE + " @http.. tools.jackson.. com.fasterxml.jackson.."),
          entry(".spring.http", "@http"),
          entry(
              ".spring.http.internal", HTTP + " @aot.. @web.method.. @validation javax.xml.stream"),
          entry(".spring.client", HTTP + " @http.client @web.client.. @web.service.."),
          entry(
              ".spring.observation",
              HTTP + " @http.server.observation @web.filter io.micrometer.. jakarta.servlet.."),
          entry(
              ".spring.openapi",
              HTTP
                  + " @web.bind @web.method.. org.springdoc.. io.swagger.. com.fasterxml.jackson.."),
          entry(
              ".spring.webmvc",
              HTTP
                  + " @web.. @http.. @validation.. jakarta.servlet.. jakarta.validation.. javax.xml.stream"),
          entry(".spring.aop", BASE + " @aop.. org.aopalliance.."));

  @Test
  void everyPackageIsInTheTable() {
    assertThat(
            CLASSES.stream().map(type -> type.getPackageName().substring(ROOT.length())).distinct())
        .containsExactlyInAnyOrderElementsOf(MAY_USE.keySet());
  }

  @Test
  void packagesUseOnlyWhatTheTableAllows() {
    MAY_USE.forEach(
        (name, allowed) ->
            classes()
                .that()
                .resideInAPackage(ROOT + name)
                .should()
                .onlyDependOnClassesThat()
                .resideInAnyPackage(
                    Stream.of(
                            ("java.. org.jspecify.. "
                                    + ROOT
                                    + " .internal "
                                    + ROOT
                                    + name
                                    + " "
                                    + allowed)
                                .split(" "))
                        .map(
                            pattern ->
                                pattern
                                    .replaceFirst("^\\.", ROOT + ".")
                                    .replace("@", "org.springframework."))
                        .toArray(String[]::new))
                .check(CLASSES));
  }

  @Test
  void packagesHaveNoCycles() {
    slices().matching("io.github.(**)").should().beFreeOfCycles().check(CLASSES);
  }
}
