package io.github.resultify.spring;

import static org.assertj.core.api.Assertions.assertThat;

import com.tngtech.archunit.core.domain.JavaClass;
import com.tngtech.archunit.core.domain.JavaCodeUnit;
import com.tngtech.archunit.core.domain.JavaModifier;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import com.tngtech.archunit.core.importer.ImportOption;
import io.github.resultify.Result;
import io.github.resultify.spring.interop.ResultView;
import java.security.CodeSource;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.springframework.aop.framework.Advised;
import org.springframework.beans.factory.BeanFactory;
import org.springframework.boot.SpringApplication;
import org.springframework.boot.autoconfigure.AutoConfiguration;
import org.springframework.context.ApplicationContext;
import org.springframework.core.ResolvableType;

/**
 * To compile a call, javac loads the types in every overload of that name. An overload that needs
 * another optional library would therefore break the build of an application without it.
 */
class OverloadsTest {

  /** One class of each library that every application has. */
  private static final Set<Object> ALWAYS_THERE =
      Stream.of(
              Object.class,
              Result.class,
              ResultView.class,
              ResolvableType.class,
              BeanFactory.class,
              ApplicationContext.class,
              Advised.class,
              SpringApplication.class,
              AutoConfiguration.class)
          .map(OverloadsTest::libraryOf)
          .collect(Collectors.toSet());

  @Test
  void overloadsOfAPublicMethodNeedTheSameLibraries() {
    List<String> differing =
        new ClassFileImporter()
                .withImportOption(new ImportOption.DoNotIncludeTests())
                .importPackages("io.github.resultify")
                .stream()
                .filter(type -> type.getModifiers().contains(JavaModifier.PUBLIC))
                .filter(type -> !type.getPackageName().matches(".*\\.internal(\\..*)?"))
                .flatMap(OverloadsTest::namesWithDifferingNeeds)
                .toList();

    // This one was released so, and cannot be changed. Do not add to the list.
    assertThat(differing).containsExactly("ResultTransactions.execute");
  }

  private static Stream<String> namesWithDifferingNeeds(JavaClass type) {
    Map<String, Set<Set<Object>>> needsByName =
        type.getCodeUnits().stream()
            .filter(method -> method.getModifiers().contains(JavaModifier.PUBLIC))
            .collect(
                Collectors.groupingBy(
                    JavaCodeUnit::getName,
                    Collectors.mapping(OverloadsTest::optionalLibrariesOf, Collectors.toSet())));
    return needsByName.entrySet().stream()
        .filter(needs -> needs.getValue().size() > 1)
        .map(needs -> type.getSimpleName() + "." + needs.getKey());
  }

  private static Set<Object> optionalLibrariesOf(JavaCodeUnit method) {
    return Stream.concat(
            method.getAllInvolvedRawTypes().stream(), method.getExceptionTypes().stream())
        .map(type -> libraryOf(type.reflect()))
        .filter(library -> !ALWAYS_THERE.contains(library))
        .collect(Collectors.toSet());
  }

  private static Object libraryOf(Class<?> type) {
    CodeSource source = type.getProtectionDomain().getCodeSource();
    return source != null ? source.getLocation().toString() : "the JDK";
  }
}
