package io.github.resultify.spring.transaction;

import org.jspecify.annotations.Nullable;

/**
 * The inner Err that marked a transaction rollback-only. Spring's own exception does not name the
 * cause.
 */
record RollbackMark(String source, String errorType) {

  static String typeOf(@Nullable Object error) {
    return error != null ? error.getClass().getName() : "null";
  }

  String explanation() {
    return "Transaction rolled back because "
        + source
        + " returned an Err of "
        + errorType
        + ", yet its caller went on to commit. Pass the Err on; or make the inner call readOnly if it only reads, REQUIRES_NEW or NESTED to undo just its own work, or @CommitOnErr to keep that work";
  }
}
