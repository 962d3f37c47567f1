package io.github.resultify.spring.internal.contract;

import io.github.resultify.spring.internal.error.ErrorCase;
import io.github.resultify.spring.internal.error.ErrorCodes;
import io.github.resultify.spring.internal.inventory.StartUpReport;
import io.github.resultify.spring.internal.inventory.StartUpReport.Topic;
import io.github.resultify.spring.internal.status.StatusNames;
import java.util.HashSet;
import java.util.Set;

/** Under {@code scope: all}, warns of an error whose code the starter gives other failures. */
record BuiltInCodeCheck(ErrorCatalog catalog, StartUpReport report) {

  /** Returns the codes of the problems that the starter makes without an error's help. */
  static Set<String> ownCodes() {
    Set<String> codes = new HashSet<>(ErrorCodes.BUILT_IN);
    codes.add(ErrorCodes.UNREADABLE_BODY);
    codes.addAll(StatusNames.errorCodes());
    return codes;
  }

  void run() {
    Set<String> own = ownCodes();
    for (ErrorCatalog.Entry entry : catalog.entries()) {
      ErrorCase error = entry.error();
      if (error.hasOwnCode()
          && own.contains(error.code())
          && !standsForInvalidRequest(error)
          && catalog.isSent(entry)) {
        report.warn(
            Topic.MISTAKES,
            error.name()
                + " has the code '"
                + error.code()
                + "', which under result.web.scope=all Resultify also gives to other failures."
                + " Clients cannot tell them apart, and the error's message is used for both."
                + " Rename the error, or give it another @ErrorCode.");
      }
    }
  }

  /** A typed client needs such a case to get an invalid request as an Err. */
  private static boolean standsForInvalidRequest(ErrorCase error) {
    return error.takesViolations()
        || (error.code().equals(ErrorCodes.UNREADABLE_BODY) && !error.hasData());
  }
}
