package io.github.resultify.spring.internal.inventory;

import io.github.resultify.spring.internal.shape.ResultTypes;

/**
 * The words for a result type in a message. A type from {@code result.types} has neither an Err nor
 * {@code orThrow()}.
 *
 * @param type what follows "returns"
 * @param failure what follows "If it is"
 * @param throwing how to turn a failure into an exception, as an imperative
 */
public record ResultWords(String type, String failure, String throwing) {

  private static final ResultWords RESULT =
      new ResultWords("a Result", "an Err", "end the Result with orThrow()");

  /** Returns the words for Result or for a named type. */
  public static ResultWords of(Class<?> type, ResultTypes types) {
    return types.isNamed(type) ? ofNamed(type) : RESULT;
  }

  /** Returns the words for the type that a method declares. */
  public static ResultWords of(ResultMethod method) {
    return method.declaresNamedType() ? ofNamed(method.shape().content().toClass()) : RESULT;
  }

  private static ResultWords ofNamed(Class<?> type) {
    return new ResultWords(type.getName(), "a failure", "throw an exception for a failure");
  }

  /** Returns a sentence that says what becomes of a failure. */
  public String ifItFails(String consequence) {
    return "If it is " + failure + ", " + consequence + ".";
  }
}
