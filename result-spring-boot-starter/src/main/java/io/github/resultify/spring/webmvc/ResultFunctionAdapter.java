package io.github.resultify.spring.webmvc;

import static java.util.Objects.requireNonNull;

import io.github.resultify.spring.internal.SortedBeans;
import io.github.resultify.spring.internal.shape.ResultTypes;
import jakarta.servlet.ServletException;
import jakarta.servlet.http.HttpServletRequest;
import jakarta.servlet.http.HttpServletResponse;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.springframework.context.ApplicationContext;
import org.springframework.core.PriorityOrdered;
import org.springframework.web.context.request.async.WebAsyncManager;
import org.springframework.web.context.request.async.WebAsyncUtils;
import org.springframework.web.servlet.HandlerAdapter;
import org.springframework.web.servlet.ModelAndView;
import org.springframework.web.servlet.function.AsyncServerResponse;
import org.springframework.web.servlet.function.EntityResponse;
import org.springframework.web.servlet.function.HandlerFunction;
import org.springframework.web.servlet.function.ServerResponse;
import org.springframework.web.servlet.support.RequestContextUtils;

/**
 * Runs before the adapter for functional routes, Spring's or the application's, to take the Result
 * out of a response.
 */
final class ResultFunctionAdapter implements HandlerAdapter, PriorityOrdered {

  private final Supplier<ErrResponder> responder;
  private final ResultTypes types;
  private final SuccessSteps successSteps = new SuccessSteps();
  private final Map<ApplicationContext, List<HandlerAdapter>> others = new ConcurrentHashMap<>();

  ResultFunctionAdapter(Supplier<ErrResponder> responder, ResultTypes types) {
    this.types = types;
    this.responder = responder;
  }

  @Override
  public int getOrder() {
    return HIGHEST_PRECEDENCE;
  }

  @Override
  public boolean supports(Object handler) {
    return handler instanceof HandlerFunction<?>;
  }

  /** Abstract in Spring 6. */
  public long getLastModified(HttpServletRequest request, Object handler) {
    return -1;
  }

  @Override
  public @Nullable ModelAndView handle(
      HttpServletRequest request, HttpServletResponse response, Object handler) throws Exception {
    ModelAndView view = handleUnwrapping(request, response, handler);
    if (!WebAsyncUtils.getAsyncManager(request).isConcurrentHandlingStarted()
        && ResultResponse.takeAnsweredErr(request)) {
      successSteps.skip(handler.getClass(), request);
    }
    return view;
  }

  private @Nullable ModelAndView handleUnwrapping(
      HttpServletRequest request, HttpServletResponse response, Object handler) throws Exception {
    HandlerAdapter usual = usualFor(handler, request);
    HandlerFunction<?> function = (HandlerFunction<?>) handler;
    HandlerFunction<ServerResponse> watched = asked -> unwrapping(function.handle(asked));
    if (!usual.supports(watched)) {
      return usual.handle(request, response, handler);
    }
    WebAsyncManager async = WebAsyncUtils.getAsyncManager(request);
    // The response that an AsyncServerResponse completes with bypasses the wrapped function, so it
    // is unwrapped here.
    if (async.hasConcurrentResult()
        && async.getConcurrentResult() instanceof ServerResponse late
        && unwrapping(late) instanceof ResultResponse resultResponse) {
      async.clearConcurrentResult();
      return usual.handle(
          request, response, (HandlerFunction<ServerResponse>) any -> resultResponse);
    }
    return usual.handle(request, response, watched);
  }

  /** Returns the adapter that the request's DispatcherServlet would choose without this one. */
  private HandlerAdapter usualFor(Object handler, HttpServletRequest request)
      throws ServletException {
    ApplicationContext context =
        requireNonNull(RequestContextUtils.findWebApplicationContext(request));
    for (HandlerAdapter adapter :
        others.computeIfAbsent(context, ResultFunctionAdapter::adaptersIn)) {
      if (adapter.supports(handler)) {
        return adapter;
      }
    }
    throw new ServletException("No adapter for handler [" + handler + "]");
  }

  private static List<HandlerAdapter> adaptersIn(ApplicationContext context) {
    return SortedBeans.of(HandlerAdapter.class, context).stream()
        .filter(adapter -> !(adapter instanceof ResultFunctionAdapter))
        .toList();
  }

  private ServerResponse unwrapping(ServerResponse answer) {
    // If its future was done in time, an asynchronous response writes its content at once.
    if (answer instanceof AsyncServerResponse done
        && done.getClass().getSimpleName().equals("CompletedAsyncServerResponse")) {
      return unwrapping(done.block());
    }
    return answer instanceof EntityResponse<?> entity && ResultResponse.isNeededFor(entity, types)
        ? new ResultResponse(entity, responder.get())
        : answer;
  }
}
