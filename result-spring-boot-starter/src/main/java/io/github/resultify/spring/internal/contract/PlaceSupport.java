package io.github.resultify.spring.internal.contract;

import io.github.resultify.spring.internal.shape.ResultMethod;
import java.util.function.Predicate;

/**
 * A feature's word that it handles some methods of a place, so that start-up does not warn of them.
 */
public record PlaceSupport(Kind kind, Predicate<ResultMethod> methods) {

  /** The places that a feature can take on. */
  public enum Kind {
    LATE_TRANSACTIONS,
    MESSAGES,
    EVENTS,
    SCHEDULES,
    GRAPHQL
  }
}
