package io.github.resultify.spring.internal.contract;

import static io.github.resultify.Result.err;
import static org.assertj.core.api.Assertions.assertThat;
import static org.springframework.aot.hint.predicate.RuntimeHintsPredicates.reflection;

import io.github.resultify.Result;
import io.github.resultify.spring.http.ThrowsErr;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import org.junit.jupiter.api.Test;
import org.springframework.aot.generate.DefaultGenerationContext;
import org.springframework.aot.generate.InMemoryGeneratedFiles;
import org.springframework.aot.generate.NameGenerator;
import org.springframework.beans.factory.aot.AotServices;
import org.springframework.beans.factory.aot.BeanRegistrationAotContribution;
import org.springframework.beans.factory.aot.BeanRegistrationAotProcessor;
import org.springframework.beans.factory.support.DefaultListableBeanFactory;
import org.springframework.beans.factory.support.RegisteredBean;
import org.springframework.beans.factory.support.RootBeanDefinition;
import org.springframework.core.OverridingClassLoader;
import org.springframework.javapoet.ClassName;

class ResultHintsTest {

  record Price(long cents) {}

  record Product(Price price) {}

  record Warehouse(String name) {}

  sealed interface OrderError {}

  sealed interface StockError extends OrderError {}

  record OutOfStock(Warehouse warehouse) implements StockError {
    String detail() {
      return "None left";
    }
  }

  enum Refusal implements OrderError {
    TOO_LATE
  }

  interface Client<E> {
    CompletableFuture<Result<List<Product>, List<E>>> order();
  }

  interface OrderClient extends Client<OrderError> {}

  private static BeanRegistrationAotContribution process(Class<?> type) {
    DefaultListableBeanFactory beans = new DefaultListableBeanFactory();
    beans.registerBeanDefinition("bean", new RootBeanDefinition(type));
    return AotServices.factories().load(BeanRegistrationAotProcessor.class).stream()
        .filter(ResultHints.class::isInstance)
        .findFirst()
        .orElseThrow()
        .processAheadOfTime(RegisteredBean.of(beans, "bean"));
  }

  @Test
  void valueAndEveryCaseAreRegistered() {
    DefaultGenerationContext generation =
        new DefaultGenerationContext(
            new NameGenerator(ClassName.get("test", "App")), new InMemoryGeneratedFiles());

    process(OrderClient.class).applyTo(generation, null);

    assertThat(generation.getRuntimeHints())
        .matches(reflection().onMethodInvocation(Price.class, "cents"))
        .matches(reflection().onMethodInvocation(OutOfStock.class, "warehouse"))
        .matches(reflection().onMethodInvocation(OutOfStock.class, "detail"))
        .matches(reflection().onMethodInvocation(Warehouse.class, "name"))
        .matches(
            reflection().onConstructorInvocation(OutOfStock.class.getDeclaredConstructors()[0]))
        .matches(reflection().onFieldAccess(Refusal.class, "TOO_LATE"))
        .matches(reflection().onType(StockError.class))
        .matches(reflection().onType(OrderError.class));
  }

  @Test
  void otherBeansGetNoHints() {
    assertThat(process(Product.class)).isNull();
  }

  public static class Absent {}

  public static class InSignatures {
    private List<Absent> list() {
      return List.of();
    }

    Optional<Absent> optional() {
      return Optional.empty();
    }

    Result<Absent, String> result() {
      return err("");
    }

    Result<String, String> usable() {
      return err("");
    }
  }

  public static class InDescriptor {
    Absent bare() {
      return null;
    }
  }

  @Test
  void typeOfAnAbsentLibraryIsPassedOver() throws ClassNotFoundException {
    ClassLoader without =
        new OverridingClassLoader(getClass().getClassLoader()) {
          @Override
          protected boolean isEligibleForOverriding(String name) {
            return name.startsWith(ResultHintsTest.class.getName());
          }

          @Override
          protected Class<?> loadClassForOverriding(String name) throws ClassNotFoundException {
            if (name.equals(Absent.class.getName())) {
              throw new ClassNotFoundException(name);
            }
            return super.loadClassForOverriding(name);
          }
        };

    assertThat(process(without.loadClass(InSignatures.class.getName()))).isNotNull();
    assertThat(process(without.loadClass(InDescriptor.class.getName()))).isNull();
  }

  static class Throwing {
    @ThrowsErr(OrderError.class)
    void order() {}
  }

  @Test
  void thrownErrorsAreRegisteredToo() {
    DefaultGenerationContext generation =
        new DefaultGenerationContext(
            new NameGenerator(ClassName.get("test", "App")), new InMemoryGeneratedFiles());

    process(Throwing.class).applyTo(generation, null);

    assertThat(generation.getRuntimeHints())
        .matches(reflection().onMethodInvocation(OutOfStock.class, "warehouse"));
  }
}
