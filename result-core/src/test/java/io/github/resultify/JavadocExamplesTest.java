package io.github.resultify;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatExceptionOfType;

import io.github.resultify.action.Action;
import java.net.URI;
import java.net.URISyntaxException;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.time.LocalDate;
import java.time.LocalTime;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The examples that this module's Javadoc quotes, with the outcomes that it states. */
class JavadocExamplesTest {

  @TempDir private Path directory;

  sealed interface OrderError {
    record BadQuantity(int quantity) implements OrderError {}

    record OutOfStock(int available) implements OrderError {}
  }

  Result<Integer, OrderError> checkQuantity(int quantity) {
    return quantity > 0 ? Result.ok(quantity) : Result.err(new OrderError.BadQuantity(quantity));
  }

  Result<Integer, OrderError> reserve(int quantity) {
    return quantity <= 5 ? Result.ok(quantity) : Result.err(new OrderError.OutOfStock(5));
  }

  @Test
  void result() {

    String answer =
        checkQuantity(8) // Ok(8)
            .flatMap(quantity -> reserve(quantity)) // Err(OutOfStock[available=5])
            .map(quantity -> quantity * 20) // skipped
            .match(price -> "That costs " + price, error -> "Sorry: " + error);

    assertThat(answer).isEqualTo("Sorry: OutOfStock[available=5]");
  }

  @Test
  void ok() {
    List<Integer> values = new ArrayList<>();
    Result<Integer, String> result = Result.ok(42);
    if (result instanceof Result.Ok<Integer, String> ok) {
      values.add(ok.value()); // 42
    }

    assertThat(values).containsExactly(42);
  }

  Result<String, OrderError> confirm(Result<Integer, OrderError> reserved) {
    if (reserved instanceof Result.Err<Integer, OrderError> err) {
      return err.propagate();
    }
    return Result.ok("Reserved " + reserved.unwrap());
  }

  @Test
  void err() {

    assertThat(confirm(reserve(2))).isEqualTo(Result.ok("Reserved 2"));
    assertThat(confirm(reserve(8))).isEqualTo(Result.err(new OrderError.OutOfStock(5)));
  }

  @Test
  void throwingRunnable() {
    Path missingFile = directory.resolve("missing");
    Result.ThrowingRunnable delete = () -> Files.delete(missingFile);
    Result<Void, Exception> deleted = Result.run(delete); // Err(NoSuchFileException)

    assertThat(deleted.unwrapErr()).isInstanceOf(NoSuchFileException.class);
  }

  @Test
  void throwingFunction() {

    Result.ThrowingFunction<String, URI> parse = URI::new;
    Function<String, Result<URI, Exception>> safeParse = Result.resultify(parse);
    Result<URI, Exception> uri = safeParse.apply("a b"); // Err(URISyntaxException)

    assertThat(uri.unwrapErr()).isInstanceOf(URISyntaxException.class);
  }

  @Test
  void throwingBiFunction() {

    Result.ThrowingBiFunction<String, Integer, Integer> parse = Integer::parseInt;
    Result<Integer, Exception> number = Result.resultify2(parse).apply("ff", 16); // Ok(255)

    assertThat(number).isEqualTo(Result.ok(255));
  }

  @Test
  void function3() {

    Result.Function3<Integer, Integer, Integer, LocalDate> toDate = LocalDate::of;
    Result<LocalDate, List<String>> date =
        Result.zip(Result.ok(2026), Result.ok(3), Result.ok(14), toDate); // Ok(2026-03-14)

    assertThat(date).isEqualTo(Result.ok(LocalDate.of(2026, 3, 14)));
  }

  @Test
  void function4() {

    Result.Function4<Integer, Integer, Integer, Integer, LocalTime> toTime = LocalTime::of;
    Result<LocalTime, List<String>> time =
        Result.zip(Result.ok(9), Result.err("no minute"), Result.ok(0), Result.ok(0), toTime);
    // Err([no minute])

    assertThat(time).isEqualTo(Result.err(List.of("no minute")));
  }

  @Test
  void scope() {

    Result<Integer, OrderError> total =
        Result.binding(
            scope -> {
              int books = scope.bind(reserve(2)); // An Ok gives its value.
              int pens = scope.bind(reserve(8)); // An Err ends the block, and is its outcome.
              return Result.ok(books + pens);
            });

    assertThat(total).isEqualTo(Result.err(new OrderError.OutOfStock(5)));
  }

  @Test
  void partition() {

    List<Result<Integer, String>> rows = List.of(Result.ok(1), Result.err("empty"), Result.ok(3));
    Result.Partition<Integer, String> partition = Result.partition(rows);
    List<Integer> values = partition.values(); // [1, 3]
    List<String> errors = partition.errors(); // [empty]

    assertThat(values).isEqualTo(List.of(1, 3));
    assertThat(errors).isEqualTo(List.of("empty"));
  }

  @Test
  void errException() {
    List<Object> errors = new ArrayList<>();
    Result<Integer, String> result = Result.err("sold out");
    try {
      result.orThrow();
    } catch (ErrException ex) {
      errors.add(ex.error()); // "sold out"
    }

    assertThat(errors).containsExactly("sold out");
  }

  @Test
  void unwrapException() {

    assertThatExceptionOfType(UnwrapException.class).isThrownBy(this::unwrapAnErr);
  }

  int unwrapAnErr() {
    Result<Integer, String> result = Result.err("sold out");
    return result.unwrap(); // throws UnwrapException
  }

  @ErrorCode("out_of_stock")
  record SoldOut(String product) {}

  sealed interface CheckoutError {
    record EmptyCart() implements CheckoutError {}

    @ErrorWrapper
    record Order(OrderError error) implements CheckoutError {}
  }

  Result<Integer, CheckoutError> checkOut(int quantity) {
    return reserve(quantity).mapErr(CheckoutError.Order::new);
  }

  @Test
  void errorWrapper() {

    assertThat(checkOut(8))
        .isEqualTo(Result.err(new CheckoutError.Order(new OrderError.OutOfStock(5))));
  }

  @Test
  void resultCollectors() {

    Result<List<Integer>, Exception> numbers =
        Stream.of("1", "2", "3")
            .map(text -> Result.<Integer>from(() -> Integer.parseInt(text)))
            .collect(ResultCollectors.all()); // Ok([1, 2, 3])

    assertThat(numbers).isEqualTo(Result.ok(List.of(1, 2, 3)));
  }

  @Test
  void resultFunctions() {

    CompletableFuture<Result<String, String>> name =
        CompletableFuture.completedFuture(Result.ok("Ada"));
    CompletableFuture<String> greeting =
        name.thenApply(ResultFunctions.map(value -> "Hello " + value))
            .thenApply(ResultFunctions.unwrapOr("Sorry")); // "Hello Ada"

    assertThat(greeting).isCompletedWithValue("Hello Ada");
  }

  @Test
  void action() {

    Action<String, String, String> greet =
        Action.<String, String>builder()
            .check((name, none) -> Result.require(!name.isBlank(), () -> "no name"))
            .with((name, none) -> Result.ok(name.strip()))
            .handle((name, stripped) -> Result.ok("Hello " + stripped));

    Result<String, String> greeted = greet.apply(" Ada "); // Ok(Hello Ada)
    Result<String, String> refused = greet.apply(""); // Err(no name)

    assertThat(greeted).isEqualTo(Result.ok("Hello Ada"));
    assertThat(refused).isEqualTo(Result.err("no name"));
  }

  @Test
  void asyncAction() {

    Action.Async<String, Integer, String> measure =
        Action.<String, String>builder()
            .handleAsync(
                (text, none) -> CompletableFuture.supplyAsync(() -> Result.ok(text.length())));

    CompletableFuture<Result<Integer, String>> length = measure.apply("Ada"); // Ok(3)

    assertThat(length.join()).isEqualTo(Result.ok(3));
  }

  @Test
  void builder() {

    Action.Builder<String, Integer, String> parsed =
        Action.<String, String>builder()
            .onThrow(exception -> "not a number")
            .with((text, none) -> Result.ok(Integer.parseInt(text)));

    Action<String, Integer, String> twice = parsed.handle((text, n) -> Result.ok(2 * n));
    Action<String, Integer, String> square = parsed.handle((text, n) -> Result.ok(n * n));

    assertThat(twice.apply("3")).isEqualTo(Result.ok(6));
    assertThat(square.apply("three")).isEqualTo(Result.err("not a number"));
  }

  @Test
  void asyncBuilder() {

    Action.AsyncBuilder<String, Integer, String> measured =
        Action.<String, String>builder()
            .withAsync(
                (text, none) -> CompletableFuture.supplyAsync(() -> Result.ok(text.length())));

    Action.Async<String, String, String> describe =
        measured.handle((text, length) -> Result.ok(text + " has " + length + " letters"));

    assertThat(describe.apply("Ada").join()).isEqualTo(Result.ok("Ada has 3 letters"));
  }

  @Test
  void checks() {
    Result<Integer, List<OrderError>> total =
        Result.accumulating(
            checks -> {
              Supplier<Integer> books = checks.add(checkQuantity(0));
              Supplier<Integer> pens = checks.add(reserve(8));
              return books.get() + pens.get();
            });

    assertThat(total).hasToString("Err([BadQuantity[quantity=0], OutOfStock[available=5]])");
  }

  @ErrorField("email")
  record EmailTaken(String email) {}

  record TooLong(@ErrorField String field, int max) {}

  @Test
  void errorField() throws NoSuchFieldException {
    assertThat(EmailTaken.class.getAnnotation(ErrorField.class).value()).isEqualTo("email");
    assertThat(TooLong.class.getDeclaredField("field").getAnnotation(ErrorField.class).value())
        .isEmpty();
  }
}
