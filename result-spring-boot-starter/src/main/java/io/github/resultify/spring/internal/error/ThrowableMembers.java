package io.github.resultify.spring.internal.error;

import io.github.resultify.ErrorCode;
import java.util.Set;

/** Which parts of a Throwable may be written; the same for both Jackson lines. */
public final class ThrowableMembers {

  private static final Set<String> DIAGNOSTIC =
      Set.of(
          "getStackTrace",
          "stackTrace",
          "getSuppressed",
          "suppressedExceptions",
          "getCause",
          "cause",
          "getLocalizedMessage");

  private ThrowableMembers() {}

  /** Returns whether a Throwable's field or getter holds its stack trace or leads to its causes. */
  public static boolean isDiagnostic(String memberName, Class<?> memberType) {
    return DIAGNOSTIC.contains(memberName) || Throwable.class.isAssignableFrom(memberType);
  }

  /** Returns whether a type is a Throwable that was not written for clients. */
  public static boolean isInternal(Class<?> type) {
    return Throwable.class.isAssignableFrom(type) && !type.isAnnotationPresent(ErrorCode.class);
  }

  /**
   * Returns whether a field or getter is left out of a problem's {@code data}. The message is left
   * out because it is sent as the detail.
   */
  public static boolean isHiddenInProblem(Class<?> owner, String memberName, Class<?> memberType) {
    if (Throwable.class.isAssignableFrom(owner)) {
      return isDiagnostic(memberName, memberType)
          || memberName.equals("getMessage")
          || memberName.equals("detailMessage");
    }
    return isInternal(memberType);
  }
}
