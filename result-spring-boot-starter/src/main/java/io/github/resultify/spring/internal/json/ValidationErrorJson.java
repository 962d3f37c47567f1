package io.github.resultify.spring.internal.json;

import io.github.resultify.spring.internal.error.ErrorTypes;
import jakarta.validation.ConstraintViolation;
import java.util.Objects;
import java.util.Optional;
import org.springframework.validation.Errors;
import org.springframework.validation.FieldError;
import org.springframework.validation.ObjectError;

/** The JSON of validation errors. It never includes the rejected value. */
final class ValidationErrorJson {

  private ValidationErrorJson() {}

  /** Returns the members of an object for which {@link ErrorTypes#knowsRejectedValue} holds. */
  static JsonObject membersOf(Object finding) {
    JsonObject members = new JsonObject();
    if (finding instanceof ObjectError error) {
      members.put("objectName", error.getObjectName());
      members.put("codes", Objects.requireNonNullElse(error.getCodes(), new String[0]));
      Optional.ofNullable(error.getCode()).ifPresent(code -> members.put("code", code));
      boolean quotesValue = false;
      if (error instanceof FieldError field) {
        members.put("field", field.getField());
        members.put("bindingFailure", field.isBindingFailure());
        quotesValue = field.isBindingFailure();
      }
      if (!quotesValue && error.getDefaultMessage() != null) {
        members.put("defaultMessage", error.getDefaultMessage());
      }
    } else if (finding instanceof Errors errors) {
      members.put("objectName", errors.getObjectName());
      members.put("allErrors", errors.getAllErrors());
    } else if (ErrorTypes.isViolation(finding.getClass())) {
      OfBeanValidation.describe(finding, members);
    }
    return members;
  }

  /** A separate class, because Bean Validation is optional. */
  private static final class OfBeanValidation {
    static void describe(Object finding, JsonObject members) {
      ConstraintViolation<?> violation = (ConstraintViolation<?>) finding;
      members.put("propertyPath", violation.getPropertyPath().toString());
      members.put("message", violation.getMessage());
    }
  }
}
