package com.example.tickets.concerts;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.catchThrowable;

import io.github.resultify.Result;
import io.github.resultify.spring.test.ErrorContract;
import jakarta.persistence.Entity;
import jakarta.persistence.Id;
import java.nio.file.Path;
import org.springframework.boot.autoconfigure.ImportAutoConfiguration;
import org.springframework.boot.test.autoconfigure.json.AutoConfigureJson;
import org.springframework.boot.test.context.runner.WebApplicationContextRunner;
import org.springframework.boot.webmvc.autoconfigure.DispatcherServletAutoConfiguration;
import org.springframework.boot.webmvc.test.autoconfigure.AutoConfigureWebMvc;
import org.springframework.context.annotation.Profile;
import org.springframework.web.bind.annotation.GetMapping;
import org.springframework.web.bind.annotation.PutMapping;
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

  record StaleCustomer() {}

  record EditConflict() {}

  @RestController
  @Profile("before")
  static class BeforeTheRename {
    @PutMapping("/customers/{id}")
    Result<String, StaleCustomer> rename() {
      return Result.err(new StaleCustomer());
    }
  }

  @RestController
  @Profile("after")
  static class AfterTheRename {
    @PutMapping("/customers/{id}")
    Result<String, EditConflict> rename() {
      return Result.err(new EditConflict());
    }
  }

  /** Returns the message of the contract test. */
  public static String renameACase(Path contract) {
    WebApplicationContextRunner both =
        RUNNER
            .withPropertyValues("result.web.statuses.Record=409")
            .withUserConfiguration(BeforeTheRename.class, AfterTheRename.class);
    StringBuilder message = new StringBuilder();
    both.withPropertyValues("spring.profiles.active=before")
        .withSystemProperties("result.contract.update=true")
        .run(context -> ErrorContract.of(context).verify(contract));
    both.withPropertyValues("spring.profiles.active=after")
        .run(
            context ->
                message.append(
                    catchThrowable(() -> ErrorContract.of(context).verify(contract)).getMessage()));
    return message.toString();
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
