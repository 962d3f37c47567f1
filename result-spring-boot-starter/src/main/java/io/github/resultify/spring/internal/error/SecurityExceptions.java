package io.github.resultify.spring.internal.error;

import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Finds Spring Security's exceptions, which its filter chain must see in order to answer them. */
public final class SecurityExceptions {

  /** By name, as Spring Security is optional. */
  private static final Set<String> TYPES =
      Set.of(
          "org.springframework.security.core.AuthenticationException",
          "org.springframework.security.access.AccessDeniedException");

  private SecurityExceptions() {}

  public static boolean is(Throwable exception) {
    return TypeHierarchy.includes(exception.getClass(), TYPES);
  }

  /** Returns what Spring Security would answer a signed-in user. */
  public static int statusOf(RuntimeException denial) {
    return TypeHierarchy.includes(
            denial.getClass(), Set.of("org.springframework.security.core.AuthenticationException"))
        ? 401
        : 403;
  }

  /** Returns the denial that an exception is or was caused by, or null. */
  public static @Nullable RuntimeException behind(Throwable exception) {
    return (RuntimeException)
        Throwables.chain(exception).filter(SecurityExceptions::is).findFirst().orElse(null);
  }

  /** Returns the denial behind any exception that an error holds, or null. */
  public static @Nullable RuntimeException heldBy(@Nullable Object error) {
    return Throwables.find(error, part -> part instanceof Throwable held && behind(held) != null)
            instanceof Throwable found
        ? behind(found)
        : null;
  }
}
