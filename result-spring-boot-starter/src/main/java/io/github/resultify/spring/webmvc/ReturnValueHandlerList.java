package io.github.resultify.spring.webmvc;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.springframework.core.MethodParameter;
import org.springframework.web.context.request.NativeWebRequest;
import org.springframework.web.method.support.HandlerMethodReturnValueHandler;
import org.springframework.web.method.support.HandlerMethodReturnValueHandlerComposite;
import org.springframework.web.method.support.ModelAndViewContainer;

/**
 * A list of return-value handlers that the application may add to, wrap or replace at any time. The
 * starter's handler is kept first, so that no other sees a Result. It delegates all other values to
 * them.
 */
final class ReturnValueHandlerList {

  private final Supplier<List<HandlerMethodReturnValueHandler>> getter;

  private final Consumer<List<HandlerMethodReturnValueHandler>> setter;

  private final List<HandlerMethodReturnValueHandler> original;

  /**
   * Set while the other handlers process a value. One of them may delegate to an older copy of the
   * list, which contains the starter's handler.
   */
  private final ThreadLocal<@Nullable Boolean> delegating = new ThreadLocal<>();

  ReturnValueHandlerList(
      Supplier<List<HandlerMethodReturnValueHandler>> getter,
      Consumer<List<HandlerMethodReturnValueHandler>> setter) {
    this.getter = getter;
    this.setter = setter;
    this.original = List.copyOf(getter.get());
  }

  void keepFirst(ResultReturnValueHandler resultHandler) {
    if (!isFirst()) {
      synchronized (this) {
        if (!isFirst()) {
          List<HandlerMethodReturnValueHandler> handlers = new ArrayList<>(getter.get());
          handlers.removeIf(ResultReturnValueHandler.class::isInstance);
          handlers.add(0, resultHandler);
          setter.accept(handlers);
        }
      }
    }
  }

  private boolean isFirst() {
    List<HandlerMethodReturnValueHandler> handlers = getter.get();
    return !handlers.isEmpty() && handlers.get(0) instanceof ResultReturnValueHandler;
  }

  boolean isDelegating() {
    return delegating.get() != null;
  }

  void delegate(
      @Nullable Object value,
      MethodParameter type,
      ModelAndViewContainer mav,
      NativeWebRequest request)
      throws Exception {
    // A handler may call the starter's without checking supportsReturnType. To avoid endless
    // recursion, a nested call uses Spring's original list.
    Boolean again = delegating.get();
    // The starter's handler can stay in the list: while delegating, it supports only Results.
    HandlerMethodReturnValueHandlerComposite others =
        new HandlerMethodReturnValueHandlerComposite()
            .addHandlers(again != null ? original : getter.get());
    delegating.set(true);
    try {
      others.handleReturnValue(value, type, mav, request);
    } finally {
      delegating.set(again);
    }
  }
}
