package com.example.tickets.concerts;

import static org.assertj.core.api.Assertions.assertThat;

import io.github.resultify.Result;
import jakarta.persistence.Entity;
import jakarta.persistence.Id;
import org.springframework.boot.autoconfigure.ImportAutoConfiguration;
import org.springframework.boot.test.autoconfigure.json.AutoConfigureJson;
import org.springframework.boot.test.context.runner.WebApplicationContextRunner;
import org.springframework.boot.webmvc.autoconfigure.DispatcherServletAutoConfiguration;
import org.springframework.boot.webmvc.test.autoconfigure.AutoConfigureWebMvc;
import org.springframework.context.annotation.Profile;
import org.springframework.web.bind.annotation.GetMapping;
import org.springframework.web.bind.annotation.RestController;

/** Starts applications that make the mistakes whose warnings the manual quotes. */
public final class Mistakes {

  private static final WebApplicationContextRunner RUNNER =
      new WebApplicationContextRunner().withUserConfiguration(WebOnly.class);

  private Mistakes() {}

  @AutoConfigureWebMvc
  @AutoConfigureJson
  @ImportAutoConfiguration(DispatcherServletAutoConfiguration.class)
  static class WebOnly {}

  @Entity
  static class Ticket {
    @Id public long id;
  }

  record Cancelled(Ticket ticket) {}

  // The profile keeps it out of the example, whose component scan finds it.
  @RestController
  @Profile("leak")
  static class LeakingController {
    @GetMapping("/cancelled")
    Result<String, Cancelled> cancelled() {
      return Result.err(new Cancelled(new Ticket()));
    }
  }

  public static void forgetTheStatuses() {
    RUNNER
        .withBean(ConcertController.class, new Concerts(null))
        .run(context -> assertThat(context).hasNotFailed());
  }

  public static void putAnEntityInAnError() {
    RUNNER
        .withPropertyValues("spring.profiles.active=leak", "result.web.statuses.cancelled=410")
        .withUserConfiguration(LeakingController.class)
        .run(context -> assertThat(context).hasNotFailed());
  }
}
