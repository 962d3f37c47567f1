package io.github.resultify.spring.internal.error;

import java.lang.reflect.Type;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.springframework.core.ResolvableType;
import org.springframework.util.ClassUtils;

/**
 * One thing that an Err can hold, as far as its declared type tells.
 *
 * @param constant set for the constant of an enum
 * @param wrappers the records around it in the declared type, outermost first
 */
public record ErrorCase(
    ResolvableType type, @Nullable Enum<?> constant, Kind kind, List<Class<?>> wrappers) {

  /** How much the declaration says about the problem. */
  public enum Kind {
    /** An enum constant, a final class, or the instances of a sealed class itself. */
    EXACT,
    /** A non-sealed member of a sealed family, whose subclasses have codes of their own. */
    BRANCH,
    /** A type such as String, Object or Exception, which lists no cases. */
    OPEN,
    /** A problem or an entity that brings its own status. */
    AUTHORED,
    /** A validator's report. */
    INVALID
  }

  public Class<?> errorClass() {
    return type.toClass();
  }

  public String code() {
    if (kind == Kind.INVALID) {
      return ErrorCodes.VALIDATION_FAILED;
    }
    return constant != null ? ErrorCodes.ofConstant(constant) : ErrorCodes.ofType(errorClass());
  }

  /** Returns an error of this case as a value of the declared type. */
  public Object asDeclared(Object error) {
    return WrappedErrors.wrap(error, wrappers);
  }

  /** Returns whether the code comes from a class or constant that the application declared. */
  public boolean hasOwnCode() {
    return (constant != null || !errorClass().getName().startsWith("java."))
        && kind != Kind.AUTHORED
        && kind != Kind.INVALID;
  }

  /** Returns whether every error of this case has the same code. */
  public boolean hasFixedCode() {
    return kind == Kind.EXACT || kind == Kind.INVALID;
  }

  /** Returns whether a 4xx problem of this case can have {@code data}. */
  public boolean hasData() {
    return ErrorMetadata.ofType(errorClass()).hasData();
  }

  /** Returns the type of this case's {@code data}, or null if it has none. */
  public @Nullable Type dataType() {
    return hasData() ? TypeArguments.concrete(type) : null;
  }

  /**
   * Returns the pointer to this case's field: empty if each error has its own, and null if it names
   * no field.
   */
  public @Nullable String pointer() {
    return ErrorFields.of(errorClass()).declaredPointer(constant);
  }

  /** Returns whether this is a case in which a typed client gets an invalid request. */
  public boolean takesViolations() {
    return kind == Kind.EXACT
        && code().equals(ErrorCodes.VALIDATION_FAILED)
        && (!hasData()
            || ErrorMetadata.ofType(errorClass()).componentNames().equals(List.of("errors")));
  }

  /** Returns the name that code in the same package would use. */
  public String name() {
    return ClassUtils.getShortName(errorClass()) + (constant != null ? "." + constant.name() : "");
  }

  /**
   * Returns the only error of this case, if it is an enum constant or a Kotlin object; else null.
   */
  public @Nullable Object onlyInstance() {
    return constant != null ? constant : KotlinTypes.instanceOf(errorClass());
  }
}
