package io.github.resultify.spring.internal.interop;

import io.github.resultify.Result;
import io.github.resultify.spring.internal.error.TypeArguments;
import io.github.resultify.spring.interop.ResultView;
import io.vavr.collection.Seq;
import io.vavr.control.Either;
import io.vavr.control.Try;
import io.vavr.control.Validation;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.springframework.core.ResolvableType;

/** The views of Vavr 0.10 and 1.0. Loaded only where that library is present. */
final class VavrViews {

  private VavrViews() {}

  static List<ResultView<?>> all() {
    return List.of(new OfEither(), new OfTry(), new OfValidation());
  }

  /**
   * Validations collect their errors in a Seq, which the starter is to read as a list of errors.
   */
  private static Result<?, ?> errOf(@Nullable Object error) {
    return Result.<Object, @Nullable Object>err(
        error instanceof Seq<?> errors ? errors.toJavaList() : error);
  }

  private static ResolvableType errorTypeOf(ResolvableType declared) {
    ResolvableType error = TypeArguments.argument(declared, 0);
    return Seq.class.isAssignableFrom(error.toClass())
        ? ResolvableType.forClassWithGenerics(
            List.class, TypeArguments.argument(error.as(Seq.class), 0))
        : error;
  }

  private static final class OfEither implements ResultView<Either<?, ?>> {
    @Override
    public Class<? super Either<?, ?>> type() {
      return Either.class;
    }

    @Override
    public Result<?, ?> toResult(Either<?, ?> result) {
      return result.isRight() ? Result.ok(result.get()) : errOf(result.getLeft());
    }

    @Override
    public ResolvableType valueType(ResolvableType declared) {
      return declared.getGeneric(1);
    }

    @Override
    public ResolvableType errorType(ResolvableType declared) {
      return errorTypeOf(declared);
    }
  }

  private static final class OfTry implements ResultView<Try<?>> {
    @Override
    public Class<? super Try<?>> type() {
      return Try.class;
    }

    @Override
    public Result<?, ?> toResult(Try<?> result) {
      return result.isSuccess() ? Result.ok(result.get()) : Result.err(result.getCause());
    }

    @Override
    public ResolvableType valueType(ResolvableType declared) {
      return declared.getGeneric(0);
    }

    @Override
    public ResolvableType errorType(ResolvableType declared) {
      return ResolvableType.forClass(Throwable.class);
    }
  }

  private static final class OfValidation implements ResultView<Validation<?, ?>> {
    @Override
    public Class<? super Validation<?, ?>> type() {
      return Validation.class;
    }

    @Override
    public Result<?, ?> toResult(Validation<?, ?> result) {
      return result.isValid() ? Result.ok(result.get()) : errOf(result.getError());
    }

    @Override
    public ResolvableType valueType(ResolvableType declared) {
      return declared.getGeneric(1);
    }

    @Override
    public ResolvableType errorType(ResolvableType declared) {
      return errorTypeOf(declared);
    }
  }
}
