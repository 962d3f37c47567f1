package io.github.resultify.spring.internal.error;

import static java.util.Objects.requireNonNull;

import io.github.resultify.ErrorCode;
import java.lang.reflect.Field;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.springframework.util.ReflectionUtils;

/** The one definition of an error's code. */
public final class ErrorCodes {

  /** The code of an error that names none. */
  public static final String UNNAMED = "error";

  /** The code of a 5xx that no rule asked for. */
  public static final String INTERNAL = "internal_error";

  /** The code of a collection of errors. */
  public static final String MULTIPLE = "multiple_errors";

  /** The code of a request with faulty fields or parameters. */
  public static final String VALIDATION_FAILED = "validation_failed";

  /** The code of a request whose body is missing or malformed. */
  public static final String UNREADABLE_BODY = "unreadable_body";

  public static final Set<String> BUILT_IN = Set.of(UNNAMED, INTERNAL, MULTIPLE, VALIDATION_FAILED);

  private static final int MAX_LENGTH = 64;

  private ErrorCodes() {}

  public static String of(@Nullable Object error) {
    if (error == null) {
      return UNNAMED;
    }
    ErrorMetadata metadata = ErrorMetadata.of(error);
    if (error instanceof Enum<?> constant) {
      return requireNonNull(metadata.constantCodes().get(constant));
    }
    if (error instanceof String text) {
      return isCode(text) ? text : UNNAMED;
    }
    if (error instanceof Map<?, ?> map && !metadata.annotated()) {
      Object entry = ErrorMetadata.firstEntry(map, "code", "type");
      return entry instanceof Enum<?> ? of(entry) : of(Objects.toString(entry, ""));
    }
    return metadata.code();
  }

  /** Returns whether an error's code comes from its value rather than from its class. */
  public static boolean isByValue(Object error) {
    return error instanceof String || error instanceof Enum<?> || error instanceof Map<?, ?>;
  }

  static boolean isCode(String text) {
    if (text.isEmpty() || text.length() > MAX_LENGTH) {
      return false;
    }
    return text.chars()
        .allMatch(c -> Character.isLetterOrDigit(c) || c == '_' || c == '-' || c == '.');
  }

  public static String ofType(Class<?> type) {
    ErrorCode annotation = type.getAnnotation(ErrorCode.class);
    if (annotation != null) {
      return annotation.value();
    }
    if (type.isAnonymousClass() || type.isSynthetic()) {
      return ofType(
          type.getInterfaces().length > 0
              ? type.getInterfaces()[0]
              : requireNonNull(type.getSuperclass()));
    }
    return snakeCase(type.getSimpleName());
  }

  /** An annotation on the enum itself names the constants that have none of their own. */
  static String ofConstant(Enum<?> constant) {
    Class<?> type = constant.getDeclaringClass();
    Field field = requireNonNull(ReflectionUtils.findField(type, constant.name()));
    ErrorCode annotation =
        (field.isAnnotationPresent(ErrorCode.class) ? field : type).getAnnotation(ErrorCode.class);
    return annotation != null ? annotation.value() : constant.name().toLowerCase(Locale.ROOT);
  }

  /** A word starts at a capital that follows a lower-case letter or a digit, or ends an acronym. */
  public static String snakeCase(String name) {
    StringBuilder words = new StringBuilder();
    for (int i = 0; i < name.length(); i++) {
      if (i > 0 && Character.isUpperCase(name.charAt(i))) {
        char before = name.charAt(i - 1);
        boolean endsAcronym =
            Character.isUpperCase(before)
                && i + 1 < name.length()
                && Character.isLowerCase(name.charAt(i + 1));
        if (Character.isLowerCase(before) || Character.isDigit(before) || endsAcronym) {
          words.append('_');
        }
      }
      words.append(name.charAt(i));
    }
    return words.toString().toLowerCase(Locale.ROOT);
  }
}
