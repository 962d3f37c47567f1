package io.github.resultify;

import static io.github.resultify.Result.err;
import static io.github.resultify.Result.ok;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.ObjectInputStream;
import java.io.ObjectOutputStream;
import java.util.ArrayList;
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

  @Test
  void errExceptionOfFormat3Opens() throws Exception {
    try (ObjectInputStream in =
        new ObjectInputStream(
            getClass().getResourceAsStream("/stored/format-3-err-exception.ser"))) {
      assertThat(((ErrException) in.readObject()).error()).isEqualTo("gone");
    }
  }

  @Test
  void errExceptionLeavesOutOnlyAnErrorThatIsNotSerializable() throws Exception {
    assertThat(copyOf(new ErrException(List.of("gone"))).error()).isEqualTo(List.of("gone"));
    assertThat(copyOf(new ErrException(List.of(new Object()))))
        .hasMessageStartingWith("Err of java.util.")
        .returns(null, ErrException::error);
  }

  @Test
  void errExceptionCanBeReachedFromItsError() throws Exception {
    List<Object> error = new ArrayList<>();
    ErrException thrown = new ErrException(error);
    error.add(thrown);
    ErrException copy = copyOf(thrown);
    assertThat(((List<?>) copy.error()).get(0)).isSameAs(copy);
  }

  private static ErrException copyOf(ErrException thrown) throws Exception {
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    try (ObjectOutputStream out = new ObjectOutputStream(bytes)) {
      out.writeObject(thrown);
    }
    return (ErrException)
        new ObjectInputStream(new ByteArrayInputStream(bytes.toByteArray())).readObject();
  }
}
