package io.github.resultify.benchmarks.subject;

import java.util.stream.Collectors;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.Level;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;
import org.openjdk.jmh.annotations.Threads;
import org.springframework.beans.factory.BeanFactory;
import org.springframework.boot.Banner;
import org.springframework.boot.WebApplicationType;
import org.springframework.boot.autoconfigure.AutoConfiguration;
import org.springframework.boot.autoconfigure.EnableAutoConfiguration;
import org.springframework.boot.builder.SpringApplicationBuilder;
import org.springframework.boot.context.annotation.ImportCandidates;
import org.springframework.cache.annotation.EnableCaching;
import org.springframework.context.annotation.Bean;
import org.springframework.scheduling.annotation.EnableScheduling;

/**
 * Creates a prototype bean without a Result, which every bean post-processor gets to see. Two
 * applications take turns, an iteration each: first with the starter, then without.
 */
@State(Scope.Benchmark)
public class ShortLived {

  @EnableAutoConfiguration
  @EnableCaching
  @EnableScheduling
  static class Application {
    @Bean
    @org.springframework.context.annotation.Scope("prototype")
    Basket basket() {
      return new Basket();
    }
  }

  static class Basket {}

  private BeanFactory beans = start(starterNames());
  private BeanFactory resting = start("");

  private static String starterNames() {
    return ImportCandidates.load(AutoConfiguration.class, null).getCandidates().stream()
        .filter(name -> name.startsWith("io.github.resultify"))
        .collect(Collectors.joining(","));
  }

  private static BeanFactory start(String excluded) {
    return new SpringApplicationBuilder(Application.class)
        .bannerMode(Banner.Mode.OFF)
        .web(WebApplicationType.NONE)
        .properties("logging.level.root=error", "spring.autoconfigure.exclude=" + excluded)
        .run();
  }

  @Setup(Level.Iteration)
  public void takeTurns() {
    BeanFactory next = resting;
    resting = beans;
    beans = next;
  }

  @Benchmark
  @Threads(2)
  public Object prototype() {
    return beans.getBean("basket");
  }
}
