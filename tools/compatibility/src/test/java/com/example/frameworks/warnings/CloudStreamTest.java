package com.example.frameworks.warnings;

import static io.github.resultify.Result.err;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import io.github.resultify.ErrException;
import io.github.resultify.Result;
import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.function.BiFunction;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.regex.Pattern;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.ExtendWith;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.springframework.boot.WebApplicationType;
import org.springframework.boot.autoconfigure.EnableAutoConfiguration;
import org.springframework.boot.builder.SpringApplicationBuilder;
import org.springframework.boot.test.system.CapturedOutput;
import org.springframework.boot.test.system.OutputCaptureExtension;
import org.springframework.cloud.stream.binder.test.InputDestination;
import org.springframework.cloud.stream.binder.test.OutputDestination;
import org.springframework.cloud.stream.binder.test.TestChannelBinderConfiguration;
import org.springframework.context.ConfigurableApplicationContext;
import org.springframework.context.annotation.Bean;
import org.springframework.context.annotation.Import;
import org.springframework.context.annotation.Lazy;
import org.springframework.messaging.Message;
import org.springframework.messaging.support.ErrorMessage;
import org.springframework.messaging.support.GenericMessage;
import reactor.core.publisher.Flux;
import reactor.core.publisher.Mono;

@ExtendWith(OutputCaptureExtension.class)
class CloudStreamTest {

  @EnableAutoConfiguration
  @Import(TestChannelBinderConfiguration.class)
  static class Application {
    final List<Throwable> failures = new CopyOnWriteArrayList<>();

    @Bean
    Consumer<ErrorMessage> failed() {
      return message -> failures.add(message.getPayload());
    }
  }

  static Result<String, String> reserve(String item) {
    return item.equals("tea") ? Result.ok("reserved") : err("sold out");
  }

  static class Lambda {
    @Bean
    Function<String, Result<String, String>> orders() {
      return CloudStreamTest::reserve;
    }
  }

  /** No function by its type; the definition makes it one. */
  public static class Orders {
    public Result<String, String> handle(String item) {
      return reserve(item);
    }
  }

  static class PlainObject {
    @Bean
    Orders orders() {
      return new Orders();
    }

    /** Spring Cloud Function takes an application's only function bean for any other name. */
    @Bean
    Consumer<String> second() {
      return message -> {};
    }
  }

  static class Remedied {
    @Bean
    Function<String, String> orders() {
      return item -> reserve(item).orThrow();
    }
  }

  static class Reserving implements Function<String, Result<String, String>> {
    @Override
    public Result<String, String> apply(String item) {
      return reserve(item);
    }
  }

  enum Size {
    SMALL
  }

  static class OtherShapes {
    @Bean
    Function<Flux<String>, Flux<Message<Result<String, String>>>> stream() {
      return items -> items.map(item -> new GenericMessage<>(reserve(item)));
    }

    @Bean
    @Lazy
    Supplier<Mono<Result<String, String>>> lazy() {
      return () -> Mono.just(reserve("tea"));
    }

    @Bean
    BiFunction<String, String, Result<String, String>> pair() {
      return (item, other) -> reserve(item);
    }

    @Bean
    Function<String, ?> knownByItsClass() {
      return new Reserving();
    }

    @Bean
    Function<Result<String, String>, String> takesAResult() {
      return Result::toString;
    }

    @Bean
    Supplier<Enum<?>> recursiveType() {
      return () -> Size.SMALL;
    }

    @Bean
    Function<String, Result<String, String>> ownUse() {
      return CloudStreamTest::reserve;
    }
  }

  @EnableAutoConfiguration
  @Import(TestChannelBinderConfiguration.class)
  static class SingleFunction {
    @Bean
    Function<String, String> orders() {
      return item -> "reserved";
    }
  }

  private static ConfigurableApplicationContext start(Class<?>... beans) {
    return new SpringApplicationBuilder(Application.class)
        .sources(beans)
        .web(WebApplicationType.NONE)
        .run(
            "--spring.sql.init.mode=never",
            "--spring.cloud.function.definition=orders",
            "--spring.cloud.function.ineligible-definitions=ownUse",
            "--spring.cloud.stream.bindings.orders-in-0.consumer.max-attempts=1",
            "--spring.cloud.stream.bindings.orders-in-0.error-handler-definition=failed");
  }

  /** The test binder delivers on the sender's thread. */
  private static String replyTo(String item, ConfigurableApplicationContext context) {
    context.getBean(InputDestination.class).send(new GenericMessage<>(item.getBytes(UTF_8)));
    Message<byte[]> reply = context.getBean(OutputDestination.class).receive(0, "orders-out-0");
    return reply == null ? null : new String(reply.getPayload(), UTF_8);
  }

  private static List<String> warnedOf(CapturedOutput output) {
    return Pattern.compile("The function bean '(\\w+)' returns a Result.*orThrow\\(\\)")
        .matcher(output.getOut())
        .results()
        .map(match -> match.group(1))
        .toList();
  }

  @ParameterizedTest
  @ValueSource(classes = {Lambda.class, PlainObject.class})
  void errPassesForASuccessSoStartUpWarns(Class<?> function, CapturedOutput output) {
    try (var context = start(function)) {
      assertThat(replyTo("coffee", context)).isEqualTo("{\"err\":\"sold out\"}");
      assertThat(context.getBean(Application.class).failures).isEmpty();
      assertThat(warnedOf(output)).containsExactly("orders");
    }
  }

  @Test
  void withOrThrowTheErrFailsTheMessage(CapturedOutput output) {
    try (var context = start(Remedied.class)) {
      assertThat(replyTo("tea", context)).isEqualTo("reserved");
      assertThat(replyTo("coffee", context)).isNull();
      assertThat(context.getBean(Application.class).failures)
          .singleElement()
          .satisfies(failure -> assertThat(failure).hasRootCauseInstanceOf(ErrException.class));
      assertThat(warnedOf(output)).isEmpty();
    }
  }

  @Test
  void everyFunctionWhoseOutputHoldsAResultIsNamedOnce(CapturedOutput output) {
    start(Remedied.class, OtherShapes.class).close();

    assertThat(warnedOf(output))
        .containsExactlyInAnyOrder("stream", "lazy", "pair", "knownByItsClass");
  }

  @Test
  void onlyFunctionOfAnApplicationIsBoundWithoutADefinition() {
    try (var context =
        new SpringApplicationBuilder(SingleFunction.class)
            .web(WebApplicationType.NONE)
            .run("--spring.sql.init.mode=never")) {
      assertThat(replyTo("tea", context)).isEqualTo("reserved");
    }
  }
}
