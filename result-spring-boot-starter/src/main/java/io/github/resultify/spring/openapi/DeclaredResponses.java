package io.github.resultify.spring.openapi;

import io.swagger.v3.oas.annotations.Operation;
import io.swagger.v3.oas.annotations.responses.ApiResponse;
import io.swagger.v3.oas.annotations.responses.ApiResponses;
import java.lang.reflect.AnnotatedElement;
import java.util.List;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.springframework.core.annotation.AnnotatedElementUtils;
import org.springframework.web.method.HandlerMethod;

/**
 * The response codes that a handler's own annotations describe.
 *
 * @param withContent those for which they also say what the body is
 */
record DeclaredResponses(Set<String> all, Set<String> withContent) {

  static DeclaredResponses of(HandlerMethod handler) {
    List<ApiResponse> responses =
        Stream.concat(on(handler.getMethod()), on(handler.getBeanType())).toList();
    return new DeclaredResponses(
        codes(responses.stream()),
        codes(
            responses.stream()
                .filter(response -> response.content().length > 0 || !response.ref().isEmpty())));
  }

  private static Stream<ApiResponse> on(AnnotatedElement element) {
    return Stream.of(
            AnnotatedElementUtils.findMergedRepeatableAnnotations(
                element, ApiResponse.class, ApiResponses.class)
                .stream(),
            AnnotatedElementUtils.findAllMergedAnnotations(element, Operation.class).stream()
                .flatMap(operation -> Stream.of(operation.responses())))
        .flatMap(Function.identity());
  }

  private static Set<String> codes(Stream<ApiResponse> responses) {
    return responses.map(ApiResponse::responseCode).collect(Collectors.toSet());
  }
}
