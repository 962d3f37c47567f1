package io.github.resultify.spring.internal.contract;

import io.github.resultify.spring.internal.error.ErrorCodes;
import java.lang.reflect.Type;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** One shape that a problem can have under some status. */
public sealed interface ProblemForm {

  /** Any problem at all. */
  ProblemForm ANY = new Any();

  /** Returns the code, or null if it can be any. */
  @Nullable String code();

  /** A problem of which nothing is known but RFC 9457. */
  record Any() implements ProblemForm {
    @Override
    public @Nullable String code() {
      return null;
    }
  }

  /**
   * One error.
   *
   * @param data the type of its {@code data}, if that is sent
   * @param pointer that of its field; empty if each error has its own
   */
  record Single(@Override String code, @Nullable Type data, @Nullable String pointer)
      implements ProblemForm {
    /** A problem that has only its code. */
    Single(String code) {
      this(code, null, null);
    }
  }

  /** A collection of errors, with the forms of its entries if they are sent. */
  record Multiple(Set<ProblemForm> entries) implements ProblemForm {
    @Override
    public String code() {
      return ErrorCodes.MULTIPLE;
    }
  }

  /** Faulty fields or parameters. The application's own case with that code has {@code data}. */
  record Invalid(@Nullable Type data) implements ProblemForm {
    @Override
    public String code() {
      return ErrorCodes.VALIDATION_FAILED;
    }
  }
}
