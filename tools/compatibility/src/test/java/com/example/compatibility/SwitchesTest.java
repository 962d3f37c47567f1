package com.example.compatibility;

import static org.assertj.core.api.Assertions.assertThat;

import io.github.resultify.spring.aop.ResultifyAutoConfiguration;
import io.github.resultify.spring.cache.ResultCacheAutoConfiguration;
import io.github.resultify.spring.transaction.ResultTransactionAutoConfiguration;
import java.util.stream.Stream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;
import org.springframework.boot.autoconfigure.AutoConfigurations;
import org.springframework.boot.test.context.runner.ApplicationContextRunner;

/** The JVM drops an annotation whose class is absent, and with it a condition of a newer Boot. */
class SwitchesTest {

  static Stream<Arguments> features() {
    return Stream.of(
        Arguments.of("resultify", ResultifyAutoConfiguration.class),
        Arguments.of("cache", ResultCacheAutoConfiguration.class),
        Arguments.of("transaction", ResultTransactionAutoConfiguration.class));
  }

  @ParameterizedTest
  @MethodSource("features")
  void featureIsOnUnlessSwitchedOff(String feature, Class<?> configuration) {
    ApplicationContextRunner runner =
        new ApplicationContextRunner().withConfiguration(AutoConfigurations.of(configuration));

    runner.run(context -> assertThat(context).hasSingleBean(configuration));
    runner
        .withPropertyValues("result." + feature + ".enabled=false")
        .run(context -> assertThat(context).doesNotHaveBean(configuration));
  }
}
