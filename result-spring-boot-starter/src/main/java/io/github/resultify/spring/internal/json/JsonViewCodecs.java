package io.github.resultify.spring.internal.json;

import com.fasterxml.jackson.annotation.JsonView;
import java.lang.reflect.Method;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Function;
import org.springframework.core.MethodClassKey;
import org.springframework.core.MethodParameter;

/** The codecs for handlers that have a {@code @JsonView}; the same for both Jackson lines. */
final class JsonViewCodecs {

  private final Map<MethodClassKey, Optional<JsonCodec>> codecs = new ConcurrentHashMap<>();

  Optional<JsonCodec> of(MethodParameter returnType, Function<Class<?>, JsonCodec> withView) {
    Method method = returnType.getMethod();
    return method == null
        ? Optional.empty()
        : codecs.computeIfAbsent(
            new MethodClassKey(method, returnType.getContainingClass()),
            key ->
                Optional.ofNullable(returnType.getMethodAnnotation(JsonView.class))
                    .filter(view -> view.value().length > 0)
                    .map(view -> withView.apply(view.value()[0])));
  }
}
