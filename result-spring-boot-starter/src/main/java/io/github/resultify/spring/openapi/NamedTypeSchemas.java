package io.github.resultify.spring.openapi;

import com.fasterxml.jackson.annotation.JsonView;
import io.github.resultify.spring.internal.error.TypeArguments;
import io.github.resultify.spring.internal.inventory.ResultInventory;
import io.github.resultify.spring.internal.inventory.ResultMethod;
import io.github.resultify.spring.internal.problem.ApplicationExceptionHandlers;
import io.swagger.v3.oas.models.Components;
import io.swagger.v3.oas.models.media.Schema;
import java.util.List;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.springdoc.core.properties.SpringDocConfigProperties;
import org.springdoc.core.utils.SpringDocAnnotationsUtils;
import org.springframework.core.ResolvableType;
import org.springframework.core.annotation.AnnotatedElementUtils;
import org.springframework.web.method.HandlerMethod;

/**
 * Finds the schemas that springdoc makes of the types in {@code result.types}, so that they can be
 * replaced. A model converter would not do: converters are shared by the whole JVM, while each
 * application context has its own types.
 */
record NamedTypeSchemas(
    ResultInventory inventory,
    ApplicationExceptionHandlers ownHandlers,
    Supplier<SpringDocConfigProperties> springdoc) {

  /** Returns the schemas of the named types that a handler and its exception handlers return. */
  List<Schema<?>> of(HandlerMethod handler, Components components) {
    if (inventory.types().views().isEmpty()) {
      return List.of();
    }
    return Stream.concat(
            Stream.ofNullable(inventory.findDeclared(handler.getMethod(), handler.getBeanType())),
            ownHandlers
                .allFor(handler.getBeanType())
                .flatMap(
                    method ->
                        Stream.ofNullable(
                            inventory.findDeclared(method, method.getDeclaringClass()))))
        .filter(ResultMethod::declaresNamedType)
        .flatMap(method -> of(method, components))
        .toList();
  }

  /**
   * springdoc copies the responses of exception handlers, and a copy does not equal its original.
   */
  static boolean isAmong(Schema<?> schema, List<Schema<?>> named) {
    return named.stream()
        .anyMatch(
            one ->
                one.get$ref() != null
                    ? one.get$ref().equals(schema.get$ref())
                    : one.equals(schema));
  }

  /** springdoc takes only some wrappers off, and describes the others as beans. */
  private Stream<Schema<?>> of(ResultMethod method, Components components) {
    return Stream.of(
            method.shape().content(),
            ResolvableType.forMethodReturnType(method.method(), method.owner()))
        .flatMap(type -> Stream.of(type.getType(), TypeArguments.concrete(type)))
        .distinct()
        .flatMap(
            type ->
                ResultSchemas.choicesOf(
                    SpringDocAnnotationsUtils.extractSchema(
                        components,
                        type,
                        AnnotatedElementUtils.findMergedAnnotation(method.method(), JsonView.class),
                        method.method().getAnnotations(),
                        springdoc.get().getSpecVersion()))
                    .stream());
  }
}
