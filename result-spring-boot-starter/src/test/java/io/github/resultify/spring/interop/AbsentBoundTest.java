package io.github.resultify.spring.interop;

import static org.assertj.core.api.Assertions.assertThat;

import io.github.resultify.Result;
import io.github.resultify.spring.TestApp;
import io.vavr.control.Either;
import java.lang.annotation.Retention;
import java.lang.annotation.RetentionPolicy;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.springframework.beans.factory.aot.AotServices;
import org.springframework.beans.factory.aot.BeanRegistrationAotProcessor;
import org.springframework.beans.factory.support.BeanDefinitionRegistry;
import org.springframework.beans.factory.support.RegisteredBean;
import org.springframework.beans.factory.support.RootBeanDefinition;
import org.springframework.boot.test.context.runner.ApplicationContextRunner;
import org.springframework.core.OverridingClassLoader;

/** A bean's signatures and annotations may name a library that the application lacks. */
class AbsentBoundTest {

  public static class Absent {}

  public static class NeedsAbsent {
    public <T extends Absent> Either<String, T> either(Class<T> type) {
      return Either.left("none");
    }

    public <T extends Absent> Result<T, String> result(Class<T> type) {
      return Result.err("none");
    }
  }

  public static class Store<T> {
    public Object put(T value) {
      return value;
    }
  }

  public static class OverridesWithAbsent extends Store<List<Absent>> {
    @Override
    public Object put(List<Absent> value) {
      return value;
    }
  }

  public enum AbsentMode {
    ON
  }

  @Retention(RetentionPolicy.RUNTIME)
  public @interface Mode {
    AbsentMode value();
  }

  /** Spring itself starts with this bean only while it is lazy. */
  public static class AnnotatedWithAbsent {
    @Mode(AbsentMode.ON)
    public Either<String, String> either() {
      return Either.left("none");
    }

    @Mode(AbsentMode.ON)
    public Result<String, String> result() {
      return Result.err("none");
    }
  }

  @ParameterizedTest
  @ValueSource(strings = {"", "vavr"})
  void applicationStarts(String types) throws ClassNotFoundException {
    ClassLoader loader = withoutAbsent();

    new ApplicationContextRunner()
        .withConfiguration(TestApp.starter())
        .withBean(loader.loadClass(NeedsAbsent.class.getName()))
        .withBean(loader.loadClass(OverridesWithAbsent.class.getName()))
        .withPropertyValues("result.types=" + types)
        .run(context -> assertThat(context).hasNotFailed());
  }

  @Test
  void applicationStartsWithALazyBeanWhoseAnnotationCannotBeRead() throws ClassNotFoundException {
    RootBeanDefinition lazy =
        new RootBeanDefinition(withoutAbsent().loadClass(AnnotatedWithAbsent.class.getName()));
    lazy.setLazyInit(true);

    new ApplicationContextRunner()
        .withConfiguration(TestApp.starter())
        .withInitializer(
            context -> ((BeanDefinitionRegistry) context).registerBeanDefinition("lazy", lazy))
        .run(
            context -> {
              assertThat(context).hasNotFailed();
              RegisteredBean bean = RegisteredBean.of(context.getBeanFactory(), "lazy");
              assertThat(
                      AotServices.factories().load(BeanRegistrationAotProcessor.class).stream()
                          .filter(
                              processor ->
                                  processor.getClass().getSimpleName().equals("ResultHints"))
                          .map(processor -> processor.processAheadOfTime(bean)))
                  .singleElement()
                  .isNotNull();
            });
  }

  private ClassLoader withoutAbsent() {
    return new OverridingClassLoader(getClass().getClassLoader()) {
      @Override
      protected boolean isEligibleForOverriding(String name) {
        return name.startsWith(AbsentBoundTest.class.getName());
      }

      @Override
      protected Class<?> loadClassForOverriding(String name) throws ClassNotFoundException {
        if (name.startsWith(Absent.class.getName())) {
          throw new ClassNotFoundException(name);
        }
        return super.loadClassForOverriding(name);
      }
    };
  }
}
