package io.github.resultify.spring.webmvc;

import static java.util.Objects.requireNonNull;

import io.github.resultify.Result;
import io.github.resultify.Result.Err;
import io.github.resultify.Result.Ok;
import io.github.resultify.spring.internal.error.TypeArguments;
import io.github.resultify.spring.internal.shape.ResultType;
import io.github.resultify.spring.internal.shape.Shape;
import io.github.resultify.spring.internal.shape.TwinReturnType;
import jakarta.servlet.DispatcherType;
import jakarta.servlet.http.HttpServletResponse;
import java.lang.reflect.Type;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.springframework.core.GenericTypeResolver;
import org.springframework.core.MethodParameter;
import org.springframework.core.ReactiveAdapterRegistry;
import org.springframework.core.ResolvableType;
import org.springframework.http.HttpEntity;
import org.springframework.http.HttpHeaders;
import org.springframework.http.MediaType;
import org.springframework.http.ProblemDetail;
import org.springframework.http.ResponseEntity;
import org.springframework.web.HttpMediaTypeNotAcceptableException;
import org.springframework.web.context.request.NativeWebRequest;
import org.springframework.web.context.request.RequestAttributes;
import org.springframework.web.method.support.HandlerMethodReturnValueHandler;
import org.springframework.web.method.support.HandlerMethodReturnValueHandlerComposite;
import org.springframework.web.method.support.ModelAndViewContainer;
import org.springframework.web.servlet.View;
import org.springframework.web.servlet.mvc.method.annotation.ResponseBodyEmitter;
import org.springframework.web.servlet.mvc.method.annotation.StreamingResponseBody;

/** Hands the value of an Ok to Spring's own handlers, and an Err to the {@link ErrResponder}. */
final class ResultReturnValueHandler implements HandlerMethodReturnValueHandler {

  /** {@code MethodParameter.equals} ignores the type, which differs after an async dispatch. */
  private record Declaration(Class<?> controller, Type type) {}

  /** What the method would declare without its Result: bare, and inside an entity. */
  private record Twin(Type value, Type entity) {}

  private static final Type ANY_ENTITY = entityOf(Object.class);

  private final List<HandlerMethodReturnValueHandler> original;
  private final Supplier<List<HandlerMethodReturnValueHandler>> current;
  private final ErrResponder responder;
  private final Map<Declaration, Twin> twins = new ConcurrentHashMap<>();

  ResultReturnValueHandler(
      Supplier<List<HandlerMethodReturnValueHandler>> current, ErrResponder responder) {
    this.original = List.copyOf(current.get());
    this.current = current;
    this.responder = responder;
  }

  /**
   * Takes every entity, as only its body tells whether a {@code ResponseEntity<?>} has a Result.
   */
  @Override
  public boolean supportsReturnType(MethodParameter returnType) {
    Class<?> type = returnType.getParameterType();
    return type == Ok.class
        || type == Err.class
        || type == Result.class
        || HttpEntity.class.isAssignableFrom(type);
  }

  @Override
  public void handleReturnValue(
      @Nullable Object returned,
      MethodParameter returnType,
      ModelAndViewContainer mav,
      NativeWebRequest request)
      throws Exception {
    if (returned instanceof Ok<?, ?> ok) {
      handleOk(ok.value(), returnType, mav, request);
    } else if (returned instanceof Err<?, ?> err) {
      handleErr(err.error(), returnType, mav, request);
    } else if (returned instanceof HttpEntity<?> entity
        && entity.getBody() instanceof Ok<?, ?> ok) {
      HttpEntity<?> twin = withBody(entity, ok.value());
      handleReturnValue(
          twin,
          new TwinReturnType(returnType, twin.getClass(), twinOf(returnType).entity()),
          mav,
          request);
    } else if (returned instanceof HttpEntity<?> entity
        && entity.getBody() instanceof Err<?, ?> err) {
      ErrResponse.of(request).addHeadersOfEntity(entity.getHeaders());
      handleErr(err.error(), returnType, mav, request);
    } else if (returned == null
        && Result.class.isAssignableFrom(returnType.getParameterType())
        && !endsStream(returnType, request)) {
      throw new IllegalStateException(
          returnType.getExecutable().toGenericString()
              + " gave null instead of a Result; return Result.ok() for a success without a value");
    } else {
      delegate(returned, returnType, mav, request);
    }
  }

  private void handleOk(
      @Nullable Object value,
      MethodParameter returnType,
      ModelAndViewContainer mav,
      NativeWebRequest request)
      throws Exception {
    if (value != null) {
      handleReturnValue(
          value,
          new TwinReturnType(returnType, value.getClass(), twinOf(returnType).value()),
          mav,
          request);
      return;
    }
    mav.setRequestHandled(true);
    HttpServletResponse response =
        requireNonNull(request.getNativeResponse(HttpServletResponse.class));
    boolean annotated =
        request.getAttribute(View.RESPONSE_STATUS_ATTRIBUTE, RequestAttributes.SCOPE_REQUEST)
            != null;
    // A content type means that the method wrote the response itself.
    if (!annotated
        && response.getStatus() == HttpServletResponse.SC_OK
        && response.getContentType() == null) {
      response.setStatus(HttpServletResponse.SC_NO_CONTENT);
    }
  }

  private void handleErr(
      @Nullable Object error,
      MethodParameter returnType,
      ModelAndViewContainer mav,
      NativeWebRequest request)
      throws Exception {
    mav.setRequestHandled(true);
    if (!(error instanceof ResponseEntity<?> entity) || entity.getBody() instanceof ProblemDetail) {
      responder.send(error, returnType, request);
      return;
    }
    responder.prepareFor(entity, request);
    MethodParameter entityType =
        TwinReturnType.ofError(returnType, ResponseEntity.class, ANY_ENTITY);
    try {
      delegate(entity, entityType, mav, request);
    } catch (HttpMediaTypeNotAcceptableException acceptWasForTheOk) {
      ErrResponse.of(request).servlet().setContentType(MediaType.APPLICATION_JSON_VALUE);
      delegate(entity, entityType, mav, request);
    }
  }

  /**
   * Applications decorate and add handlers after start-up. If one has wrapped this handler too, the
   * current list would lead back here.
   */
  private void delegate(
      @Nullable Object value,
      MethodParameter type,
      ModelAndViewContainer mav,
      NativeWebRequest request)
      throws Exception {
    List<HandlerMethodReturnValueHandler> handlers = current.get();
    HandlerMethodReturnValueHandlerComposite others =
        new HandlerMethodReturnValueHandlerComposite();
    for (HandlerMethodReturnValueHandler handler : handlers.contains(this) ? handlers : original) {
      if (!(handler instanceof ResultReturnValueHandler)) {
        others.addHandler(handler);
      }
    }
    others.handleReturnValue(value, type, mav, request);
  }

  /** Spring ends a streamed body with an async dispatch of null, under the method's own type. */
  private boolean endsStream(MethodParameter returnType, NativeWebRequest request) {
    Class<?> body =
        Shape.of(ResolvableType.forType(twinOf(returnType).value())).content().toClass();
    boolean streams =
        body == Object.class
            || StreamingResponseBody.class.isAssignableFrom(body)
            || ResponseBodyEmitter.class.isAssignableFrom(body)
            || ReactiveAdapterRegistry.getSharedInstance().getAdapter(body) != null;
    return streams && ErrResponse.of(request).request().getDispatcherType() == DispatcherType.ASYNC;
  }

  private Twin twinOf(MethodParameter returnType) {
    return twins.computeIfAbsent(
        new Declaration(returnType.getContainingClass(), returnType.getGenericParameterType()),
        declaration -> {
          ResultType result =
              Shape.of(
                      ResolvableType.forType(
                          GenericTypeResolver.resolveType(
                              declaration.type(), declaration.controller())))
                  .result();
          Type value = result != null ? TypeArguments.concrete(result.value()) : Object.class;
          return new Twin(value, entityOf(value));
        });
  }

  private static Type entityOf(Type body) {
    return ResolvableType.forClassWithGenerics(ResponseEntity.class, ResolvableType.forType(body))
        .getType();
  }

  private static HttpEntity<?> withBody(HttpEntity<?> entity, @Nullable Object body) {
    if (entity instanceof ResponseEntity<?> response) {
      return ResponseEntity.status(response.getStatusCode())
          .headers(entity.getHeaders())
          .body(body);
    }
    return new StatuslessEntity(body, entity.getHeaders());
  }

  /** Spring 6 and 7 share no constructor that takes headers and is not deprecated. */
  private static final class StatuslessEntity extends HttpEntity<Object> {
    private final HttpHeaders headers;

    @SuppressWarnings("NullAway") // An entity's body may be null.
    StatuslessEntity(@Nullable Object body, HttpHeaders headers) {
      super(body);
      this.headers = headers;
    }

    @Override
    public HttpHeaders getHeaders() {
      return headers;
    }
  }
}
