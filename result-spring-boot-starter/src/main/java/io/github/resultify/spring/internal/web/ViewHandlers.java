package io.github.resultify.spring.internal.web;

import static java.util.Objects.requireNonNull;

import io.github.resultify.spring.internal.error.TypeHierarchy;
import io.github.resultify.spring.internal.shape.NoValue;
import io.github.resultify.spring.internal.shape.ResultType;
import io.github.resultify.spring.internal.shape.ResultTypes;
import io.github.resultify.spring.internal.shape.Shape;
import java.lang.reflect.Method;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.Stream;
import org.springframework.core.MethodClassKey;
import org.springframework.core.MethodParameter;
import org.springframework.core.annotation.AnnotatedElementUtils;
import org.springframework.web.bind.annotation.ExceptionHandler;
import org.springframework.web.bind.annotation.RequestMapping;
import org.springframework.web.bind.annotation.ResponseBody;

/** Tells the handlers that render a view from those that write a body. */
final class ViewHandlers {

  /** Returned by a method without {@code @ResponseBody}, these are still no view. */
  private static final Set<String> BODIES =
      Set.of(
          "org.springframework.http.HttpEntity",
          "org.springframework.http.HttpHeaders",
          "org.springframework.http.ProblemDetail",
          "org.springframework.web.ErrorResponse",
          "org.springframework.web.reactive.function.server.ServerResponse",
          "org.springframework.web.servlet.mvc.method.annotation.ResponseBodyEmitter",
          "org.springframework.web.servlet.mvc.method.annotation.StreamingResponseBody");

  private static final Set<String> RESPONSES =
      Set.of(
          "jakarta.servlet.ServletResponse",
          "java.io.OutputStream",
          "java.io.Writer",
          "org.springframework.http.server.reactive.ServerHttpResponse",
          "org.springframework.web.server.ServerWebExchange");

  private final Map<MethodClassKey, Boolean> known = new ConcurrentHashMap<>();
  private final ResultTypes types;

  ViewHandlers(ResultTypes types) {
    this.types = types;
  }

  boolean includes(MethodParameter returnType) {
    Method method = requireNonNull(returnType.getMethod());
    Class<?> controller = returnType.getContainingClass();
    return known.computeIfAbsent(
        new MethodClassKey(method, controller), key -> rendersView(method, controller));
  }

  private boolean rendersView(Method method, Class<?> controller) {
    boolean annotated =
        AnnotatedElementUtils.hasAnnotation(method, RequestMapping.class)
            || AnnotatedElementUtils.hasAnnotation(method, ExceptionHandler.class);
    if (!annotated
        || AnnotatedElementUtils.hasAnnotation(method, ResponseBody.class)
        || AnnotatedElementUtils.hasAnnotation(controller, ResponseBody.class)) {
      return false;
    }
    Shape outer = types.shapeOf(method, controller);
    List<ResultType> nesting = types.nestingOf(outer.content());
    Shape inner = nesting.isEmpty() ? outer : Shape.of(nesting.get(nesting.size() - 1).value());
    Class<?> value = inner.content().toClass();
    if ((value == void.class || NoValue.is(value))
        && Stream.of(method.getParameterTypes())
            .anyMatch(type -> TypeHierarchy.includes(type, RESPONSES))) {
      return false;
    }
    return Stream.concat(
            Stream.concat(outer.layers().stream(), inner.layers().stream())
                .map(Shape.Layer::declared),
            Stream.of(value))
        .noneMatch(type -> TypeHierarchy.includes(type, BODIES));
  }
}
