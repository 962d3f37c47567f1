package io.github.resultify.spring.internal.contract;

import io.github.resultify.spring.internal.inventory.Place;
import io.github.resultify.spring.internal.inventory.ResultMethod;
import java.util.function.Predicate;

/** Says that a feature handles some methods at a place, so that start-up does not warn of them. */
public record PlaceSupport(Place place, Predicate<ResultMethod> methods) {}
