package io.github.resultify.spring.internal.validation;

import io.github.resultify.Result;
import jakarta.validation.valueextraction.ExtractedValue;
import jakarta.validation.valueextraction.ValueExtractor;

/**
 * Lets constraints and {@code @Valid} on T reach the value of an Ok. An Err has none, and so
 * passes. Every validator finds this class through the ServiceLoader; without Bean Validation,
 * nothing loads it.
 *
 * <p>It has no {@code @UnwrapByDefault}, so that {@code @NotNull} on a method still means the
 * Result. As for an Optional, {@code @Valid} on the method reaches the value too, although
 * Hibernate Validator deprecates that for containers.
 */
public final class OkValueExtractor implements ValueExtractor<Result<@ExtractedValue ?, ?>> {

  @Override
  public void extractValues(Result<?, ?> result, ValueReceiver receiver) {
    if (result.isOk()) {
      // As for an Optional, the value is no step of its own in the path of a violation.
      receiver.value(null, result.unwrap());
    }
  }
}
