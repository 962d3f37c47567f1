package com.example.compatibility;

import static org.assertj.core.api.Assertions.assertThat;

import io.github.resultify.spring.aop.Resultify;
import java.io.File;
import java.lang.reflect.Method;
import java.lang.reflect.Modifier;
import java.util.Collections;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.jar.JarEntry;
import java.util.jar.JarFile;
import java.util.stream.Stream;
import java.util.zip.ZipEntry;
import org.junit.jupiter.api.Test;
import org.springframework.util.ClassUtils;

/** The starter is compiled against the newest Spring, and must link against this one. */
class LinkageTest {

  /** These look before they call, or are loaded only where their part of Spring exists. */
  private static final Set<String> GUARDED =
      Set.of(
          "ClientJson$Spring7",
          "Jackson3Codec",
          "ProblemInterceptors",
          "ResultGroupConfigurer",
          "ResultWebClientGroupConfigurer",
          "ServletErrorTag");

  private static JarFile starter() throws Exception {
    return new JarFile(
        new File(Resultify.class.getProtectionDomain().getCodeSource().getLocation().toURI()));
  }

  @Test
  void noClassOfTheStarterUsesWhatSpringLacks() throws Exception {
    Map<String, Set<String>> missing = new TreeMap<>();
    try (JarFile jar = starter()) {
      for (JarEntry entry : Collections.list(jar.entries())) {
        String name = entry.getName().replaceFirst(".*/", "").replace(".class", "");
        if (entry.getName().endsWith(".class") && !GUARDED.contains(name)) {
          missing.put(entry.getName(), SpringReferences.missingFor(jar.getInputStream(entry)));
        }
      }
    }

    assertThat(missing.entrySet())
        .isNotEmpty()
        .filteredOn(entry -> !entry.getValue().isEmpty())
        .isEmpty();
  }

  @Test
  void noClassOfTheStarterLacksAnAbstractMethod() throws Exception {
    try (JarFile jar = starter()) {
      assertThat(
              jar.stream()
                  .map(ZipEntry::getName)
                  .filter(name -> name.endsWith(".class"))
                  .flatMap(LinkageTest::methodsOf))
          .isNotEmpty()
          .noneMatch(method -> Modifier.isAbstract(method.getModifiers()));
    }
  }

  private static Stream<Method> methodsOf(String file) {
    try {
      Class<?> type =
          ClassUtils.resolveClassName(file.replace(".class", "").replace('/', '.'), null);
      return Modifier.isAbstract(type.getModifiers())
          ? Stream.empty()
          : Stream.of(type.getMethods());
    } catch (IllegalStateException
        | IllegalArgumentException
        | NoClassDefFoundError libraryAbsent) {
      return Stream.empty();
    }
  }
}
