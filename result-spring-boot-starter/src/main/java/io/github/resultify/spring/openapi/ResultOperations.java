package io.github.resultify.spring.openapi;

import static java.util.Objects.requireNonNull;

import com.fasterxml.jackson.annotation.JsonView;
import io.github.resultify.spring.internal.contract.ErrorCatalog;
import io.github.resultify.spring.internal.contract.ExceptionHandlerResponses;
import io.github.resultify.spring.internal.contract.HandlerProblems;
import io.github.resultify.spring.internal.contract.ProblemForm;
import io.github.resultify.spring.internal.contract.ProblemForms;
import io.github.resultify.spring.internal.error.ErrorCase;
import io.github.resultify.spring.internal.error.TypeArguments;
import io.github.resultify.spring.internal.inventory.ResultInventory;
import io.github.resultify.spring.internal.inventory.ResultMethod;
import io.github.resultify.spring.internal.problem.ApplicationExceptionHandlers;
import io.github.resultify.spring.internal.shape.NoValue;
import io.github.resultify.spring.internal.shape.Shape;
import io.github.resultify.spring.internal.status.OkStatus;
import io.github.resultify.spring.internal.status.ResultWebProperties;
import io.github.resultify.spring.internal.status.StatusNames;
import io.swagger.v3.oas.models.Components;
import io.swagger.v3.oas.models.Operation;
import io.swagger.v3.oas.models.media.Content;
import io.swagger.v3.oas.models.media.MediaType;
import io.swagger.v3.oas.models.media.Schema;
import io.swagger.v3.oas.models.responses.ApiResponse;
import io.swagger.v3.oas.models.responses.ApiResponses;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.springdoc.core.customizers.GlobalOperationComponentsCustomizer;
import org.springdoc.core.properties.SpringDocConfigProperties;
import org.springdoc.core.utils.SpringDocAnnotationsUtils;
import org.springframework.core.ResolvableType;
import org.springframework.http.ResponseEntity;
import org.springframework.util.CollectionUtils;
import org.springframework.web.bind.annotation.ResponseStatus;
import org.springframework.web.method.HandlerMethod;

/** Gives a handler the responses of its value and of its errors. */
record ResultOperations(
    ResultInventory inventory,
    HandlerProblems handlerProblems,
    ErrorCatalog catalog,
    ResultWebProperties properties,
    Supplier<SpringDocConfigProperties> springdoc,
    ApplicationExceptionHandlers ownHandlers,
    Supplier<Optional<FormatBody>> format)
    implements GlobalOperationComponentsCustomizer {

  @Override
  public Operation customize(Operation operation, HandlerMethod handler) {
    return operation;
  }

  @Override
  public Operation customize(Operation operation, Components components, HandlerMethod handler) {
    ApiResponses responses = operation.getResponses();
    if (responses == null) {
      return operation;
    }
    ResultMethod method = inventory.findDeclared(handler.getMethod(), handler.getBeanType());

    DeclaredResponses declared = DeclaredResponses.of(handler);
    List<Schema<?>> named =
        new NamedTypeSchemas(inventory, ownHandlers, springdoc).of(handler, components);
    if (method != null) {
      describeOk(responses, method.valueType(), handler, declared, components, named);
    }
    ProblemForms forms =
        handlerProblems.of(
            handler,
            operation.getRequestBody() != null,
            !CollectionUtils.isEmpty(operation.getParameters()));
    ExceptionHandlerResponses handled = forms.handled();
    if (properties.coversAll()) {
      addBareStatuses(responses, declared, handled, forms);
    }
    Map<String, Set<ProblemForm>> problems = forms.byResponseKey(responses.keySet());
    problems.keySet().removeAll(declared.withContent());
    // springdoc copies the success content into an @ApiResponse that declares none.
    problems.keySet().stream()
        .filter(key -> method == null && declared.all().contains(key) && responses.containsKey(key))
        .forEach(key -> requireNonNull(responses.get(key)).setContent(null));
    // Any remaining Result schema comes from an exception handler, or from an @ApiResponse without
    // content.
    responses.forEach(
        (key, response) -> {
          if (!(method != null && isSuccess(key)) && replaceResult(response, null, named)) {
            problems.putIfAbsent(key, Set.of(ProblemForm.ANY));
          }
        });
    ErrorResponses errors =
        new ErrorResponses(
            responses,
            new ProblemSchemas(
                components, springdoc.get().isOpenapi31(), properties, ownValidationFailed()),
            format.get().orElse(null),
            springdoc.get());
    problems.forEach(errors::add);
    handled.found().forEach(errors::add);
    return operation;
  }

  private List<ErrorCase> ownValidationFailed() {
    return catalog.entries().stream()
        .filter(entry -> !entry.handlers().isEmpty() && entry.error().takesViolations())
        .map(ErrorCatalog.Entry::error)
        .toList();
  }

  /**
   * An error status that the application lists without a body, such as Spring Security's 401, is
   * sent with the starter's problem.
   */
  private static void addBareStatuses(
      ApiResponses responses,
      DeclaredResponses declared,
      ExceptionHandlerResponses handled,
      ProblemForms forms) {
    responses.forEach(
        (key, response) -> {
          if (key.matches("[45][0-9]{2}")
              && (declared.all().contains(key)
                  || (response.getContent() == null
                      && !handled.sendsNothingWith(Integer.parseInt(key))))) {
            forms.addBareStatus(Integer.parseInt(key));
          }
        });
  }

  private void describeOk(
      ApiResponses responses,
      ResolvableType value,
      HandlerMethod handler,
      DeclaredResponses declared,
      Components components,
      List<Schema<?>> named) {
    Schema<?> schema =
        NoValue.is(Shape.of(value).content().toClass())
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
            : NoValue.is(value.toClass()) && !hasEntity(handler) ? 204 : 200;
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
            replaceResult(response, key.equals("204") ? null : schema, named);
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
  private static boolean replaceResult(
      ApiResponse response, @Nullable Schema<?> replacement, List<Schema<?>> named) {
    Content content = response.getContent();
    if (content == null) {
      return false;
    }
    boolean found = false;
    for (Iterator<MediaType> all = content.values().iterator(); all.hasNext(); ) {
      MediaType media = all.next();
      Schema<?> schema = media.getSchema();
      // Methods that share a path and a verb have their schemas merged.
      List<Schema<?>> choices = ResultSchemas.choicesOf(schema);
      if (choices.removeIf(
          choice -> ResultSchemas.isResult(choice) || NamedTypeSchemas.isAmong(choice, named))) {
        found = true;
        if (replacement != null && !choices.contains(replacement)) {
          choices.add(replacement);
        }
        media.setSchema(ResultSchemas.oneOf(choices));
        if (choices.isEmpty()) {
          all.remove();
        }
      }
    }
    if (found) {

      response.setContent(content.isEmpty() ? null : content);
    }
    return found;
  }
}
