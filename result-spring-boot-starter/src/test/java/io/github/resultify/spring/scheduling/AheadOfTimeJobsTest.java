package io.github.resultify.spring.scheduling;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.File;
import java.io.IOException;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import javax.tools.ToolProvider;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.springframework.aot.generate.DefaultGenerationContext;
import org.springframework.aot.generate.FileSystemGeneratedFiles;
import org.springframework.aot.generate.NameGenerator;
import org.springframework.beans.BeanUtils;
import org.springframework.context.ApplicationContextInitializer;
import org.springframework.context.annotation.AnnotationConfigApplicationContext;
import org.springframework.context.aot.ApplicationContextAotGenerator;
import org.springframework.context.support.GenericApplicationContext;
import org.springframework.javapoet.ClassName;
import org.springframework.scheduling.annotation.ScheduledAnnotationBeanPostProcessor;
import org.springframework.test.util.ReflectionTestUtils;

/** Both ways to a Result job work in an application that starts from AOT-generated code. */
class AheadOfTimeJobsTest {

  private static final String CLASS_PATH = System.getProperty("java.class.path");

  @TempDir Path directory;

  @Test
  void jobInABeanDefinition() throws Exception {
    start(generate(ProcessorChoiceTest.ByClass.class), ResultScheduledProcessor.class);
  }

  @Test
  void jobBehindAnInterface() throws Exception {
    start(
        generate(ProcessorChoiceTest.ByInterface.class),
        ScheduledAnnotationBeanPostProcessor.class);
  }

  /** Writes and compiles the code, and returns the name of its initializer. */
  private String generate(Class<?> jobs) throws IOException {
    AnnotationConfigApplicationContext source = new AnnotationConfigApplicationContext();
    source.register(ProcessorChoiceTest.Scheduling.class, jobs);
    DefaultGenerationContext generation =
        new DefaultGenerationContext(
            new NameGenerator(ClassName.get(getClass())),
            new FileSystemGeneratedFiles(kind -> directory));
    ClassName initializer =
        new ApplicationContextAotGenerator().processAheadOfTime(source, generation);
    generation.writeGeneratedContent();
    try (Stream<Path> files = Files.walk(directory)) {
      String[] arguments =
          Stream.concat(
                  Stream.of("-proc:none", "-cp", CLASS_PATH),
                  files.map(Path::toString).filter(name -> name.endsWith(".java")))
              .toArray(String[]::new);
      assertThat(ToolProvider.getSystemJavaCompiler().run(null, null, null, arguments)).isZero();
    }
    return initializer.reflectionName();
  }

  /** The generated classes use package-private ones, so all need the same class loader. */
  private void start(String initializer, Class<?> processor) throws Exception {
    List<URL> path = new ArrayList<>(List.of(directory.toUri().toURL()));
    for (String entry : CLASS_PATH.split(File.pathSeparator, -1)) {
      path.add(Path.of(entry).toUri().toURL());
    }
    ClassLoader usual = Thread.currentThread().getContextClassLoader();
    try (URLClassLoader loader =
        new URLClassLoader(path.toArray(URL[]::new), ClassLoader.getPlatformClassLoader())) {
      Thread.currentThread().setContextClassLoader(loader);
      ReflectionTestUtils.invokeMethod(
          loader.loadClass(getClass().getName()),
          "check",
          loader.loadClass(initializer),
          loader.loadClass(processor.getName()));
    } finally {
      Thread.currentThread().setContextClassLoader(usual);
    }
  }

  static void check(
      Class<ApplicationContextInitializer<GenericApplicationContext>> initializer,
      Class<?> processor) {
    try (GenericApplicationContext context = new GenericApplicationContext()) {
      BeanUtils.instantiateClass(initializer).initialize(context);
      context.refresh();
      ProcessorChoiceTest.assertErrFailsOnlyItsJob(context, processor);
    }
  }
}
