package io.github.resultify.spring.http;

import static java.util.Objects.requireNonNull;

import java.util.Set;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import org.springframework.http.HttpStatusCode;

record TypedStatusMapper<E>(
    Class<E> errorType,
    Function<? super E, ? extends @Nullable HttpStatusCode> toStatus,
    @Override Set<HttpStatusCode> statuses)
    implements ErrorStatusMapper {

  TypedStatusMapper {
    requireNonNull(errorType, "errorType");
    requireNonNull(toStatus, "toStatus");
  }

  @Override
  public @Nullable HttpStatusCode statusOf(Object error) {
    return errorType.isInstance(error) ? toStatus.apply(errorType.cast(error)) : null;
  }

  @Override
  public Set<Class<?>> errorTypes() {
    return Set.of(errorType);
  }

  @Override
  public String toString() {
    return "ErrorStatusMapper.of(" + errorType.getName() + ")";
  }
}
