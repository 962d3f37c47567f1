package com.example.frameworks.slices;

import static io.github.resultify.Result.err;
import static io.github.resultify.Result.ok;
import static org.assertj.core.api.Assertions.assertThat;
import static org.springframework.test.web.client.match.MockRestRequestMatchers.requestTo;
import static org.springframework.test.web.client.response.MockRestResponseCreators.withStatus;

import com.example.compatibility.ShippedSlices;
import io.github.resultify.Result;
import java.io.IOException;
import org.junit.jupiter.api.Nested;
import org.junit.jupiter.api.Test;
import org.springframework.beans.factory.annotation.Autowired;
import org.springframework.boot.data.r2dbc.test.autoconfigure.DataR2dbcTest;
import org.springframework.boot.graphql.test.autoconfigure.GraphQlTest;
import org.springframework.boot.restclient.test.autoconfigure.RestClientTest;
import org.springframework.context.annotation.Bean;
import org.springframework.context.annotation.Import;
import org.springframework.graphql.execution.ErrorType;
import org.springframework.graphql.test.tester.GraphQlTester;
import org.springframework.http.HttpStatus;
import org.springframework.http.MediaType;
import org.springframework.r2dbc.core.DatabaseClient;
import org.springframework.test.web.client.MockRestServiceServer;
import org.springframework.transaction.annotation.Transactional;
import org.springframework.web.client.support.RestClientHttpServiceGroupConfigurer;
import org.springframework.web.service.annotation.GetExchange;
import org.springframework.web.service.registry.ImportHttpServices;
import reactor.core.publisher.Mono;

class SlicesTest {

  @Test
  void starterRecognizesEverySlice() throws IOException {
    ShippedSlices.assertAreThoseOfBoot3And("WebClientTest");
  }

  static class Seats {
    @Transactional
    Mono<Result<Void, NoSeat>> book(DatabaseClient database, int seat) {
      return database
          .sql("insert into booking values (" + seat + ")")
          .then()
          .thenReturn(seat > 10 ? err(new NoSeat(seat)) : ok());
    }
  }

  @Nested
  @DataR2dbcTest
  @Import(Seats.class)
  class R2dbc {
    @Test
    void errRollsBack(@Autowired Seats seats, @Autowired DatabaseClient database) {
      database.sql("create table booking (seat int)").then().block();

      assertThat(seats.book(database, 1).block()).isEqualTo(ok());
      assertThat(seats.book(database, 11).block()).isEqualTo(err(new NoSeat(11)));

      assertThat(
              database.sql("select seat from booking").mapValue(Integer.class).all().toIterable())
          .containsExactly(1);
    }
  }

  @Nested
  @GraphQlTest(properties = "spring.graphql.schema.locations=classpath:frameworks/")
  class GraphQl {
    @Test
    void okIsTheValue(@Autowired GraphQlTester tester) {
      tester
          .document("{ seat(id: 1) }")
          .execute()
          .path("seat")
          .entity(String.class)
          .isEqualTo("A1");
    }

    @Test
    void errIsAnErrorWithTheStatusFromAComponent(@Autowired GraphQlTester tester) {
      tester
          .document("{ seat(id: 11) }")
          .execute()
          .errors()
          .satisfy(
              errors ->
                  assertThat(errors)
                      .singleElement()
                      .satisfies(
                          error ->
                              assertThat(error.getErrorType()).isEqualTo(ErrorType.NOT_FOUND)));
    }
  }

  interface RemoteSeats {
    @GetExchange("/seats/11")
    Result<String, NoSeat> seat();
  }

  /** Binds the group's client to a mock server. */
  @ImportHttpServices(group = "hall", types = RemoteSeats.class)
  static class MockedGroup {
    MockRestServiceServer server;

    @Bean
    RestClientHttpServiceGroupConfigurer mockServer() {
      return groups ->
          groups.forEachClient(
              (group, client) -> server = MockRestServiceServer.bindTo(client).build());
    }
  }

  @Nested
  @RestClientTest
  @Import(MockedGroup.class)
  class ServiceGroup {
    @Test
    void problemIsReadAsAnErr(@Autowired RemoteSeats seats, @Autowired MockedGroup group) {
      group
          .server
          .expect(requestTo("/seats/11"))
          .andRespond(
              withStatus(HttpStatus.NOT_FOUND)
                  .contentType(MediaType.APPLICATION_PROBLEM_JSON)
                  .body("{\"status\":404,\"code\":\"no_seat\",\"data\":{\"seat\":11}}"));

      assertThat(seats.seat()).isEqualTo(err(new NoSeat(11)));
    }
  }
}
