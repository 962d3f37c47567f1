package io.github.resultify.spring.internal.json;

import io.github.resultify.spring.internal.error.ErrorCase;
import io.github.resultify.spring.internal.error.ErrorCases;
import io.github.resultify.spring.internal.error.ErrorCodes;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.springframework.core.ResolvableType;

/** The cases of a sealed error type by their codes, for JSON that has no type information. */
public final class SealedCases {

  private final Class<?> type;

  private final Map<String, List<ErrorCase>> byCode;

  public SealedCases(Class<?> type) {
    this.type = type;
    this.byCode = ErrorCases.asWritten(ResolvableType.forClass(type)).byCode();
  }

  /** An enum whose constants have bodies is sealed too, but its JSON names the constant. */
  public static boolean areOf(Class<?> type) {
    return type.isSealed() && !type.isEnum();
  }

  /** Returns the one case that has a code, or null. */
  public @Nullable ErrorCase named(String code) {
    List<ErrorCase> named = byCode.getOrDefault(code, List.of());
    return named.size() == 1 ? named.get(0) : null;
  }

  public String faultOf(String code) {
    return "The code '"
        + ErrorCodes.of(code)
        + "' must name one case of "
        + type.getName()
        + ", whose codes are "
        + byCode.keySet();
  }
}
