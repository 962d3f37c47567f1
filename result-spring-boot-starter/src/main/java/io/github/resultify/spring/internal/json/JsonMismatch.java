package io.github.resultify.spring.internal.json;

import java.util.List;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * Why a body could not be read into its type.
 *
 * @param path the steps to the value at fault
 * @param missing whether that value is absent or null, as opposed to being of another type
 */
public record JsonMismatch(List<String> path, boolean missing) {

  /** Neither Jackson line has an exception type for all of these. */
  private static final Pattern MISSING =
      Pattern.compile(
          "Cannot (map|coerce) `null`|Missing required|Null value for creator|Invalid `null` value|Instantiation of .* due to missing");

  static JsonMismatch of(List<String> path, @Nullable String jacksonMessage) {
    return new JsonMismatch(
        path, jacksonMessage != null && MISSING.matcher(jacksonMessage).lookingAt());
  }
}
