package com.example.compatibility;

import static org.assertj.core.api.Assertions.assertThat;

import io.github.resultify.spring.aop.Resultify;
import java.io.File;
import java.lang.reflect.Method;
import java.lang.reflect.Modifier;
import java.util.jar.JarFile;
import java.util.stream.Stream;
import java.util.zip.ZipEntry;
import org.junit.jupiter.api.Test;
import org.springframework.util.ClassUtils;

/** An interface may have had more abstract methods before the Spring that we compile against. */
class LinkageTest {

  @Test
  void noClassOfTheStarterLacksAMethod() throws Exception {
    File starter =
        new File(Resultify.class.getProtectionDomain().getCodeSource().getLocation().toURI());
    try (JarFile jar = new JarFile(starter)) {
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
