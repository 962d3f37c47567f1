package io.github.resultify.spring.openapi;

import static java.util.stream.Collectors.joining;

import com.fasterxml.jackson.annotation.JsonView;
import io.github.resultify.spring.internal.error.ErrorCases;
import io.github.resultify.spring.internal.error.ErrorCodes;
import io.github.resultify.spring.internal.error.TypeArguments;
import io.github.resultify.spring.internal.problem.OwnExceptionHandlers;
import io.github.resultify.spring.internal.shape.ResultType;
import io.github.resultify.spring.internal.shape.Shape;
import io.github.resultify.spring.internal.status.OkStatus;
import io.github.resultify.spring.internal.status.ResultWebProperties;
import io.github.resultify.spring.internal.status.StatusNames;
import io.github.resultify.spring.internal.status.StatusRules;
import io.swagger.v3.oas.models.Components;
import io.swagger.v3.oas.models.Operation;
import io.swagger.v3.oas.models.media.ComposedSchema;
import io.swagger.v3.oas.models.media.Content;
import io.swagger.v3.oas.models.media.MediaType;
import io.swagger.v3.oas.models.media.Schema;
import io.swagger.v3.oas.models.responses.ApiResponse;
import io.swagger.v3.oas.models.responses.ApiResponses;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.springdoc.core.customizers.GlobalOperationComponentsCustomizer;
import org.springdoc.core.properties.SpringDocConfigProperties;
import org.springdoc.core.utils.SpringDocAnnotationsUtils;
import org.springframework.core.ResolvableType;
import org.springframework.http.ResponseEntity;
import org.springframework.http.converter.HttpMessageNotReadableException;
import org.springframework.util.CollectionUtils;
import org.springframework.web.bind.MethodArgumentNotValidException;
import org.springframework.web.bind.annotation.ResponseStatus;
import org.springframework.web.method.HandlerMethod;
import org.springframework.web.method.annotation.HandlerMethodValidationException;
import org.springframework.web.method.annotation.MethodArgumentTypeMismatchException;

/** Gives a Result handler the responses of its value and of its errors. */
record ResultOperations(
    StatusRules rules,
    ResultWebProperties properties,
    Supplier<SpringDocConfigProperties> springdoc,
    OwnExceptionHandlers ownHandlers)
    implements GlobalOperationComponentsCustomizer {

  private static final List<Class<? extends Exception>> REQUEST_FAILURES =
      List.of(
          MethodArgumentNotValidException.class,
          HandlerMethodValidationException.class,
          MethodArgumentTypeMismatchException.class,
          HttpMessageNotReadableException.class);

  private static final String PROBLEM_JSON = "application/problem+json";

  @Override
  public Operation customize(Operation operation, HandlerMethod handler) {
    return operation;
  }

  @Override
  public Operation customize(Operation operation, Components components, HandlerMethod handler) {
    ProblemSchemas schemas =
        new ProblemSchemas(components, springdoc.get().isOpenapi31(), properties);
    ResultType result = ResultType.returnedBy(handler.getMethod(), handler.getBeanType());
    ApiResponses responses = operation.getResponses();
    if (responses == null) {
      return operation;
    }
    Map<String, Set<ProblemForm>> problems = new LinkedHashMap<>();
    if (result != null) {
      DeclaredResponses declared = DeclaredResponses.of(handler);
      describeOk(responses, result.value(), handler, declared, components);
      problems.putAll(problemsOf(operation, result, handler).byResponseKey(responses.keySet()));
      problems.keySet().removeAll(declared.withContent());
    }
    // What is left has come from an exception handler, or from an @ApiResponse without content.
    responses.forEach(
        (key, response) -> {
          if (replaceResult(response, null)) {
            problems.putIfAbsent(key, Set.of(ProblemForm.ANY));
          }
        });
    problems.forEach((key, forms) -> describeErr(responses, key, forms, schemas.of(forms)));
    return operation;
  }

  private ProblemForms problemsOf(Operation operation, ResultType result, HandlerMethod handler) {
    ProblemForms forms = new ProblemForms(rules);
    forms.addErrors(ErrorCases.of(result.error()));
    if (operation.getRequestBody() != null || !CollectionUtils.isEmpty(operation.getParameters())) {
      forms.addInvalidRequest(ErrorCodes.VALIDATION_FAILED);
      if (REQUEST_FAILURES.stream()
          .anyMatch(
              type -> ownHandlers.forType(handler.getBeanType(), type, declared -> true) != null)) {
        forms.addOwnAnswer();
      }
    }
    if (operation.getRequestBody() != null) {
      forms.addInvalidRequest(ErrorCodes.UNREADABLE_BODY);
    }
    return forms;
  }

  private void describeOk(
      ApiResponses responses,
      ResolvableType value,
      HandlerMethod handler,
      DeclaredResponses declared,
      Components components) {
    Schema<?> schema =
        Shape.of(value).content().toClass() == Void.class
            ? null
            : SpringDocAnnotationsUtils.extractSchema(
                components,
                TypeArguments.concrete(value),
                handler.getMethodAnnotation(JsonView.class),
                handler.getMethod().getAnnotations(),
                springdoc.get().getSpecVersion());
    ResponseStatus annotation = OkStatus.declaredBy(handler.getMethod(), handler.getBeanType());
    int status =
        annotation != null
            ? annotation.code().value()
            : value.toClass() == Void.class && !hasEntity(handler) ? 204 : 200;
    if (declared.all().stream().noneMatch(ResultOperations::isSuccess)) {
      // springdoc has assumed 200, or has left the success out because errors were declared.
      ApiResponse assumed =
          responses.containsKey(String.valueOf(status))
              ? responses.get(String.valueOf(status))
              : responses.remove("200");
      ApiResponse ok =
          assumed != null
              ? assumed
              : new ApiResponse()
                  .content(
                      schema == null
                          ? null
                          : new Content()
                              .addMediaType(
                                  springdoc.get().getDefaultProducesMediaType(),
                                  new MediaType().schema(schema)));
      if (ok.getDescription() == null || ok.getDescription().equals("OK")) {
        ok.setDescription(StatusNames.phrase(status));
      }
      responses.addApiResponse(String.valueOf(status), ok);
    }
    responses.forEach(
        (key, response) -> {
          if (isSuccess(key)) {
            replaceResult(response, key.equals("204") ? null : schema);
          }
        });
  }

  private static boolean hasEntity(HandlerMethod handler) {
    return Shape.returnedBy(handler.getMethod(), handler.getBeanType()).layers().stream()
        .anyMatch(layer -> ResponseEntity.class.isAssignableFrom(layer.declared()));
  }

  private static boolean isSuccess(String key) {
    return key.startsWith("2") || key.startsWith("3");
  }

  /** Puts a schema, or no content, where a response has a Result. Returns whether it had one. */
  private static boolean replaceResult(ApiResponse response, @Nullable Schema<?> replacement) {
    Content content = response.getContent();
    if (content == null) {
      return false;
    }
    boolean found = false;
    for (MediaType media : content.values()) {
      Schema<?> schema = media.getSchema();
      // Methods that share a path and a verb have their schemas merged.
      List<Schema<?>> choices = ResultSchemas.choicesOf(schema);
      if (choices.removeIf(ResultSchemas::isResult)) {
        found = true;
        if (replacement != null && !choices.contains(replacement)) {
          choices.add(replacement);
        }
        media.setSchema(ResultSchemas.oneOf(choices));
      }
    }
    if (found) {
      content.values().removeIf(media -> media.getSchema() == null);
      response.setContent(content.isEmpty() ? null : content);
    }
    return found;
  }

  private static void describeErr(
      ApiResponses responses, String key, Set<ProblemForm> forms, Schema<?> schema) {
    ApiResponse response = responses.computeIfAbsent(key, absent -> new ApiResponse());
    if (response.get$ref() != null) {
      return;
    }
    if (response.getDescription() == null) {
      String codes =
          forms.stream()
              .map(ProblemForm::code)
              .filter(Objects::nonNull)
              .distinct()
              .map(code -> "`" + code + "`")
              .collect(joining(", "));
      String phrase = key.matches("[0-9]{3}") ? StatusNames.phrase(Integer.parseInt(key)) : "Error";
      response.setDescription(codes.isEmpty() ? phrase : phrase + ": " + codes);
    }
    if (response.getContent() == null) {
      response.setContent(new Content());
    }
    // An exception handler, or another method on the same path, may send problems too.
    MediaType problem =
        response.getContent().computeIfAbsent(PROBLEM_JSON, absent -> new MediaType());
    Schema<?> other = problem.getSchema();
    problem.setSchema(
        other == null || other.equals(schema)
            ? schema
            : new ComposedSchema().addAnyOfItem(other).addAnyOfItem(schema));
  }
}
