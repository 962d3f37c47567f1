package io.github.resultify.spring.internal.contract;

import io.github.resultify.ErrException;
import io.github.resultify.spring.internal.error.ErrorCases;
import io.github.resultify.spring.internal.error.ErrorCodes;
import io.github.resultify.spring.internal.inventory.ResultInventory;
import io.github.resultify.spring.internal.inventory.ResultMethod;
import io.github.resultify.spring.internal.problem.ApplicationExceptionHandlers;
import io.github.resultify.spring.internal.status.ResultWebProperties;
import io.github.resultify.spring.internal.status.StatusRules;
import java.util.List;
import org.springframework.beans.factory.config.ConfigurableListableBeanFactory;
import org.springframework.core.ResolvableType;
import org.springframework.web.method.HandlerMethod;
import org.springframework.web.method.annotation.HandlerMethodValidationException;

/** The one definition of the problems that a request handler can send. */
public record HandlerProblems(
    ResultInventory inventory,
    StatusRules rules,
    ResultWebProperties properties,
    ApplicationExceptionHandlers exceptionHandlers,
    InputFailures inputs) {

  /** Returns the problems of a handler's errors, and of the invalid input that it can get. */
  public ProblemForms of(HandlerMethod handler, boolean hasBody, boolean hasParameters) {
    ResultMethod method = inventory.findDeclared(handler.getMethod(), handler.getBeanType());
    ExceptionHandlerResponses handled =
        new ExceptionHandlerResponses(exceptionHandlers, handler.getBeanType(), inventory.types());
    ProblemForms forms = new ProblemForms(rules, handled);
    List<ResolvableType> thrown =
        DeclaredErrors.thrownBy(handler.getMethod(), handler.getBeanType());
    if (!thrown.isEmpty() && !handled.addFor(ErrException.class, ErrException.class::equals)) {
      thrown.forEach(error -> forms.addErrors(ErrorCases.of(error)));
    }
    if (method != null) {
      method.errors().forEach(forms::addErrors);
    }
    if (method != null || properties.coversAll()) {
      boolean faultyBody =
          hasBody
              && !handled.addForInputFailures(
                  List.of(inputs.invalidBody(), inputs.unreadableBody()));
      boolean faultyParameter =
          hasParameters
              && !handled.addForInputFailures(
                  List.of(HandlerMethodValidationException.class, inputs.mismatch()));
      if (faultyBody || faultyParameter) {
        forms.addInvalidRequest(ErrorCodes.VALIDATION_FAILED);
      }
      if (hasBody && !handled.addForInputFailures(List.of(inputs.unreadableBody()))) {
        forms.addInvalidRequest(ErrorCodes.UNREADABLE_BODY);
      }
    }
    return forms;
  }

  public static HandlerProblems in(ConfigurableListableBeanFactory beans) {
    return new HandlerProblems(
        ResultInventory.of(beans),
        beans.getBean(StatusRules.class),
        beans.getBean(ResultWebProperties.class),
        beans.getBean(ApplicationExceptionHandlers.class),
        InputFailures.of(beans));
  }
}
