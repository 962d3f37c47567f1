package io.github.resultify.spring.webflux;

import io.github.resultify.spring.internal.error.TypeArguments;
import io.github.resultify.spring.internal.inventory.ResultMethod;
import io.github.resultify.spring.internal.shape.NoValue;
import io.github.resultify.spring.internal.shape.ResultTypes;
import io.github.resultify.spring.internal.shape.Shape;
import io.github.resultify.spring.internal.shape.SubstituteReturnType;
import io.github.resultify.spring.internal.shape.Wrapper;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import org.jspecify.annotations.Nullable;
import org.springframework.core.KotlinDetector;
import org.springframework.core.MethodParameter;
import org.springframework.core.ReactiveAdapterRegistry;
import org.springframework.core.ResolvableType;
import org.springframework.http.HttpEntity;
import org.springframework.http.ResponseEntity;
import org.springframework.web.reactive.function.server.ServerResponse;

/**
 * Computes and caches the return type under which Spring gets a Mono or future of a Result, such as
 * {@code Mono<T>} for {@code Mono<Result<T, E>>}.
 */
final class AsyncOkReturnTypes {

  private final Map<ResultMethod, Optional<MethodParameter>> known = new ConcurrentHashMap<>();
  private final ResultTypes types;

  AsyncOkReturnTypes(ResultTypes types) {
    this.types = types;
  }

  /**
   * Returns the declared type with T in the Result's place; null if only the Ok's value tells how
   * to write it.
   */
  @Nullable MethodParameter of(ResultMethod method, MethodParameter declared) {
    return known
        .computeIfAbsent(method, key -> Optional.ofNullable(resolve(method, declared)))
        .orElse(null);
  }

  private @Nullable MethodParameter resolve(ResultMethod method, MethodParameter declared) {
    List<Shape.Layer> layers = method.shape().layers();
    ResolvableType type = ResolvableType.forType(TypeArguments.concrete(method.result().value()));
    if (method.nesting().size() > 1 || !isWrittenAsDeclared(layers, type.toClass())) {
      return null;
    }
    // Spring knows that a suspending function gives a Mono.
    int first = KotlinDetector.isSuspendingFunction(method.method()) ? 1 : 0;
    for (int i = layers.size() - 1; i >= first; i--) {
      Class<?> base = layers.get(i).wrapper().base();
      type =
          ResolvableType.forClassWithGenerics(
              base == HttpEntity.class ? ResponseEntity.class : base, type);
    }
    return new SubstituteReturnType(declared, type.toClass(), type.getType());
  }

  /** Spring waits for one Mono or future around an entity, and for one as the entity's body. */
  private boolean isWrittenAsDeclared(List<Shape.Layer> layers, Class<?> value) {
    for (int i = 1; i < layers.size(); i++) {
      if (layers.get(i).wrapper().timing() != Wrapper.Timing.NOW
          && layers.get(i - 1).wrapper().base() != HttpEntity.class) {
        return false;
      }
    }
    return !types.canBeResult(value)
        && !NoValue.is(value)
        && !ServerResponse.class.isAssignableFrom(value)
        && ReactiveAdapterRegistry.getSharedInstance().getAdapter(value) == null;
  }
}
