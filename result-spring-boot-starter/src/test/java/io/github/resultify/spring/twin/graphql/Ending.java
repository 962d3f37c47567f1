package io.github.resultify.spring.twin.graphql;

import io.github.resultify.Result;
import io.github.resultify.spring.twin.graphql.Catalogue.Item;
import org.springframework.security.access.AccessDeniedException;
import reactor.core.publisher.Mono;

/** How a controller method ends. */
enum Ending {
  VALUE,
  EMPTY,
  EXPECTED_FAILURE,
  /** The expected failure, which the Result form ends with {@code orThrow()}. */
  OR_THROW,
  DENIAL,
  BUG,
  /** A bug that shows only in the Mono or future, if the method's Ok holds one. */
  LATE_BUG;

  /** The expected failure of the Result form. */
  record Missing() {}

  /** The expected failure of the plain form. */
  static final class MissingException extends RuntimeException {}

  Item plain() {
    return switch (this) {
      case VALUE -> new Item("Emma");
      case EMPTY -> null;
      case EXPECTED_FAILURE, OR_THROW -> throw new MissingException();
      case DENIAL -> throw new AccessDeniedException("No");
      case BUG, LATE_BUG -> throw new ArithmeticException();
    };
  }

  Result<Item, Object> result() {
    return switch (this) {
      case EXPECTED_FAILURE -> Result.err(new Missing());
      case OR_THROW -> Result.ok(EXPECTED_FAILURE.result().orThrow());
      case DENIAL -> Result.err(new AccessDeniedException("No"));
      default -> Result.ok(plain());
    };
  }

  Item plainAtFirst() {
    return (this == LATE_BUG ? VALUE : this).plain();
  }

  Result<Item, Object> resultAtFirst() {
    return (this == LATE_BUG ? VALUE : this).result();
  }

  Mono<Item> later(Item item) {
    return this == LATE_BUG ? Mono.fromSupplier(this::plain) : Mono.justOrEmpty(item);
  }
}
