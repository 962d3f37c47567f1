package io.github.resultify.spring;

import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.classes;
import static com.tngtech.archunit.library.dependencies.SlicesRuleDefinition.slices;
import static org.assertj.core.api.Assertions.assertThat;

import com.tngtech.archunit.core.domain.JavaClass;
import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import com.tngtech.archunit.core.importer.ImportOption;
import io.github.resultify.Result;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

/** What each package may use. */
class ArchitectureTest {

  private static final JavaClasses CLASSES =
      new ClassFileImporter()
          .withImportOption(new ImportOption.DoNotIncludeTests())
          .importPackages("io.github.resultify");

  private static final List<String> CORE =
      List.of("io.github.resultify", "io.github.resultify.action", "io.github.resultify.internal");

  private static final List<String> FOR_EVERY_PACKAGE = List.of("java..", "org.jspecify..");

  private static final List<String> FOR_THE_WHOLE_STARTER =
      List.of(
          "org.apache.commons.logging",
          "org.springframework.beans..",
          "org.springframework.boot..",
          "org.springframework.context..",
          "org.springframework.core..",
          "org.springframework.util..");

  /**
   * The packages that features share, lowest first. Each may use those before it, and the libraries
   * that it names.
   */
  private static final List<Row> SHARED =
      List.of(
          row(
              "io.github.resultify.spring.internal",
              "org.springframework.aop.framework",
              "org.springframework.aot"),
          row(
              "io.github.resultify.spring.internal.slice",
              "org.springframework.aot",
              "org.springframework.test.context"),
          row("io.github.resultify.spring.internal.error"),
          row(
              "io.github.resultify.spring.internal.validation",
              "jakarta.validation.valueextraction"),
          row("io.github.resultify.spring.interop"),
          row(
              "io.github.resultify.spring.internal.shape",
              "org.reactivestreams",
              "org.springframework.http",
              "org.springframework.web.context.request.async",
              "reactor.core.."),
          row("io.github.resultify.spring.internal.interop", "io.vavr.."),
          row("io.github.resultify.spring.internal.inventory", "org.springframework.aop.framework"),
          row(
              "io.github.resultify.spring.internal.json",
              "org.springframework.http..",
              "org.springframework.validation",
              "jakarta.validation",
              "com.fasterxml.jackson..",
              "com.google.gson..",
              "tools.jackson.."),
          row(
              "io.github.resultify.spring.internal.advice",
              "org.aopalliance..",
              "org.springframework.aop..",
              "org.springframework.cache.."),
          row(
              "io.github.resultify.spring.internal.request",
              "jakarta.validation..",
              "org.springframework.http..",
              "org.springframework.validation..",
              "org.springframework.web",
              "org.springframework.web.bind..",
              "org.springframework.web.method.."),
          row("io.github.resultify.spring.http", "org.springframework.http"),
          row(
              "io.github.resultify.spring.internal.status",
              "org.springframework.http",
              "org.springframework.web",
              "org.springframework.web.bind.annotation",
              "org.springframework.web.util"),
          row(
              "io.github.resultify.spring.internal.problem",
              "javax.xml.stream",
              "org.springframework.http",
              "org.springframework.validation",
              "org.springframework.web",
              "org.springframework.web.bind.annotation",
              "org.springframework.web.context.request.async",
              "org.springframework.web.method..",
              "org.springframework.web.util"),
          row(
              "io.github.resultify.spring.internal.contract",
              "org.springframework.aot..",
              "org.springframework.data.repository..",
              "org.springframework.http..",
              "org.springframework.web.bind..",
              "org.springframework.web.method..",
              "org.springframework.web.server"),
          row(
              "io.github.resultify.spring.internal.web",
              "javax.xml.stream",
              "org.springframework.aop.framework",
              "org.springframework.http",
              "org.springframework.web",
              "org.springframework.web.bind.annotation",
              "org.springframework.web.method",
              "org.springframework.web.server.."));

  /** A feature may use every shared package, and what it names. */
  private static final List<Row> FEATURES =
      List.of(
          row("io.github.resultify.spring.actuator"),
          row("io.github.resultify.spring.aop", "org.aopalliance..", "org.springframework.aop.."),
          row(
              "io.github.resultify.spring.cache",
              "io.github.resultify.spring.transaction",
              "javax.cache..",
              "org.aopalliance..",
              "org.springframework.cache.."),
          row(
              "io.github.resultify.spring.client",
              "org.apache.hc..",
              "org.reactivestreams",
              "org.springframework.http..",
              "org.springframework.web.client..",
              "org.springframework.web.reactive.function.client..",
              "org.springframework.web.service..",
              "reactor.core..",
              "reactor.util.context"),
          row(
              "io.github.resultify.spring.event",
              "org.springframework.aop.support",
              "io.github.resultify.spring.transaction",
              "org.springframework.transaction.event"),
          row(
              "io.github.resultify.spring.graphql",
              "graphql..",
              "org.reactivestreams",
              "org.springframework.aot.hint",
              "org.springframework.graphql..",
              "org.springframework.http",
              "org.springframework.stereotype",
              "org.springframework.web.method",
              "reactor.core.."),
          row(
              "io.github.resultify.spring.jackson",
              "com.fasterxml.jackson.annotation",
              "tools.jackson.."),
          row("io.github.resultify.spring.jackson2", "com.fasterxml.jackson.."),
          row(
              "io.github.resultify.spring.messaging",
              "io.github.resultify.spring.transaction",
              "com.rabbitmq.client",
              "jakarta.jms",
              "org.aopalliance..",
              "org.apache.kafka.clients.consumer",
              "org.apache.kafka.clients.producer",
              "org.apache.kafka.common..",
              "org.springframework.expression..",
              "org.springframework.amqp..",
              "org.springframework.aop..",
              "org.springframework.aot.hint",
              "org.springframework.jms..",
              "org.springframework.kafka..",
              "org.springframework.messaging..",
              "org.springframework.transaction.support"),
          row(
              "io.github.resultify.spring.observation",
              "io.micrometer..",
              "jakarta.servlet..",
              "org.springframework.http.server.observation",
              "org.springframework.http.server.reactive.observation",
              "org.springframework.web.filter",
              "org.springframework.web.server"),
          row(
              "io.github.resultify.spring.openapi",
              "com.fasterxml.jackson..",
              "io.swagger..",
              "org.springdoc..",
              "org.springframework.http..",
              "org.springframework.web.bind..",
              "org.springframework.web.method..",
              "org.springframework.web.server"),
          row("io.github.resultify.spring.origins"),
          row("io.github.resultify.spring.reactor", "reactor.core.."),
          row("io.github.resultify.spring.retry", "io.github.resultify.spring.transaction"),
          row(
              "io.github.resultify.spring.scheduling",
              "io.github.resultify.spring.transaction",
              "io.micrometer.observation",
              "org.aopalliance..",
              "org.springframework.aop..",
              "org.springframework.aot.hint",
              "org.springframework.scheduling.."),
          row("io.github.resultify.spring.security", "org.springframework.security.."),
          row(
              "io.github.resultify.spring.tracing",
              "io.micrometer..",
              "org.springframework.http",
              "org.springframework.web.."),
          row(
              "io.github.resultify.spring.transaction",
              "org.aopalliance..",
              "org.reactivestreams",
              "org.springframework.transaction..",
              "org.springframework.util",
              "reactor.core.."),
          row(
              "io.github.resultify.spring.webflux",
              "org.reactivestreams",
              "org.springframework.aop.framework",
              "org.springframework.validation.method",
              "org.springframework.aot.hint",
              "org.springframework.http..",
              "org.springframework.web..",
              "reactor.core.."),
          row(
              "io.github.resultify.spring.webmvc",
              "jakarta.servlet..",
              "org.springframework.aop.framework",
              "org.springframework.http..",
              "org.springframework.validation.method",
              "org.springframework.web.."));

  /**
   * These build a Result, or take one as a typed argument, so no named type can stand in for it.
   */
  private static final List<String> FOR_RESULT_ALONE =
      List.of(
          "aop",
          "cache.EntryConverter",
          "client",
          "internal.contract.ResultHints",
          "internal.validation",
          "jackson",
          "jackson2",
          "openapi.ResultSchemas",
          "reactor",
          "security",
          "transaction.ReactiveTransactions",
          "transaction.ResultTransactions");

  private record Row(String name, List<String> mayUse) {}

  private static Row row(String name, String... mayUse) {
    return new Row(name, List.of(mayUse));
  }

  @Test
  void everyPackageIsInATable() {
    assertThat(CLASSES.stream().map(JavaClass::getPackageName).distinct())
        .containsExactlyInAnyOrderElementsOf(
            Stream.of(CORE, names(SHARED), names(FEATURES)).flatMap(List::stream).toList());
  }

  @Test
  void coreUsesNoLibrary() {
    CORE.forEach(name -> check(row(name), List.of()));
  }

  @Test
  void sharedPackagesUseOnlyEarlierOnes() {
    for (int index = 0; index < SHARED.size(); index++) {
      checkInStarter(SHARED.get(index), SHARED.subList(0, index));
    }
  }

  @Test
  void featuresUseOnlySharedPackagesAndTheirOwnFramework() {
    FEATURES.forEach(feature -> checkInStarter(feature, SHARED));
  }

  @Test
  void packagesHaveNoCycles() {
    slices().matching("io.github.(**)").should().beFreeOfCycles().check(CLASSES);
  }

  /** A test for Result would miss the types that {@code result.types} names. */
  @Test
  void onlyResultTypesTellsWhatAResultIs() {
    assertThat(
            CLASSES.stream()
                .filter(type -> !CORE.contains(type.getPackageName()))
                .filter(ArchitectureTest::testsForResult)
                .map(type -> type.getName().replace("io.github.resultify.spring.", "")))
        .isNotEmpty()
        .filteredOn(name -> !name.startsWith("internal.shape."))
        .allMatch(
            name ->
                FOR_RESULT_ALONE.stream()
                    .anyMatch(allowed -> name.matches(Pattern.quote(allowed) + "([.$].*)?")));
  }

  private static boolean testsForResult(JavaClass type) {
    return Stream.concat(
            type.getInstanceofChecks().stream().map(check -> check.getRawType()),
            type.getReferencedClassObjects().stream().map(literal -> literal.getValue()))
        .anyMatch(tested -> tested.isAssignableTo(Result.class));
  }

  private static List<String> names(List<Row> rows) {
    return rows.stream().map(Row::name).toList();
  }

  private static void checkInStarter(Row row, List<Row> sharedPackages) {
    check(
        row,
        Stream.concat(FOR_THE_WHOLE_STARTER.stream(), names(sharedPackages).stream()).toList());
  }

  private static void check(Row row, List<String> more) {
    String[] allowed =
        Stream.of(FOR_EVERY_PACKAGE, CORE, List.of(row.name()), row.mayUse(), more)
            .flatMap(List::stream)
            .toArray(String[]::new);
    classes()
        .that()
        .resideInAPackage(row.name())
        .should()
        .onlyDependOnClassesThat()
        .resideInAnyPackage(allowed)
        .check(CLASSES);
  }
}
