package io.github.resultify;

import static io.github.resultify.Result.err;
import static io.github.resultify.Result.ok;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;

class ChainTest {

  sealed interface ClinicError {}

  record NoOwner(int id) implements ClinicError {}

  record NoPet(int id) implements ClinicError {}

  private final List<String> deleted = new ArrayList<>();

  private static Result<String, NoOwner> owner(int id) {
    return id == 1 ? ok("Ann") : err(new NoOwner(id));
  }

  private static Result<String, NoPet> pet(int id) {
    return id == 2 ? ok("Rex") : err(new NoPet(id));
  }

  private void delete(String pet) {
    deleted.add(pet);
  }

  private Result<Void, ClinicError> remove(int ownerId, int petId) {
    return Result.widenErr(owner(ownerId), ClinicError.class)
        .flatMap(owner -> pet(petId))
        .consume(this::delete);
  }

  @Test
  void chainOfTwoCasesEndsInAVoidStep() {
    assertThat(List.of(remove(9, 2), remove(1, 9), remove(1, 2)))
        .containsExactly(err(new NoOwner(9)), err(new NoPet(9)), ok(null));
    assertThat(deleted).containsExactly("Rex");
  }

  @Test
  void checkKeepsTheValueOrGivesTheStepsErr() {
    Result<String, ClinicError> owner = Result.widenErr(owner(1), ClinicError.class);

    assertThat(owner.check(name -> pet(2))).isSameAs(owner);
    assertThat(owner.check(name -> Result.require(name.isEmpty(), () -> new NoPet(0))))
        .isEqualTo(err(new NoPet(0)));
    assertThat(
            owner(9)
                .check(
                    name -> {
                      throw new AssertionError();
                    }))
        .isEqualTo(owner(9));
    assertThatThrownBy(() -> owner.check(name -> null))
        .hasMessage("Expected a Result but got null");
  }

  @Test
  void requireAsksForItsErrorOnlyIfItFails() {
    assertThat(
            Result.require(
                true,
                () -> {
                  throw new AssertionError();
                }))
        .isEqualTo(ok(null));
  }

  @Test
  void bindingWithItsErrorTypeCanStartAChain() {
    var length =
        Result.binding(ClinicError.class, scope -> ok(scope.bind(owner(1)) + scope.bind(pet(2))))
            .map(String::length);

    assertThat(length).isEqualTo(ok(6));
  }

  @Test
  void orThrowNamesTheTypeAndNothingOfTheContent() {
    IOException cause = new IOException("secret");

    assertThat(owner(1).orThrow()).isEqualTo("Ann");
    assertThatThrownBy(owner(7)::orThrow)
        .hasMessage("Err of " + NoOwner.class.getName())
        .hasNoCause()
        .isInstanceOfSatisfying(
            ErrException.class, thrown -> assertThat(thrown.error()).isEqualTo(new NoOwner(7)));
    assertThatThrownBy(err(cause)::orThrow)
        .hasMessage("Err of java.io.IOException")
        .hasCause(cause);
    assertThatThrownBy(Result.err()::orThrow).hasMessage("Err of null");
  }
}
