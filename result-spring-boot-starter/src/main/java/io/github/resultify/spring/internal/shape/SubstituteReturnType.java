package io.github.resultify.spring.internal.shape;

import java.lang.annotation.Annotation;
import java.lang.reflect.Type;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.springframework.core.MethodParameter;
import org.springframework.core.ResolvableType;
import org.springframework.http.ResponseEntity;
import org.springframework.util.ClassUtils;

/**
 * A handler's return type with another type in its place, such as T for {@code Result<T, E>}. It
 * keeps the method's annotations.
 */
public final class SubstituteReturnType extends MethodParameter {

  /** The return type to use where there is no handler method, as for a functional route. */
  public static final MethodParameter NO_METHOD =
      new MethodParameter(ClassUtils.getMethod(Supplier.class, "get"), -1);

  private final MethodParameter declared;
  private final Class<?> type;
  private final Type genericType;
  private final boolean keepsView;

  public SubstituteReturnType(MethodParameter declared, Class<?> type, Type genericType) {
    this(declared, declared, type, genericType, true);
  }

  private SubstituteReturnType(
      MethodParameter state,
      MethodParameter declared,
      Class<?> type,
      Type genericType,
      boolean keepsView) {
    super(state);
    this.declared = declared;
    this.type = type;
    this.genericType = genericType;
    this.keepsView = keepsView;
  }

  /** A method's {@code @JsonView} describes its Ok, and would blank the body of an error. */
  public static SubstituteReturnType ofError(
      MethodParameter declared, Class<?> type, Type genericType) {
    return new SubstituteReturnType(declared, declared, type, genericType, false);
  }

  public static SubstituteReturnType ofErrorEntity(MethodParameter declared) {
    return ofError(
        declared,
        ResponseEntity.class,
        ResolvableType.forClassWithGenerics(ResponseEntity.class, Object.class).getType());
  }

  @Override
  public Class<?> getParameterType() {
    return type;
  }

  @Override
  public Type getGenericParameterType() {
    return genericType;
  }

  @Override
  public Class<?> getContainingClass() {
    return declared.getContainingClass();
  }

  // Delegate, because only Spring's own MethodParameter finds annotations on a controller's
  // interfaces.

  @Override
  public <A extends Annotation> @Nullable A getMethodAnnotation(Class<A> annotationType) {
    return isHidden(annotationType) ? null : declared.getMethodAnnotation(annotationType);
  }

  @Override
  public <A extends Annotation> boolean hasMethodAnnotation(Class<A> annotationType) {
    return !isHidden(annotationType) && declared.hasMethodAnnotation(annotationType);
  }

  private boolean isHidden(Class<?> annotationType) {
    return !keepsView
        && annotationType.getName().equals("com.fasterxml.jackson.annotation.JsonView");
  }

  @Override
  public SubstituteReturnType clone() {
    return new SubstituteReturnType(this, declared, type, genericType, keepsView);
  }
}
