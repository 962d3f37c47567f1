package io.github.resultify.spring.webmvc;

import io.github.resultify.spring.internal.error.SecurityExceptions;
import io.github.resultify.spring.internal.web.BootErrorHandling;
import io.github.resultify.spring.internal.web.ThrownStatus;
import jakarta.servlet.http.HttpServletRequest;
import jakarta.servlet.http.HttpServletResponse;
import java.util.function.Supplier;
import org.springframework.beans.ConversionNotSupportedException;
import org.springframework.context.ApplicationContext;
import org.springframework.http.HttpHeaders;
import org.springframework.http.converter.HttpMessageNotWritableException;
import org.springframework.util.function.SingletonSupplier;
import org.springframework.validation.method.MethodValidationException;
import org.springframework.web.servlet.HandlerMapping;
import org.springframework.web.util.DisconnectedClientHelper;

/**
 * Decides which failures {@code result.web.scope=all} answers: those for which Boot would send its
 * own JSON.
 */
final class AllFailuresScope {

  private final Supplier<Boolean> bootIsReplaced;

  AllFailuresScope(ApplicationContext context) {
    this.bootIsReplaced = SingletonSupplier.of(() -> BootErrorHandling.isReplaced(context));
  }

  /**
   * Returns whether Spring's default resolvers would answer an exception. Any other exception is
   * left to the application's resolvers and filters.
   */
  static boolean isAnsweredBySpring(Exception failure) {
    if (SecurityExceptions.behind(failure) != null
        || DisconnectedClientHelper.isClientDisconnectedException(failure)) {
      return false;
    }
    Throwable source = ServletExchange.statusSourceIn(failure);
    return source != null
        ? !ThrownStatus.isSuccess(source)
        : failure instanceof HttpMessageNotWritableException
            || failure instanceof ConversionNotSupportedException
            || failure instanceof MethodValidationException;
  }

  /**
   * Returns whether a failure can be answered at once, which spares it the dispatch to the error
   * page. A cross-origin request that has found no handler gets its CORS headers only in that
   * dispatch.
   */
  boolean canSkipErrorDispatch(HttpServletRequest request, HttpServletResponse response) {
    return !bootIsReplaced.get()
        && (request.getHeader(HttpHeaders.ORIGIN) == null
            || request.getAttribute(HandlerMapping.BEST_MATCHING_HANDLER_ATTRIBUTE) != null
            || response.containsHeader(HttpHeaders.ACCESS_CONTROL_ALLOW_ORIGIN));
  }
}
