package io.github.resultify.spring.twin.http;

import static org.springframework.web.bind.annotation.RequestMethod.GET;
import static org.springframework.web.bind.annotation.RequestMethod.POST;

import io.github.resultify.Result;
import io.github.resultify.spring.twin.http.Work.Book;
import io.github.resultify.spring.twin.http.Work.Ending;
import io.github.resultify.spring.twin.http.Work.OnLoan;
import io.vavr.control.Either;
import jakarta.validation.constraints.Min;
import java.util.concurrent.CompletableFuture;
import java.util.function.Supplier;
import org.springframework.beans.factory.annotation.Autowired;
import org.springframework.core.io.ByteArrayResource;
import org.springframework.core.io.Resource;
import org.springframework.http.HttpStatus;
import org.springframework.http.ResponseEntity;
import org.springframework.stereotype.Controller;
import org.springframework.web.bind.annotation.CrossOrigin;
import org.springframework.web.bind.annotation.ExceptionHandler;
import org.springframework.web.bind.annotation.RequestMapping;
import org.springframework.web.bind.annotation.RequestParam;
import org.springframework.web.bind.annotation.ResponseBody;
import org.springframework.web.bind.annotation.ResponseStatus;
import reactor.core.publisher.Flux;
import reactor.core.publisher.Mono;

/** Each kind of handler method, in its plain form and in its Result form. */
@Controller
class Catalogue {

  static final Book BOOK = new Book("Emma");

  @CrossOrigin
  static class OpenToOrigins extends Catalogue {}

  static class WithHandler extends Catalogue {
    @ExceptionHandler
    ResponseEntity<String> handle(Work.Handled failure) {
      return ResponseEntity.status(418).body("local");
    }
  }

  static class WithCatchAll extends Catalogue {
    @ExceptionHandler
    ResponseEntity<String> handle(Exception failure) {
      return ResponseEntity.status(502).body("local");
    }
  }

  @Autowired private Work work;

  private static <T> ResponseEntity<T> tagged(T body) {
    return ResponseEntity.ok().eTag("\"1\"").body(body);
  }

  /**
   * The work is done at once, but the future completes only when somebody waits for it. No timing
   * decides.
   */
  private static <T> CompletableFuture<T> late(Supplier<T> work) {
    Result<T, Exception> outcome = Result.from(work::get);
    return new CompletableFuture<>() {
      @Override
      public <U> CompletableFuture<U> newIncompleteFuture() {
        completeAsync(() -> outcome.unwrapOrThrow(RuntimeException.class::cast));
        return super.newIncompleteFuture();
      }
    };
  }

  @RequestMapping(
      path = "/simple/body",
      method = {GET, POST})
  @ResponseBody
  Book body(@RequestParam Ending ending, @RequestParam @Min(1) int copies) {
    return work.plain(ending, BOOK);
  }

  @RequestMapping(
      path = "/result/body",
      method = {GET, POST})
  @ResponseBody
  Result<Book, OnLoan> bodyResult(@RequestParam Ending ending, @RequestParam @Min(1) int copies) {
    return work.result(ending, BOOK);
  }

  @RequestMapping(
      path = "/simple/created",
      method = {GET, POST})
  @ResponseBody
  @ResponseStatus(HttpStatus.CREATED)
  Book created(@RequestParam Ending ending, @RequestParam @Min(1) int copies) {
    return work.plain(ending, BOOK);
  }

  @RequestMapping(
      path = "/result/created",
      method = {GET, POST})
  @ResponseBody
  @ResponseStatus(HttpStatus.CREATED)
  Result<Book, OnLoan> createdResult(
      @RequestParam Ending ending, @RequestParam @Min(1) int copies) {
    return work.result(ending, BOOK);
  }

  @RequestMapping(
      path = "/simple/entity",
      method = {GET, POST})
  @ResponseBody
  ResponseEntity<Book> entity(@RequestParam Ending ending, @RequestParam @Min(1) int copies) {
    return tagged(work.plain(ending, BOOK));
  }

  @RequestMapping(
      path = "/result/entity",
      method = {GET, POST})
  @ResponseBody
  ResponseEntity<Result<Book, OnLoan>> entityResult(
      @RequestParam Ending ending, @RequestParam @Min(1) int copies) {
    return tagged(work.result(ending, BOOK));
  }

  @RequestMapping(
      path = "/simple/entityInside",
      method = {GET, POST})
  @ResponseBody
  ResponseEntity<Book> entityInside(@RequestParam Ending ending, @RequestParam @Min(1) int copies) {
    return work.plain(ending, tagged(BOOK));
  }

  @RequestMapping(
      path = "/result/entityInside",
      method = {GET, POST})
  @ResponseBody
  Result<ResponseEntity<Book>, OnLoan> entityInsideResult(
      @RequestParam Ending ending, @RequestParam @Min(1) int copies) {
    return work.result(ending, tagged(BOOK));
  }

  @RequestMapping(
      path = "/simple/object",
      method = {GET, POST})
  @ResponseBody
  Object object(@RequestParam Ending ending, @RequestParam @Min(1) int copies) {
    return work.plain(ending, BOOK);
  }

  @RequestMapping(
      path = "/result/object",
      method = {GET, POST})
  @ResponseBody
  Object objectResult(@RequestParam Ending ending, @RequestParam @Min(1) int copies) {
    return work.result(ending, BOOK);
  }

  @RequestMapping(
      path = "/simple/future",
      method = {GET, POST})
  @ResponseBody
  CompletableFuture<Book> future(@RequestParam Ending ending, @RequestParam @Min(1) int copies) {
    return late(() -> work.plain(ending, BOOK));
  }

  @RequestMapping(
      path = "/result/future",
      method = {GET, POST})
  @ResponseBody
  CompletableFuture<Result<Book, OnLoan>> futureResult(
      @RequestParam Ending ending, @RequestParam @Min(1) int copies) {
    return late(() -> work.result(ending, BOOK));
  }

  @RequestMapping(
      path = "/simple/mono",
      method = {GET, POST})
  @ResponseBody
  Mono<Book> mono(@RequestParam Ending ending, @RequestParam @Min(1) int copies) {
    return Mono.fromSupplier(() -> work.plain(ending, BOOK));
  }

  @RequestMapping(
      path = "/result/mono",
      method = {GET, POST})
  @ResponseBody
  Mono<Result<Book, OnLoan>> monoResult(
      @RequestParam Ending ending, @RequestParam @Min(1) int copies) {
    return Mono.fromSupplier(() -> work.result(ending, BOOK));
  }

  @RequestMapping(
      path = "/simple/anyMono",
      method = {GET, POST})
  @ResponseBody
  Mono<?> anyMono(@RequestParam Ending ending, @RequestParam @Min(1) int copies) {
    return Mono.fromSupplier(() -> work.plain(ending, BOOK));
  }

  @RequestMapping(
      path = "/result/anyMono",
      method = {GET, POST})
  @ResponseBody
  Mono<?> anyMonoResult(@RequestParam Ending ending, @RequestParam @Min(1) int copies) {
    return Mono.fromSupplier(() -> work.result(ending, BOOK));
  }

  @RequestMapping(
      path = "/simple/monoOfEntity",
      method = {GET, POST})
  @ResponseBody
  Mono<ResponseEntity<Book>> monoOfEntity(
      @RequestParam Ending ending, @RequestParam @Min(1) int copies) {
    return Mono.fromSupplier(() -> tagged(work.plain(ending, BOOK)));
  }

  @RequestMapping(
      path = "/result/monoOfEntity",
      method = {GET, POST})
  @ResponseBody
  Mono<ResponseEntity<Result<Book, OnLoan>>> monoOfEntityResult(
      @RequestParam Ending ending, @RequestParam @Min(1) int copies) {
    return Mono.fromSupplier(() -> tagged(work.result(ending, BOOK)));
  }

  @RequestMapping(
      path = "/simple/entityOfMono",
      method = {GET, POST})
  @ResponseBody
  ResponseEntity<Mono<Book>> entityOfMono(
      @RequestParam Ending ending, @RequestParam @Min(1) int copies) {
    return tagged(Mono.fromSupplier(() -> work.plain(ending, BOOK)));
  }

  @RequestMapping(
      path = "/result/entityOfMono",
      method = {GET, POST})
  @ResponseBody
  ResponseEntity<Mono<Result<Book, OnLoan>>> entityOfMonoResult(
      @RequestParam Ending ending, @RequestParam @Min(1) int copies) {
    return tagged(Mono.fromSupplier(() -> work.result(ending, BOOK)));
  }

  @RequestMapping(
      path = "/simple/anyEntity",
      method = {GET, POST})
  @ResponseBody
  ResponseEntity<?> anyEntity(@RequestParam Ending ending, @RequestParam @Min(1) int copies) {
    return tagged(Mono.fromSupplier(() -> work.plain(ending, BOOK)));
  }

  @RequestMapping(
      path = "/result/anyEntity",
      method = {GET, POST})
  @ResponseBody
  ResponseEntity<?> anyEntityResult(@RequestParam Ending ending, @RequestParam @Min(1) int copies) {
    return tagged(Mono.fromSupplier(() -> work.result(ending, BOOK)));
  }

  @RequestMapping(
      path = "/simple/stream",
      method = {GET, POST})
  @ResponseBody
  Flux<Book> stream(@RequestParam Ending ending, @RequestParam @Min(1) int copies) {
    return work.plain(ending, Flux.just(BOOK, BOOK));
  }

  @RequestMapping(
      path = "/result/stream",
      method = {GET, POST})
  @ResponseBody
  Result<Flux<Book>, OnLoan> streamResult(
      @RequestParam Ending ending, @RequestParam @Min(1) int copies) {
    return work.result(ending, Flux.just(BOOK, BOOK));
  }

  @RequestMapping(
      path = "/simple/file",
      method = {GET, POST})
  @ResponseBody
  Resource file(@RequestParam Ending ending, @RequestParam @Min(1) int copies) {
    return work.plain(ending, new ByteArrayResource(new byte[10]));
  }

  @RequestMapping(
      path = "/result/file",
      method = {GET, POST})
  @ResponseBody
  Result<Resource, OnLoan> fileResult(
      @RequestParam Ending ending, @RequestParam @Min(1) int copies) {
    return work.result(ending, new ByteArrayResource(new byte[10]));
  }

  @RequestMapping(
      path = "/simple/view",
      method = {GET, POST})
  String view(@RequestParam Ending ending, @RequestParam @Min(1) int copies) {
    return work.plain(ending, "book");
  }

  @RequestMapping(
      path = "/result/view",
      method = {GET, POST})
  Result<String, OnLoan> viewResult(@RequestParam Ending ending, @RequestParam @Min(1) int copies) {
    return work.result(ending, "book");
  }

  @RequestMapping(
      path = "/simple/lateView",
      method = {GET, POST})
  Mono<String> lateView(@RequestParam Ending ending, @RequestParam @Min(1) int copies) {
    return Mono.fromSupplier(() -> work.plain(ending, "book"));
  }

  @RequestMapping(
      path = "/result/lateView",
      method = {GET, POST})
  Mono<Result<String, OnLoan>> lateViewResult(
      @RequestParam Ending ending, @RequestParam @Min(1) int copies) {
    return Mono.fromSupplier(() -> work.result(ending, "book"));
  }

  @RequestMapping(
      path = "/either/body",
      method = {GET, POST})
  @ResponseBody
  Either<OnLoan, Book> bodyEither(@RequestParam Ending ending, @RequestParam @Min(1) int copies) {
    return work.either(ending, BOOK);
  }

  @RequestMapping(
      path = "/either/entity",
      method = {GET, POST})
  @ResponseBody
  ResponseEntity<Either<OnLoan, Book>> entityEither(
      @RequestParam Ending ending, @RequestParam @Min(1) int copies) {
    return tagged(work.either(ending, BOOK));
  }

  @RequestMapping(
      path = "/either/object",
      method = {GET, POST})
  @ResponseBody
  Object objectEither(@RequestParam Ending ending, @RequestParam @Min(1) int copies) {
    return work.either(ending, BOOK);
  }

  @RequestMapping(
      path = "/either/mono",
      method = {GET, POST})
  @ResponseBody
  Mono<Either<OnLoan, Book>> monoEither(
      @RequestParam Ending ending, @RequestParam @Min(1) int copies) {
    return Mono.fromSupplier(() -> work.either(ending, BOOK));
  }
}
