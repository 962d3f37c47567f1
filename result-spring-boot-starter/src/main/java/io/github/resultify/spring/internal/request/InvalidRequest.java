package io.github.resultify.spring.internal.request;

import io.github.resultify.spring.internal.error.ErrorCodes;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import org.springframework.context.MessageSourceResolvable;

/**
 * What is wrong with a request, whether Spring found it or the handler did.
 *
 * @param source the exception or the returned error
 */
public record InvalidRequest(Object source, String code, List<Violation> violations) {

  /**
   * One fault.
   *
   * @param reason its last code names the fault
   * @param parameter the name of the input, unless that is the body
   * @param pointer where it is in the body, or in a part that is read like one
   */
  public record Violation(
      MessageSourceResolvable reason, @Nullable String parameter, @Nullable String pointer) {
    private String place() {
      return Objects.toString(parameter, "") + Objects.toString(pointer, "");
    }

    public String code() {
      String[] codes =
          reason instanceof Interpolated own ? new String[] {own.constraint()} : reason.getCodes();
      return codes == null || codes.length == 0
          ? "invalid"
          : ErrorCodes.of(ErrorCodes.snakeCase(codes[codes.length - 1]));
    }
  }

  /**
   * A message that the validator has completed. The constraint gives the code, but is no key of the
   * application's messages.
   */
  public record Interpolated(@Override String getDefaultMessage, String constraint)
      implements MessageSourceResolvable {
    @Override
    public String @Nullable [] getCodes() {
      return null;
    }
  }

  public InvalidRequest {
    // Validators report in no particular order.
    violations =
        violations.stream()
            .sorted(Comparator.comparing(Violation::place).thenComparing(Violation::code))
            .toList();
  }
}
