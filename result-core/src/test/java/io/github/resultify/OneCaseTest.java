package io.github.resultify;

import static io.github.resultify.Result.err;
import static io.github.resultify.Result.ok;
import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import org.junit.jupiter.api.Test;

/** The forms of recover and orElse that handle one case. */
class OneCaseTest {

  sealed interface LookupError {}

  record NotFound(int id) implements LookupError {}

  record Locked() implements LookupError {}

  @ErrorWrapper
  record Remote(LookupError error) implements LookupError {}

  private static final Result<Integer, LookupError> MISSING = err(new NotFound(7));

  @Test
  void namedCaseIsHandled() {
    assertThat(MISSING.recover(NotFound.class, NotFound::id)).isEqualTo(ok(7));
    assertThat(MISSING.orElse(NotFound.class, error -> ok(error.id()))).isEqualTo(ok(7));
    assertThat(MISSING.orElse(NotFound.class, error -> err(new Locked())))
        .isEqualTo(err(new Locked()));
    assertThat(MISSING.recover(LookupError.class, error -> 0)).isEqualTo(ok(0));
  }

  @Test
  void everythingElseIsPassedOnAsItIs() {
    List<Result<Integer, LookupError>> others =
        List.of(ok(1), err(new Locked()), err(null), err(new Remote(new NotFound(7))));
    for (Result<Integer, LookupError> other : others) {
      assertThat(other.recover(NotFound.class, NotFound::id)).isSameAs(other);
      assertThat(other.orElse(NotFound.class, error -> ok(0))).isSameAs(other);
    }
  }
}
