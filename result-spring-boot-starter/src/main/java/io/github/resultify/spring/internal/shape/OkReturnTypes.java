package io.github.resultify.spring.internal.shape;

import static java.util.Objects.requireNonNull;

import io.github.resultify.spring.internal.error.TypeArguments;
import java.lang.reflect.Type;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import org.springframework.core.GenericTypeResolver;
import org.springframework.core.MethodParameter;
import org.springframework.core.ResolvableType;
import org.springframework.http.ResponseEntity;

/**
 * Computes and caches the return types that handlers would declare without their Result, such as
 * {@code ResponseEntity<T>} for {@code ResponseEntity<Result<T, E>>}.
 */
public final class OkReturnTypes {

  /** {@code MethodParameter.equals} ignores the type, which differs after an async dispatch. */
  private record Declaration(Class<?> controller, Type type, List<Class<?>> wrappers, int depth) {}

  private final Map<Declaration, Type> types = new ConcurrentHashMap<>();
  private final ResultTypes resultTypes;

  public OkReturnTypes(ResultTypes resultTypes) {
    this.resultTypes = resultTypes;
  }

  /** Returns the return type under which Spring gets the plain value of an Ok. */
  public MethodParameter of(MethodParameter declared, HeldResult held, Object plainValue) {
    List<Class<?>> wrappers =
        held.wrappers().isEmpty()
            ? List.of()
            : held.wrappers().stream().<Class<?>>map(OkReturnTypes::declarable).toList();
    Type type =
        types.computeIfAbsent(
            new Declaration(
                declared.getContainingClass(),
                resultTypes.declaredBy(declared),
                wrappers,
                held.depth()),
            this::resolve);
    return new SubstituteReturnType(declared, plainValue.getClass(), type);
  }

  private static Class<?> declarable(Object wrapper) {
    return wrapper instanceof ResponseEntity<?>
        ? ResponseEntity.class
        : requireNonNull(Wrapper.of(wrapper.getClass())).base();
  }

  private Type resolve(Declaration declaration) {
    ResolvableType declared =
        ResolvableType.forType(
            GenericTypeResolver.resolveType(declaration.type(), declaration.controller()));
    Type type =
        TypeArguments.concrete(
            resultTypes.valueTypeOf(Shape.of(declared).content(), declaration.depth()));
    for (int i = declaration.wrappers().size() - 1; i >= 0; i--) {
      type =
          ResolvableType.forClassWithGenerics(
                  declaration.wrappers().get(i), ResolvableType.forType(type))
              .getType();
    }
    return type;
  }
}
