package io.github.resultify.spring.slice;

import static org.assertj.core.api.Assertions.assertThat;

import io.vavr.control.Either;
import org.junit.jupiter.api.Test;
import org.springframework.beans.factory.annotation.Autowired;
import org.springframework.boot.webmvc.test.autoconfigure.WebMvcTest;
import org.springframework.context.annotation.Import;
import org.springframework.test.web.servlet.assertj.MockMvcTester;
import org.springframework.web.bind.annotation.GetMapping;
import org.springframework.web.bind.annotation.RestController;

@WebMvcTest(properties = "result.types=vavr")
@Import(NamedTypeSliceTest.Keys.class)
class NamedTypeSliceTest {

  record NoKey() {}

  @RestController
  static class Keys {
    @GetMapping("/key")
    Either<NoKey, String> key() {
      return Either.left(new NoKey());
    }
  }

  @Test
  void sliceReadsANamedType(@Autowired MockMvcTester mvc) {
    assertThat(mvc.get().uri("/key"))
        .hasStatus(423)
        .bodyJson()
        .extractingPath("code")
        .isEqualTo("no_key");
  }
}
