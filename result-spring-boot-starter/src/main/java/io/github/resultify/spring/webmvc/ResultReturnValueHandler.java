package io.github.resultify.spring.webmvc;

import static java.util.Objects.requireNonNull;

import io.github.resultify.Result.Err;
import io.github.resultify.spring.internal.problem.MissingResultException;
import io.github.resultify.spring.internal.problem.TraceIds;
import io.github.resultify.spring.internal.shape.HeldResult;
import io.github.resultify.spring.internal.shape.OkReturnTypes;
import io.github.resultify.spring.internal.shape.ResultTypes;
import io.github.resultify.spring.internal.shape.SubstituteReturnType;
import io.github.resultify.spring.internal.shape.Wrapper;
import jakarta.servlet.http.HttpServletResponse;
import org.jspecify.annotations.Nullable;
import org.springframework.core.MethodParameter;
import org.springframework.core.ReactiveAdapterRegistry;
import org.springframework.http.HttpEntity;
import org.springframework.http.ProblemDetail;
import org.springframework.http.ResponseEntity;
import org.springframework.web.context.request.NativeWebRequest;
import org.springframework.web.context.request.RequestAttributes;
import org.springframework.web.method.support.HandlerMethodReturnValueHandler;
import org.springframework.web.method.support.ModelAndViewContainer;
import org.springframework.web.servlet.View;

/** Hands the value of an Ok to the other handlers, and an Err to the {@link ErrResponder}. */
final class ResultReturnValueHandler implements HandlerMethodReturnValueHandler {

  private final ReturnValueHandlerList others;

  private final ErrResponder responder;

  private final boolean forExceptionHandlers;

  private final ResultTypes types;
  private final OkReturnTypes okTypes;
  private final SuccessSteps successSteps = new SuccessSteps();

  ResultReturnValueHandler(
      ReturnValueHandlerList others, ErrResponder responder, boolean forExceptionHandlers) {
    this.others = others;
    this.responder = responder;
    this.types = responder.types();
    this.okTypes = new OkReturnTypes(types);
    this.forExceptionHandlers = forExceptionHandlers;
  }

  void keepFirst() {
    others.keepFirst(this);
  }

  ErrResponder responder() {
    return responder;
  }

  /** Takes every entity and optional, as only its content tells whether it has a Result. */
  @Override
  public boolean supportsReturnType(MethodParameter returnType) {
    Class<?> type = returnType.getParameterType();
    // The value of an Ok is of a named type if the type's view wants it sent as it is.
    return (types.includes(type) && !(returnType instanceof SubstituteReturnType))
        || ((types.mayBeIn(type)
                || (type == ProblemDetail.class && responder.outcomes().isTracing())
                || types.givesBareSuccess(returnType))
            && !others.isDelegating());
  }

  @Override
  public void handleReturnValue(
      @Nullable Object value,
      MethodParameter returnType,
      ModelAndViewContainer mav,
      NativeWebRequest request)
      throws Exception {
    Object returned = types.fromHandler(returnType, value);
    HeldResult held = types.heldIn(returned);
    Err<?, ?> err = held != null ? held.err() : null;
    if (held == null) {
      handleOther(returned, returnType, mav, request);
    } else if (err != null) {
      for (Object wrapper : held.wrappers()) {
        if (wrapper instanceof HttpEntity<?> entity) {
          ErrResponse.of(request).addHeadersOfEntity(entity.getHeaders());
        }
        if (wrapper instanceof ResponseEntity<?> entity && entity.getStatusCode().isError()) {
          ErrResponse.of(request).servlet().setStatus(entity.getStatusCode().value());
        }
      }
      mav.setRequestHandled(true);
      MissingResultInterceptor.answered(request);
      responder.send(err, returnType, request, !forExceptionHandlers);
      if (!forExceptionHandlers) {
        successSteps.skip(returnType.getContainingClass(), ErrResponse.of(request).request());
      }
    } else {
      MissingResultInterceptor.answered(request);
      Object plainValue = held.plainValue();
      if (plainValue == null) {
        handleEmptyOk(mav, request);
      } else {
        handleOther(plainValue, okTypes.of(returnType, held, plainValue), mav, request);
      }
    }
  }

  private void handleOther(
      @Nullable Object returned,
      MethodParameter returnType,
      ModelAndViewContainer mav,
      NativeWebRequest request)
      throws Exception {
    if (returned == null && types.includes(returnType.getParameterType())) {
      if (forExceptionHandlers) {
        throw new MissingResultException(requireNonNull(returnType.getMethod()));
      }
      // A streaming response also ends with null. MissingResultInterceptor tells that from a
      // handler that returned null.
      mav.setRequestHandled(true);
      return;
    }
    requireAwaited(returned, returnType);
    if (returned instanceof HttpEntity<?> entity
        && entity.getBody() != null
        && Wrapper.of(entity.getBody().getClass()) != null) {
      ErrResponse.of(request).expectLateBody(entity.getHeaders());
    } else if (returned != null) {
      MissingResultInterceptor.answered(request);
    }
    boolean copies =
        (returned instanceof ProblemDetail
                || (returned instanceof HttpEntity<?> entity
                    && entity.getBody() instanceof ProblemDetail))
            && responder.outcomes().isTracing();
    others.delegate(copies ? TraceIds.unshared(returned) : returned, returnType, mav, request);
  }

  /**
   * Spring waits for a Mono or future only at the top, or with Reactor as the body of a
   * ResponseEntity. It would write any other as a bean.
   */
  private void requireAwaited(@Nullable Object returned, MethodParameter returnType) {
    Object content = returned;
    int holders = 0;
    Wrapper wrapper;
    while (content != null && (wrapper = Wrapper.of(content.getClass())) != null) {
      if (wrapper.timing() != Wrapper.Timing.NOW) {
        boolean awaited =
            holders == 0
                || (holders == 1
                    && returned instanceof ResponseEntity<?>
                    && ReactiveAdapterRegistry.getSharedInstance().getAdapter(content.getClass())
                        != null);
        if (!awaited
            && types.returnedBy(
                    requireNonNull(returnType.getMethod()), returnType.getContainingClass())
                != null) {
          throw new IllegalStateException(
              "Spring MVC does not wait for the Result of "
                  + returnType.getMethod().getName()
                  + "(). Make the "
                  + wrapper.base().getSimpleName()
                  + " the outermost type");
        }
        return;
      }
      content = wrapper.peek(content);
      holders++;
    }
  }

  private static void handleEmptyOk(ModelAndViewContainer mav, NativeWebRequest request) {
    mav.setRequestHandled(true);
    HttpServletResponse response =
        requireNonNull(request.getNativeResponse(HttpServletResponse.class));
    boolean annotated =
        request.getAttribute(View.RESPONSE_STATUS_ATTRIBUTE, RequestAttributes.SCOPE_REQUEST)
            != null;
    if (!annotated
        && response.getStatus() == HttpServletResponse.SC_OK
        && !WrittenBody.isIn(response)) {
      response.setStatus(HttpServletResponse.SC_NO_CONTENT);
    }
  }
}
