package io.github.resultify;

import static org.assertj.core.api.Assertions.assertThat;

import io.github.resultify.action.Action;
import io.github.resultify.internal.Origins;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.ObjectOutputStream;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;

class OriginsTest {

  @BeforeEach
  void start() {
    Origins.start();
  }

  @AfterEach
  void stop() {
    Origins.stop();
  }

  private static Result<Integer, String> refuse() {
    return Result.err("no");
  }

  private static String madeIn(Object err) {
    return Origins.of(err).get(0).getMethodName();
  }

  @Test
  void originSurvivesEveryWayOfPassingAnErrOn() {
    assertThat(
            Stream.of(
                refuse(),
                refuse().map(Object::toString).mapErr(String::length).mapErr(List::of),
                Result.<Integer, String>binding(scope -> Result.ok(scope.bind(refuse()))),
                Result.<Integer, String>accumulating(checks -> checks.add(refuse()).get()),
                Result.all(List.of(refuse())),
                Action.<String, String>builder()
                    .check((input, none) -> refuse())
                    .handle((input, none) -> Result.ok(1))
                    .apply("input"),
                Result.from(refuse()::orThrow).unwrapErr()))
        .map(OriginsTest::madeIn)
        .containsOnly("refuse");
  }

  @Test
  void equalErrsKeepTheirOwnOrigins() {
    Result<Integer, String> here = new Result.Err<>("no");

    assertThat(refuse()).isEqualTo(here);
    assertThat(madeIn(here)).isEqualTo("equalErrsKeepTheirOwnOrigins");
  }

  @Test
  void nothingIsRecordedWhileItIsOffAndTheStoredFormIsTheSame() throws IOException {
    Result<Integer, String> recorded = refuse();
    byte[] stored = serialize(recorded);
    Origins.stop();
    try {
      assertThat(Origins.of(refuse())).isEmpty();
      assertThat(serialize(refuse())).isEqualTo(stored);
    } finally {
      Origins.start();
    }
  }

  private static byte[] serialize(Object value) throws IOException {
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    try (ObjectOutputStream output = new ObjectOutputStream(bytes)) {
      output.writeObject(value);
    }
    return bytes.toByteArray();
  }

  /** Kept, the frames of a million Errs would take several hundred megabytes. */
  @Test
  void millionErrsLeaveTheHeapFlat() throws InterruptedException {
    Result<Integer, String> kept = refuse();
    long before = liveHeap();
    Thread shallow = new Thread(() -> IntStream.range(0, 1_000_000).forEach(i -> refuse()));
    shallow.start();
    shallow.join();

    assertThat(liveHeap() - before).isLessThan(32 << 20);
    assertThat(madeIn(kept)).isEqualTo("refuse");
  }

  /** The frames of collected Errs go when the next one is made. */
  private static long liveHeap() throws InterruptedException {
    for (int round = 0; round < 5; round++) {
      System.gc();
      Thread.sleep(50);
      assertThat(refuse().isErr()).isTrue();
    }
    return Runtime.getRuntime().totalMemory() - Runtime.getRuntime().freeMemory();
  }
}
