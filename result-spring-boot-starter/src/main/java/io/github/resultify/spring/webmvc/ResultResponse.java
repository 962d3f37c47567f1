package io.github.resultify.spring.webmvc;

import io.github.resultify.Result.Err;
import io.github.resultify.spring.internal.error.TypeArguments;
import io.github.resultify.spring.internal.shape.HeldResult;
import io.github.resultify.spring.internal.shape.ResultTypes;
import io.github.resultify.spring.internal.shape.SubstituteReturnType;
import io.github.resultify.spring.internal.shape.Wrapper;
import jakarta.servlet.ServletException;
import jakarta.servlet.http.Cookie;
import jakarta.servlet.http.HttpServletRequest;
import jakarta.servlet.http.HttpServletResponse;
import java.io.IOException;
import java.lang.reflect.Type;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.springframework.core.ParameterizedTypeReference;
import org.springframework.core.ResolvableType;
import org.springframework.http.HttpHeaders;
import org.springframework.http.HttpStatusCode;
import org.springframework.http.converter.HttpMessageConverter;
import org.springframework.util.MultiValueMap;
import org.springframework.web.context.request.ServletWebRequest;
import org.springframework.web.servlet.ModelAndView;
import org.springframework.web.servlet.function.EntityResponse;
import org.springframework.web.servlet.function.ServerResponse;

/** The response of a functional route whose body is a Result, or may turn out to be one. */
record ResultResponse(EntityResponse<?> original, ErrResponder responder)
    implements ServerResponse {

  private static final String ANSWERED_ERR = ResultResponse.class.getName() + ".answeredErr";

  /**
   * Returns whether a route has answered an Err during this request, once. A future does so on
   * another thread.
   */
  static boolean takeAnsweredErr(HttpServletRequest request) {
    boolean answered = request.getAttribute(ANSWERED_ERR) != null;
    if (answered) {
      request.removeAttribute(ANSWERED_ERR);
    }
    return answered;
  }

  static boolean isNeededFor(EntityResponse<?> response, ResultTypes types) {
    Object body = response.entity();
    return types.isResult(body) || Wrapper.of(body.getClass()) != null;
  }

  @Override
  public HttpStatusCode statusCode() {
    return original.statusCode();
  }

  /** Abstract in Spring 6. */
  public int rawStatusCode() {
    return statusCode().value();
  }

  @Override
  public HttpHeaders headers() {
    return original.headers();
  }

  @Override
  public MultiValueMap<String, Cookie> cookies() {
    return original.cookies();
  }

  @Override
  public @Nullable ModelAndView writeTo(
      HttpServletRequest request, HttpServletResponse response, ServerResponse.Context context)
      throws ServletException, IOException {
    HeldResult held = responder.types().heldIn(original.entity());
    // Spring would first check ETag and Last-Modified, and might answer an Err with 304.
    if (held == null) {
      return writeLate(request, response, context);
    }
    if (responder.types().errIn(original.entity()) == null) {
      return writeOk(held, request, response, context);
    }
    response.setStatus(statusCode().value());
    cookies().values().forEach(cookies -> cookies.forEach(response::addCookie));
    return write(held, Object.class, headers(), request, response, context);
  }

  private @Nullable ModelAndView write(
      HeldResult held,
      Type declared,
      HttpHeaders headers,
      HttpServletRequest request,
      HttpServletResponse response,
      ServerResponse.Context context)
      throws ServletException, IOException {
    Err<?, ?> err = held.err();
    if (err != null) {
      new ErrResponse(request, response).addHeadersOfEntity(headers);
      try {
        responder.send(
            err, SubstituteReturnType.NO_METHOD, new ServletWebRequest(request, response), true);
      } catch (IOException | RuntimeException failure) {
        throw failure;
      } catch (Exception failure) {
        throw new ServletException(failure);
      }
      request.setAttribute(ANSWERED_ERR, true);
      return null;
    }
    Object plainValue = held.plainValue();
    BodyBuilder builder =
        ServerResponse.status(statusCode())
            .headers(
                all ->
                    headers.forEach(
                        (name, values) -> values.forEach(value -> all.add(name, value))));
    ResolvableType valueType =
        responder.types().valueTypeOf(ResolvableType.forType(declared), held.depth());
    ServerResponse ok =
        plainValue == null
            ? builder.build()
            : held.wrappers().isEmpty() && valueType.toClass() != Object.class
                ? builder.body(
                    plainValue,
                    ParameterizedTypeReference.forType(TypeArguments.concrete(valueType)))
                : builder.body(plainValue);
    return (ok instanceof EntityResponse<?> entity
                && isNeededFor(entity, responder.types())
                && responder.types().heldIn(plainValue) == null
            ? new ResultResponse(entity, responder)
            : ok)
        .writeTo(request, response, context);
  }

  /**
   * Lets Spring set the headers and check ETag and Last-Modified. The converter only records the
   * body's declared type, which Spring exposes nowhere else.
   */
  private @Nullable ModelAndView writeOk(
      HeldResult held,
      HttpServletRequest request,
      HttpServletResponse response,
      ServerResponse.Context context)
      throws ServletException, IOException {
    List<Type> declared = new ArrayList<>();
    original.writeTo(
        request,
        response,
        () -> List.of(new ResultConverter(responder.types(), (body, type) -> declared.add(type))));
    return declared.isEmpty()
        ? null
        : write(held, declared.get(0), HttpHeaders.EMPTY, request, response, context);
  }

  /**
   * Spring gives the value of a future straight to the converters, so one of them takes a Result.
   */
  private @Nullable ModelAndView writeLate(
      HttpServletRequest request, HttpServletResponse response, ServerResponse.Context context)
      throws ServletException, IOException {
    if (responder.types().mayBeIn(original.entity().getClass())) {
      return original.writeTo(request, response, context);
    }
    new ErrResponse(request, response).expectLateBody(headers());
    List<HttpMessageConverter<?>> converters = new ArrayList<>(context.messageConverters());
    converters.add(
        0,
        new ResultConverter(
            responder.types(),
            (body, type) -> {
              HeldResult held = responder.types().heldIn(body);
              if (held != null) {
                write(held, type, HttpHeaders.EMPTY, request, response, context);
              } else {
                ServerResponse.status(statusCode())
                    .body(body, ParameterizedTypeReference.forType(type))
                    .writeTo(request, response, context);
              }
            }));
    return original.writeTo(request, response, () -> converters);
  }
}
