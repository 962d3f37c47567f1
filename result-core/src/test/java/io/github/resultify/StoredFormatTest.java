package io.github.resultify;

import static io.github.resultify.Result.err;
import static io.github.resultify.Result.ok;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.ObjectInputStream;
import java.util.Arrays;
import java.util.List;
import org.junit.jupiter.api.Test;

/**
 * Users keep these bytes in caches and queues. Never rewrite a sample; add one for a new format.
 */
class StoredFormatTest {

  @Test
  void javaSerializedFormat1Opens() throws Exception {
    try (ObjectInputStream in =
        new ObjectInputStream(getClass().getResourceAsStream("/stored/format-1.ser"))) {
      assertThat(in.readObject())
          .isEqualTo(
              List.of(
                  ok(42),
                  err("no"),
                  ok(),
                  err(),
                  ok(err(1L)),
                  ok(Arrays.asList(1, null)),
                  new Result.Partition<>(List.of(1), List.of("no"))));
    }
  }
}
