package io.github.resultify.spring.internal.json;

import static java.util.Objects.requireNonNull;

import io.github.resultify.Result;
import io.github.resultify.Result.Err;
import io.github.resultify.Result.Ok;
import io.github.resultify.spring.internal.error.ErrorCodes;
import org.jspecify.annotations.Nullable;

/** The JSON form of a Result, as far as it does not depend on a Jackson line. */
public final class ResultJson {

  public static final String OK = "ok";
  public static final String ERR = "err";

  /** The member that names an Err's case, where the error's own JSON does not show it. */
  public static final String CODE = "code";

  /** The context attribute that is set while the content of a Result is written. */
  public static final Object INSIDE = ResultJson.class;

  private static final String FORM =
      "A Result must be {\"ok\": value} or {\"err\": error}, but this ";

  private ResultJson() {}

  public static String keyOf(Result<?, ?> result) {
    return result.isOk() ? OK : ERR;
  }

  public static @Nullable Object contentOf(Result<?, ?> result) {
    return result.isOk() ? result.unwrap() : result.unwrapErr();
  }

  public static Result<?, ?> of(String key, @Nullable Object content) {
    return key.equals(OK)
        ? new Ok<@Nullable Object, Object>(content)
        : new Err<Object, @Nullable Object>(content);
  }

  public static String notAnObject(@Nullable Object token) {
    return FORM + "is not an object (" + token + ")";
  }

  /**
   * Returns what is wrong with an object's first key, or null; a null key means that it has none.
   */
  public static @Nullable String faultOfFirstKey(@Nullable String key, Class<?> expected) {
    if (key == null) {
      return FORM + "has neither key";
    }
    if (!key.equals(OK) && !key.equals(ERR)) {
      return unknown(key);
    }
    return expected.isInstance(of(key, null))
        ? null
        : FORM + "has \"" + key + "\" where " + expected.getSimpleName() + " is declared";
  }

  public static String faultOfSecondKey(String first, String second) {
    if (!second.equals(OK) && !second.equals(ERR)) {
      return unknown(second);
    }
    return FORM + (first.equals(second) ? "has \"" + first + "\" twice" : "has both keys");
  }

  private static String unknown(String key) {
    return FORM + "has the unknown key \"" + key + "\"";
  }

  /**
   * Checks a {@code code} member that was not needed to read the error. Returns the message for a
   * mismatch, or null.
   */
  public static @Nullable String faultOfCode(String code, String key, @Nullable Object content) {
    if (key.equals(OK)) {
      return unknown(CODE);
    }
    boolean isCase = content instanceof Record || content instanceof Enum<?>;
    return isCase && !ErrorCodes.of(content).equals(code)
        ? "The code '"
            + ErrorCodes.of(code)
            + "' is not that of "
            + requireNonNull(content).getClass().getName()
        : null;
  }
}
