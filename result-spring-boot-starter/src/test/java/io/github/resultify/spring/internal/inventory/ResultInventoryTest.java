package io.github.resultify.spring.internal.inventory;

import static org.assertj.core.api.Assertions.assertThat;

import io.github.resultify.Result;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.springframework.beans.factory.support.DefaultListableBeanFactory;
import org.springframework.boot.test.context.runner.ApplicationContextRunner;
import org.springframework.context.annotation.Bean;
import org.springframework.context.annotation.Lazy;
import org.springframework.context.annotation.Scope;
import org.springframework.context.event.EventListener;
import org.springframework.scheduling.annotation.Scheduled;
import org.springframework.transaction.annotation.Transactional;
import reactor.core.publisher.Mono;

class ResultInventoryTest {

  interface Finder<T> {
    T find(String key);
  }

  @Transactional
  static class Books implements Finder<Result<String, Integer>> {
    @Override
    public Result<String, Integer> find(String key) {
      return Result.ok(key);
    }

    @Scheduled(fixedRate = 1000)
    private CompletableFuture<Result<Void, Integer>> reindex() {
      return null;
    }

    @EventListener
    Object anything(String event) {
      return event;
    }

    <T> Mono<T> generic(T value) {
      return Mono.just(value);
    }

    Mono<String> plain() {
      return Mono.empty();
    }
  }

  static class Names implements Finder<String> {
    @Override
    public String find(String key) {
      return key;
    }
  }

  static class Beans {
    @Bean
    @Lazy
    Books lazy() {
      throw new AssertionError("created");
    }

    @Bean
    @Scope("prototype")
    Stock prototype() {
      throw new AssertionError("created");
    }
  }

  interface Stock {
    Result<Integer, String> left();
  }

  private final ResultInventory inventory = ResultInventory.of(new DefaultListableBeanFactory());

  private static List<String> names(Stream<ResultMethod> methods) {
    return methods.map(method -> method.method().getName()).sorted().toList();
  }

  @Test
  void objectAndTypeVariablesCanGiveAResultButDeclareNone() {
    assertThat(names(inventory.methodsOf(Books.class).stream()))
        .containsExactly("anything", "find", "generic", "reindex");
    assertThat(names(inventory.declaredBy(Books.class).stream()))
        .containsExactly("find", "reindex");
  }

  @Test
  void typeVariableThatIsBoundToAnotherTypeGivesNone() {
    assertThat(inventory.methodsOf(Names.class)).isEmpty();
  }

  @Test
  void placesComeFromTheMethodAndSomeFromItsClass() {
    List<ResultMethod> methods = inventory.methodsOf(Books.class);

    assertThat(names(methods.stream().filter(method -> method.isAt(Place.SCHEDULED))))
        .containsExactly("reindex");
    assertThat(names(methods.stream().filter(method -> method.isAt(Place.EVENT_LISTENER))))
        .containsExactly("anything");
    assertThat(methods).allMatch(method -> method.isAt(Place.TRANSACTIONAL));
  }

  @Test
  void classIsScannedOncePerContext() {
    new ApplicationContextRunner()
        .run(
            context -> {
              ResultInventory own = ResultInventory.of(context);
              assertThat(own)
                  .isSameAs(ResultInventory.of(context.getBeanFactory()))
                  .isNotSameAs(inventory);
              assertThat(own.methodsOf(Books.class)).isSameAs(own.methodsOf(Books.class));
            });
  }

  @Test
  void lazyAndPrototypeBeansCountWithoutBeingCreated() {
    new ApplicationContextRunner()
        .withUserConfiguration(Beans.class)
        .run(
            context ->
                assertThat(
                        names(
                            ResultInventory.of(context).methodsOfBeans().stream()
                                .filter(ResultMethod::isDeclared)))
                    .containsExactly("find", "left", "reindex"));
  }
}
