package com.example.contract;

import static io.github.resultify.Result.err;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.catchThrowable;

import io.github.resultify.ErrorCode;
import io.github.resultify.ErrorWrapper;
import io.github.resultify.Result;
import io.github.resultify.spring.client.ResultExchangeAdapter;
import io.github.resultify.spring.client.ResultWebClientAdapter;
import java.io.IOException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.springframework.http.HttpStatus;
import org.springframework.http.ProblemDetail;
import org.springframework.http.ResponseEntity;
import org.springframework.web.bind.annotation.GetMapping;
import org.springframework.web.bind.annotation.PathVariable;
import org.springframework.web.bind.annotation.ResponseStatus;
import org.springframework.web.bind.annotation.RestController;
import org.springframework.web.client.RestClient;
import org.springframework.web.client.RestClientResponseException;
import org.springframework.web.reactive.function.client.WebClient;
import org.springframework.web.reactive.function.client.WebClientResponseException;
import org.springframework.web.service.annotation.GetExchange;
import org.springframework.web.service.invoker.HttpServiceProxyFactory;

/**
 * Two versions of one service, and the client of the first. Each operation has changed in one way,
 * and what the contract test says of it must be what the client then does.
 */
class ChangedServiceTest {

  sealed interface RideError {}

  record NoDriver(String city, int minutes) implements RideError {}

  record Closed() implements RideError {}

  sealed interface ErrorWithFallback {
    @ErrorWrapper
    record Known(RideError error) implements ErrorWithFallback {}

    @ErrorWrapper
    record Unknown(ProblemDetail problem) implements ErrorWithFallback {}
  }

  interface Rides {
    @GetExchange("/{change}")
    ResponseEntity<Result<String, RideError>> strict(@PathVariable String change);

    @GetExchange("/{change}")
    ResponseEntity<Result<String, ErrorWithFallback>> withFallback(@PathVariable String change);
  }

  private static final NoDriver SENT = new NoDriver("Oslo", 5);

  @RestController
  static class First {
    @GetMapping({
      "/renamed",
      "/kept",
      "/status",
      "/member-gone",
      "/member-type",
      "/new-code",
      "/new-member",
      "/code-gone",
      "/operation-gone",
      "/listed"
    })
    Result<String, RideError> ride() {
      return err(SENT);
    }
  }

  @RestController
  static class Second {
    sealed interface Renamed {
      record NobodyDrives(String city, int minutes) implements Renamed {}

      record Closed() implements Renamed {}
    }

    sealed interface Kept {
      @ErrorCode("no_driver")
      record NobodyDrives(String city, int minutes) implements Kept {}

      record Closed() implements Kept {}
    }

    sealed interface Status {
      @ResponseStatus(HttpStatus.GONE)
      record NoDriver(String city, int minutes) implements Status {}

      record Closed() implements Status {}
    }

    sealed interface MemberGone {
      record NoDriver(String city) implements MemberGone {}

      record Closed() implements MemberGone {}
    }

    sealed interface MemberType {
      record NoDriver(String city, Duration minutes) implements MemberType {}

      record Closed() implements MemberType {}
    }

    sealed interface NewCode {
      record NoDriver(String city, int minutes) implements NewCode {}

      record Closed() implements NewCode {}

      record Flooded() implements NewCode {}
    }

    sealed interface NewMember {
      record NoDriver(String city, int minutes, boolean surge) implements NewMember {}

      record Closed() implements NewMember {}
    }

    @GetMapping("/renamed")
    Result<String, Renamed> renamed() {
      return err(new Renamed.NobodyDrives("Oslo", 5));
    }

    @GetMapping("/kept")
    Result<String, Kept> kept() {
      return err(new Kept.NobodyDrives("Oslo", 5));
    }

    @GetMapping("/status")
    Result<String, Status> status() {
      return err(new Status.NoDriver("Oslo", 5));
    }

    @GetMapping("/member-gone")
    Result<String, MemberGone> memberGone() {
      return err(new MemberGone.NoDriver("Oslo"));
    }

    @GetMapping("/member-type")
    Result<String, MemberType> memberType() {
      return err(new MemberType.NoDriver("Oslo", Duration.ofMinutes(5)));
    }

    @GetMapping("/new-code")
    Result<String, NewCode> newCode() {
      return err(new NewCode.Flooded());
    }

    @GetMapping("/new-member")
    Result<String, NewMember> newMember() {
      return err(new NewMember.NoDriver("Oslo", 5, true));
    }

    @GetMapping({"/code-gone", "/new-operation"})
    Result<String, NoDriver> codeGone() {
      return err(SENT);
    }

    @GetMapping("/listed")
    Result<String, List<RideError>> listed() {
      return err(List.of(SENT));
    }
  }

  @AutoClose
  private static final Service FIRST = Service.start(First.class, "result.web.default-status=409");

  @AutoClose
  private static final Service SECOND =
      Service.start(Second.class, "result.web.default-status=409");

  /** The heading and the sentence that the test's message has for each path. */
  private static final Map<String, String> SAID = new HashMap<>();

  @BeforeAll
  static void compare(@TempDir Path folder) throws IOException {
    Path file = folder.resolve("errors.md");
    FIRST.update(file);
    String heading = "";
    String sentence = "";
    for (String line : catchThrowable(() -> SECOND.verify(file)).getMessage().lines().toList()) {
      if (line.endsWith(":")) {
        heading = line;
      } else if (line.startsWith("- ")) {
        sentence = line.substring(1);
      } else if (line.startsWith("  ")) {
        for (String operation : line.strip().split(", ")) {
          SAID.merge(operation.replace("GET /", ""), heading + sentence, String::concat);
        }
      }
    }
  }

  private static List<Rides> clientsOf(Service service) {
    return Stream.of(
            ResultExchangeAdapter.create(RestClient.create(service.url())),
            ResultWebClientAdapter.create(WebClient.create(service.url())))
        .map(
            adapter ->
                HttpServiceProxyFactory.builderFor(adapter).build().createClient(Rides.class))
        .toList();
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
      renamed        | Breaks clients: Gone: no_driver. New in its place: nobody_drives. If it is a rename, keep the code with @ErrorCode.
      member-gone    | Breaks clients: The member data.minutes of no_driver is gone.
      member-type    | Breaks clients: The member data.minutes of no_driver was integer and is string.
      operation-gone | Breaks clients: An operation is gone.
      listed         | Breaks clients: Gone: closed, no_driver. New in its place: closed (in a list), no_driver (in a list).
      new-code       | Breaks typed clients that have no fallback case: New: flooded.
      """)
  void clientLosesItsCaseAndOnlyAFallbackKeepsItFromThrowing(String change, String said) {
    assertThat(SAID.get(change)).startsWith(said);
    for (Rides client : clientsOf(FIRST)) {
      assertThat(client.strict(change).getBody()).isEqualTo(err(SENT));
    }
    for (Rides client : clientsOf(SECOND)) {
      assertThatThrownBy(() -> client.strict(change))
          .isInstanceOfAny(RestClientResponseException.class, WebClientResponseException.class);
      assertThat(client.withFallback(change).getBody().unwrapErr())
          .isInstanceOf(ErrorWithFallback.Unknown.class);
    }
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
      kept          | 409 |
      new-member    | 409 | Compatible: The member data.surge of no_driver is new.
      code-gone     | 409 | Compatible: Gone: closed.
      new-operation | 409 | Compatible: An operation is new, or has its first errors.
      status        | 410 | Breaks clients: The status of no_driver was 409 and is 410.
      """)
  void clientKeepsItsCaseAndSeesTheStatus(String change, int status, String said) {
    assertThat(SAID.get(change)).isEqualTo(said);
    for (Rides client : clientsOf(SECOND)) {
      assertThat(client.strict(change))
          .returns(err(SENT), ResponseEntity::getBody)
          .returns(status, response -> response.getStatusCode().value());
      assertThat(client.withFallback(change).getBody())
          .isEqualTo(err(new ErrorWithFallback.Known(SENT)));
    }
  }
}
