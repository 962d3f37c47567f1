package com.example.cinema.extras;

import static io.github.resultify.spring.test.ResultMockMvc.results;
import static org.assertj.core.api.Assertions.assertThat;

import com.example.cinema.extras.SeatController.NoSuchSeat;
import com.example.cinema.extras.SeatController.Ticket;
import io.vavr.collection.List;
import io.vavr.collection.Seq;
import io.vavr.control.Try;
import io.vavr.control.Validation;
import java.io.FileNotFoundException;
import org.junit.jupiter.api.Test;
import org.springframework.beans.factory.annotation.Autowired;
import org.springframework.boot.SpringBootConfiguration;
import org.springframework.boot.autoconfigure.EnableAutoConfiguration;
import org.springframework.boot.test.context.SpringBootTest;
import org.springframework.context.annotation.Import;
import org.springframework.jdbc.core.simple.JdbcClient;
import org.springframework.test.web.servlet.assertj.MockMvcTester;
import org.springframework.test.web.servlet.setup.MockMvcBuilders;
import org.springframework.web.bind.annotation.GetMapping;
import org.springframework.web.bind.annotation.PathVariable;
import org.springframework.web.bind.annotation.RestController;
import org.springframework.web.context.WebApplicationContext;

/** The example of the manual. One run has Vavr 0.10, and the others 1.0. */
@SpringBootTest(properties = {"spring.config.name=cinema", "spring.sql.init.mode=never"})
class VavrTest {

  @SpringBootConfiguration
  @EnableAutoConfiguration
  @Import(SeatController.class)
  static class Cinema {}

  @RestController
  static class OtherTypes {
    @GetMapping("/try/{found}")
    Try<Ticket> attempt(@PathVariable boolean found) {
      return found ? Try.success(new Ticket(1)) : Try.failure(new FileNotFoundException());
    }

    @GetMapping("/validation/{valid}")
    Validation<Seq<NoSuchSeat>, Ticket> validation(@PathVariable boolean valid) {
      return valid
          ? Validation.valid(new Ticket(1))
          : Validation.invalid(List.of(new NoSuchSeat(0)));
    }
  }

  @Autowired private WebApplicationContext context;
  @Autowired private JdbcClient jdbc;

  @Test
  void leftIsAProblemAndRollsBack() {
    jdbc.sql("create table ticket (seat int)").update();
    MockMvcTester mvc = MockMvcTester.from(context);

    assertThat(mvc.post().uri("/seats/7")).hasStatusOk().hasBodyTextEqualTo("{\"seat\":7}");
    assertThat(mvc.post().uri("/seats/101"))
        .hasStatus(404)
        .bodyJson()
        .isLenientlyEqualTo(
            "{'title':'Not Found','status':404,'instance':'/seats/101','code':'no_such_seat','data':{'seat':101}}");
    assertThat(jdbc.sql("select seat from ticket").query(Integer.class).list()).containsExactly(7);
  }

  @Test
  void openApiHasTheValueAndTheError() {
    assertThat(MockMvcTester.from(context).get().uri("/v3/api-docs"))
        .bodyText()
        .contains("#/components/schemas/Ticket", "no_such_seat")
        .doesNotContain("Either");
  }

  @Test
  void tryAndValidationWorkInAStandaloneSetup() {
    MockMvcTester mvc =
        MockMvcTester.create(
            MockMvcBuilders.standaloneSetup(new OtherTypes())
                .apply(
                    results(
                        "result.types=vavr",
                        "result.web.statuses.FileNotFoundException=410",
                        "result.web.statuses.NoSuchSeat=404"))
                .build());

    assertThat(mvc.get().uri("/try/true")).hasBodyTextEqualTo("{\"seat\":1}");
    assertThat(mvc.get().uri("/try/false")).hasStatus(410);
    assertThat(mvc.get().uri("/validation/true")).hasBodyTextEqualTo("{\"seat\":1}");
    assertThat(mvc.get().uri("/validation/false")).hasStatus(404);
  }
}
