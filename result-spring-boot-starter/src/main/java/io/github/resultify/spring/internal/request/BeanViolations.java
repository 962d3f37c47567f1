package io.github.resultify.spring.internal.request;

import io.github.resultify.spring.internal.json.JsonCodec;
import io.github.resultify.spring.internal.request.InvalidRequest.Violation;
import jakarta.validation.ConstraintViolation;
import jakarta.validation.ConstraintViolationException;
import jakarta.validation.ElementKind;
import jakarta.validation.Path;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.function.BiPredicate;
import java.util.function.IntFunction;
import org.jspecify.annotations.Nullable;

/** Reads Bean Validation's own reports. Loaded only where that library is present. */
record BeanViolations(JsonCodec json) {

  Violation ofBean(Object finding, HandlerInput input) {
    ConstraintViolation<?> violation = (ConstraintViolation<?>) finding;
    return read(violation, input, violation.getRootBean(), violation.getPropertyPath().iterator());
  }

  /** Reads what the proxy of a {@code @Validated} controller throws; anything else gives none. */
  List<Violation> ofArguments(
      Exception failure, BiPredicate<Object, String> isHandler, IntFunction<HandlerInput> inputs) {
    if (!(failure instanceof ConstraintViolationException thrown)
        || thrown.getConstraintViolations() == null) {
      return List.of();
    }
    List<Violation> violations = new ArrayList<>();
    for (ConstraintViolation<?> violation : thrown.getConstraintViolations()) {
      Object[] arguments = violation.getExecutableParameters();
      Iterator<Path.Node> path = violation.getPropertyPath().iterator();
      if (arguments == null || !isHandler.test(violation.getRootBean(), path.next().getName())) {
        return List.of();
      }
      Path.Node parameter = path.next();
      if (parameter.getKind() == ElementKind.PARAMETER) {
        int index = parameter.as(Path.ParameterNode.class).getParameterIndex();
        violations.add(read(violation, inputs.apply(index), arguments[index], path));
      } else {
        violations.add(read(violation, HandlerInput.ALL, null, path));
      }
    }
    return violations;
  }

  private Violation read(
      ConstraintViolation<?> violation,
      HandlerInput input,
      @Nullable Object root,
      Iterator<Path.Node> path) {
    FieldPath at = input.root(root);
    while (path.hasNext()) {
      Path.Node node = path.next();
      if (node.isInIterable()) {
        at = at.element(node.getIndex() != null ? node.getIndex() : node.getKey());
      }
      if (node.getKind() == ElementKind.PROPERTY) {
        at = at.property(node.getName(), json);
      }
    }
    // Pass the validator's interpolated message, because the arguments for a message source are not
    // available here.
    String constraint =
        violation.getConstraintDescriptor().getAnnotation().annotationType().getSimpleName();
    return input.violation(new InvalidRequest.Interpolated(violation.getMessage(), constraint), at);
  }
}
