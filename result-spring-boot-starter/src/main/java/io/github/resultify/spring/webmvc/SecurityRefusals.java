package io.github.resultify.spring.webmvc;

import io.github.resultify.spring.internal.problem.StatusOnlyError;
import jakarta.servlet.FilterChain;
import jakarta.servlet.ServletException;
import jakarta.servlet.http.HttpServletRequest;
import jakarta.servlet.http.HttpServletResponse;
import jakarta.servlet.http.HttpServletResponseWrapper;
import java.io.IOException;
import java.util.Set;
import java.util.function.Supplier;
import org.springframework.core.Ordered;
import org.springframework.core.env.Environment;
import org.springframework.web.filter.OncePerRequestFilter;
import org.springframework.web.servlet.ModelAndView;

/**
 * Adds a problem body to Spring Security's empty 400, 401 and 403, under {@code
 * result.web.scope=all}. Some entry points, such as that for bearer tokens, only set a status, so
 * no error dispatch follows. This filter runs directly before Security's, so that it does not
 * mistake another filter's response for Security's.
 */
final class SecurityRefusals extends OncePerRequestFilter implements Ordered {

  private static final Set<Integer> REFUSALS = Set.of(400, 401, 403);
  private static final String PASSED = SecurityRefusals.class.getName() + ".passed";

  /** Runs directly after Security's filter, and notes that Security let the request pass. */
  static final class PassMarker extends OncePerRequestFilter implements Ordered {

    private final int order;

    PassMarker(Environment environment) {
      this.order = besideSecurity(1, environment);
    }

    @Override
    public int getOrder() {
      return order;
    }

    @Override
    protected boolean shouldNotFilterAsyncDispatch() {
      return false;
    }

    @Override
    protected void doFilterInternal(
        HttpServletRequest request, HttpServletResponse response, FilterChain chain)
        throws ServletException, IOException {
      chain.doFilter(request, response);
      request.setAttribute(PASSED, true);
    }
  }

  /** In a WAR, the response does not count as committed after {@code sendError}. */
  private static final class SendErrorTracker extends HttpServletResponseWrapper {

    private boolean hasError;

    SendErrorTracker(HttpServletResponse response) {
      super(response);
    }

    @Override
    public void sendError(int status) throws IOException {
      hasError = true;
      super.sendError(status);
    }

    @Override
    public void sendError(int status, String message) throws IOException {
      hasError = true;
      super.sendError(status, message);
    }
  }

  private final Supplier<ErrResponder> responders;
  private final RequestContextBinder requestContext;
  private final int order;

  SecurityRefusals(
      Supplier<ErrResponder> responders,
      RequestContextBinder requestContext,
      Environment environment) {
    this.responders = responders;
    this.requestContext = requestContext;
    this.order = besideSecurity(-1, environment);
  }

  private static int besideSecurity(int offset, Environment environment) {
    long order =
        environment.getProperty("spring.security.filter.order", Long.class, -100L) + offset;
    return (int) Math.max(HIGHEST_PRECEDENCE, Math.min(LOWEST_PRECEDENCE, order));
  }

  @Override
  public int getOrder() {
    return order;
  }

  @Override
  protected boolean shouldNotFilterAsyncDispatch() {
    return false;
  }

  @Override
  protected void doFilterInternal(
      HttpServletRequest request, HttpServletResponse response, FilterChain chain)
      throws ServletException, IOException {
    request.removeAttribute(PASSED);
    SendErrorTracker watched = new SendErrorTracker(response);
    chain.doFilter(request, watched);
    if (request.getAttribute(PASSED) == null
        && REFUSALS.contains(response.getStatus())
        && !watched.hasError
        && !request.isAsyncStarted()
        && !WrittenBody.isIn(response)
        && !responders.get().prefersHtml(request, response)) {
      requestContext.during(request, response, () -> answer(request, response));
    }
  }

  private ModelAndView answer(HttpServletRequest request, HttpServletResponse response) {
    ErrResponder responder = responders.get();
    StatusOnlyError refusal = StatusOnlyError.of(response.getStatus(), null);
    ServletExchange exchange = responder.replaceBody(request, response, null);
    return responder.finish(responder.outcomes().of(refusal, exchange, false), exchange);
  }
}
