package io.github.resultify.assertj;

import static io.github.resultify.assertj.ResultAssert.assertThat;

import io.github.resultify.Result;
import org.junit.jupiter.api.Test;

/** The example that this module's Javadoc quotes. */
class JavadocExamplesTest {

  @Test
  void resultAssert() {

    Result<Integer, String> reserved = Result.ok(2);
    assertThat(reserved).hasValue(2);

    Result<Integer, String> refused = Result.err("sold out");
    assertThat(refused).hasError("sold out");
    assertThat(refused).error().asString().startsWith("sold");
  }
}
