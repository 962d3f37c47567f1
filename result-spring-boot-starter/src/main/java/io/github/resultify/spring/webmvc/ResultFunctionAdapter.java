package io.github.resultify.spring.webmvc;

import jakarta.servlet.http.HttpServletRequest;
import jakarta.servlet.http.HttpServletResponse;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.springframework.core.Ordered;
import org.springframework.web.context.request.async.WebAsyncManager;
import org.springframework.web.context.request.async.WebAsyncUtils;
import org.springframework.web.servlet.HandlerAdapter;
import org.springframework.web.servlet.ModelAndView;
import org.springframework.web.servlet.function.AsyncServerResponse;
import org.springframework.web.servlet.function.EntityResponse;
import org.springframework.web.servlet.function.HandlerFunction;
import org.springframework.web.servlet.function.ServerResponse;
import org.springframework.web.servlet.function.support.HandlerFunctionAdapter;

/** Stands before Spring's adapter for functional routes, to take the Result out of a response. */
record ResultFunctionAdapter(HandlerFunctionAdapter spring, Supplier<ErrResponder> responder)
    implements HandlerAdapter, Ordered {

  @Override
  public int getOrder() {
    return HIGHEST_PRECEDENCE;
  }

  @Override
  public boolean supports(Object handler) {
    return spring.supports(handler);
  }

  /** Abstract in Spring 6. */
  public long getLastModified(HttpServletRequest request, Object handler) {
    return -1;
  }

  @Override
  public @Nullable ModelAndView handle(
      HttpServletRequest request, HttpServletResponse response, Object handler) throws Exception {
    WebAsyncManager async = WebAsyncUtils.getAsyncManager(request);
    // What an asynchronous response has completed with gets to no filter.
    if (async.hasConcurrentResult()
        && async.getConcurrentResult() instanceof ServerResponse late
        && unwrapping(late) instanceof ResultResponse ours) {
      async.clearConcurrentResult();
      return spring.handle(request, response, (HandlerFunction<ServerResponse>) any -> ours);
    }
    HandlerFunction<?> function = (HandlerFunction<?>) handler;
    return spring.handle(
        request,
        response,
        (HandlerFunction<ServerResponse>) asked -> unwrapping(function.handle(asked)));
  }

  private ServerResponse unwrapping(ServerResponse answer) {
    // If its future was done in time, an asynchronous response writes its content at once.
    if (answer instanceof AsyncServerResponse done
        && done.getClass().getSimpleName().equals("CompletedAsyncServerResponse")) {
      return unwrapping(done.block());
    }
    return answer instanceof EntityResponse<?> entity && ResultResponse.isNeededFor(entity)
        ? new ResultResponse(entity, responder.get())
        : answer;
  }
}
