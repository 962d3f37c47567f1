package io.github.resultify.spring.internal.request;

import io.github.resultify.spring.internal.request.InvalidRequest.Violation;
import io.github.resultify.spring.internal.shape.Shape;
import java.lang.annotation.Annotation;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.springframework.beans.BeanUtils;
import org.springframework.context.MessageSourceResolvable;
import org.springframework.core.MethodParameter;
import org.springframework.core.ResolvableType;
import org.springframework.core.annotation.MergedAnnotations;
import org.springframework.http.HttpEntity;
import org.springframework.util.StringUtils;
import org.springframework.web.bind.annotation.CookieValue;
import org.springframework.web.bind.annotation.MatrixVariable;
import org.springframework.web.bind.annotation.PathVariable;
import org.springframework.web.bind.annotation.RequestBody;
import org.springframework.web.bind.annotation.RequestHeader;
import org.springframework.web.bind.annotation.RequestParam;
import org.springframework.web.bind.annotation.RequestPart;
import org.springframework.web.method.HandlerMethod;

/**
 * One input of a handler, as a client knows it.
 *
 * @param name what the request calls it; empty for the body and for a form
 */
record HandlerInput(boolean isBody, String name, ResolvableType type) {

  /** The input that a cross-parameter constraint refers to. */
  static final HandlerInput ALL = new HandlerInput(false, "", ResolvableType.NONE);

  private static final List<Class<? extends Annotation>> NAMING =
      List.of(
          RequestParam.class,
          PathVariable.class,
          RequestHeader.class,
          CookieValue.class,
          MatrixVariable.class,
          RequestPart.class);

  static HandlerInput of(MethodParameter parameter) {
    ResolvableType type = Shape.of(ResolvableType.forMethodParameter(parameter)).content();
    if (parameter.hasParameterAnnotation(RequestBody.class)
        || HttpEntity.class.isAssignableFrom(parameter.getParameterType())) {
      return new HandlerInput(true, "", type);
    }
    MergedAnnotations annotations = MergedAnnotations.from(parameter.getParameterAnnotations());
    Optional<String> given =
        NAMING.stream()
            .filter(annotations::isPresent)
            .map(naming -> annotations.get(naming).getString("name"))
            .findFirst();
    if (given.isEmpty() && !BeanUtils.isSimpleProperty(type.toClass())) {
      return new HandlerInput(false, "", type);
    }
    return new HandlerInput(
        false,
        given.filter(StringUtils::hasText).orElseGet(parameter.getParameter()::getName),
        type);
  }

  /** Returns the input that a handler's own validation is about: its body, if it has one. */
  static HandlerInput mainOf(@Nullable HandlerMethod handler) {
    return Stream.of(handler != null ? handler.getMethodParameters() : new MethodParameter[0])
        .map(HandlerInput::of)
        .filter(HandlerInput::isBody)
        .findFirst()
        .orElse(ALL);
  }

  FieldPath root(@Nullable Object value) {
    return FieldPath.root(
        type, value instanceof Optional<?> optional ? optional.orElse(null) : value);
  }

  Violation violation(MessageSourceResolvable reason, FieldPath at) {
    if (isBody) {
      return new Violation(reason, null, at.pointer());
    }
    if (name.isEmpty()) {
      return new Violation(reason, at.javaPath(), null);
    }
    // A named input can be an object, such as a JSON request part. Then the pointer names the
    // invalid field in it.
    return new Violation(
        reason, name, at.javaPath().matches("(?s)[^\\[].*|.*]\\..*") ? at.pointer() : null);
  }
}
