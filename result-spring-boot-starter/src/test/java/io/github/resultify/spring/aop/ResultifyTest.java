package io.github.resultify.spring.aop;

import static io.github.resultify.Result.err;
import static io.github.resultify.Result.ok;
import static java.util.concurrent.CompletableFuture.completedFuture;
import static java.util.concurrent.CompletableFuture.failedFuture;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.github.resultify.Result;
import io.github.resultify.spring.TestApp;
import java.io.EOFException;
import java.io.FileNotFoundException;
import java.io.IOException;
import java.util.List;
import java.util.concurrent.Callable;
import java.util.concurrent.CancellationException;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionStage;
import java.util.concurrent.TimeoutException;
import org.aopalliance.intercept.MethodInterceptor;
import org.assertj.core.api.ThrowingConsumer;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.springframework.aop.framework.ProxyFactory;
import org.springframework.aop.support.AopUtils;
import org.springframework.beans.factory.annotation.Autowired;
import org.springframework.boot.test.context.runner.ApplicationContextRunner;
import org.springframework.context.annotation.Bean;
import org.springframework.core.annotation.Order;
import org.springframework.security.access.AccessDeniedException;
import org.springframework.security.authentication.BadCredentialsException;

class ResultifyTest {

  private final ApplicationContextRunner runner =
      new ApplicationContextRunner()
          .withConfiguration(TestApp.starter())
          .withUserConfiguration(Translations.class, Service.class);

  sealed interface Failure {}

  record Io(String by) implements Failure {}

  static final class Refused extends Exception implements Failure {}

  private void run(ThrowingConsumer<Service> test) {
    runner.run(context -> test.accept(context.getBean(Service.class)));
  }

  @Test
  void returnedResultsPassUnchanged() {
    run(
        service -> {
          assertThat(service.typed(null)).isEqualTo(ok("done"));
          assertThat(service.later(completedFuture(ok("done")))).isCompletedWithValue(ok("done"));
        });
  }

  @Test
  void nearestFittingTranslatorMakesTheErrAndTiesGoByOrder() {
    run(
        service -> {
          assertThat(service.typed(new FileNotFoundException())).isEqualTo(err(new Io("file")));
          assertThat(service.typed(new EOFException())).isEqualTo(err(new Io("first")));
          assertThat(service.text(new EOFException())).isEqualTo(err("eof"));
        });
  }

  @Test
  void exceptionThatIsAnErrorIsTheErr() {
    Refused refused = new Refused();
    run(service -> assertThat(service.typed(refused)).isEqualTo(err(refused)));
  }

  @Test
  void unexpectedExceptionPropagatesUnchanged() {
    run(
        service -> {
          for (Throwable thrown :
              List.of(
                  new IllegalStateException(),
                  new TimeoutException(),
                  new LinkageError(),
                  new ArithmeticException("declined"))) {
            assertThatThrownBy(() -> service.typed(thrown)).isSameAs(thrown);
          }
        });
  }

  @Test
  void failingTranslatorKeepsTheOriginal() {
    ArithmeticException original = new ArithmeticException();
    run(
        service ->
            assertThatThrownBy(() -> service.typed(original))
                .isInstanceOf(NullPointerException.class)
                .hasSuppressedException(original));
  }

  @Test
  void errorsAndSecurityExceptionsAreNeverCaptured() {
    run(
        service -> {
          for (Throwable thrown :
              List.of(
                  new LinkageError(),
                  new AccessDeniedException("no"),
                  new IOException(new BadCredentialsException("no")))) {
            assertThatThrownBy(() -> service.any(thrown)).isSameAs(thrown);
          }
        });
  }

  @Test
  void onAndExceptOfAMethodReplaceThoseOfItsClass() {
    run(
        service -> {
          assertThat(service.narrow(new EOFException()).unwrapErr())
              .isInstanceOf(EOFException.class);
          assertThatThrownBy(() -> service.narrow(new FileNotFoundException()))
              .isInstanceOf(FileNotFoundException.class);
          assertThatThrownBy(() -> service.narrow(new TimeoutException()))
              .isInstanceOf(TimeoutException.class);
        });
  }

  @Test
  void capturedInterruptSetsTheFlagAgain() {
    run(
        service -> {
          Result<String, Exception> result = service.any(new InterruptedException());
          assertThat(Thread.interrupted()).isTrue();
          assertThat(result.unwrapErr()).isInstanceOf(InterruptedException.class);
        });
  }

  /** Like what Arrow's raise throws to reach the caller's either block. */
  static final class Raised extends CancellationException {}

  static class Cancellations {
    @Resultify(on = CancellationException.class)
    Result<String, Exception> named(CancellationException thrown) {
      throw thrown;
    }

    @Bean
    ExceptionTranslator<Raised, Io> raised() {
      return ex -> new Io("raised");
    }

    @Bean
    ExceptionTranslator<RuntimeException, String> anyFailure() {
      return ex -> "failed";
    }
  }

  @Test
  void thrownCancellationPassesUnlessItIsNamed() {
    Raised raised = new Raised();
    runner
        .withUserConfiguration(Cancellations.class)
        .run(
            context -> {
              Service service = context.getBean(Service.class);
              Callable<String> target =
                  () -> {
                    throw raised;
                  };
              Calling adapted = context.getBean(ResultAdapters.class).adapt(Calling.class, target);

              assertThatThrownBy(() -> service.any(raised)).isSameAs(raised);
              assertThatThrownBy(() -> service.text(raised)).isSameAs(raised);
              assertThatThrownBy(adapted::call).isSameAs(raised);
              assertThat(service.typed(raised)).isEqualTo(err(new Io("raised")));
              assertThat(context.getBean(Cancellations.class).named(raised)).isEqualTo(err(raised));
            });
  }

  interface Calling {
    Result<String, Exception> call();
  }

  @Test
  void failedFutureIsHandledLikeAThrow() {
    run(
        service -> {
          CompletableFuture<Result<String, Failure>> source = new CompletableFuture<>();
          CompletionStage<Result<String, Failure>> result =
              service.later(source.thenApply(same -> same));
          source.completeExceptionally(new EOFException());
          assertThat(result).isCompletedWithValue(err(new Io("first")));
          assertThat(service.later(null)).isCompletedWithValue(err(new Io("first")));
          assertThatThrownBy(
                  service.later(failedFuture(new TimeoutException())).toCompletableFuture()::join)
              .hasCauseInstanceOf(TimeoutException.class);
        });
  }

  @Test
  void cancellingReachesTheMethodsOwnFuture() {
    CompletableFuture<Result<String, Failure>> source = new CompletableFuture<>();
    run(service -> service.later(source).toCompletableFuture().cancel(true));
    assertThat(source).isCancelled();
  }

  @Test
  void otherMethodsAndSelfCallsAreLeftAlone() {
    run(
        service ->
            assertThatThrownBy(() -> service.plain(new EOFException()))
                .isInstanceOf(EOFException.class));
  }

  @Test
  void switchedOffNothingIsCaptured() {
    runner
        .withPropertyValues("result.resultify.enabled=false")
        .run(
            context -> {
              assertThat(context).doesNotHaveBean(ResultAdapters.class);
              assertThatThrownBy(() -> context.getBean(Service.class).any(new EOFException()))
                  .isInstanceOf(EOFException.class);
            });
  }

  @Resultify
  interface Port<E> {
    Result<String, E> call() throws IOException;
  }

  interface FailurePort extends Port<Failure> {}

  static class Adapter implements FailurePort {
    @Override
    public Result<String, Failure> call() throws IOException {
      throw new EOFException();
    }
  }

  @ParameterizedTest
  @ValueSource(booleans = {true, false})
  void annotationOnAGenericInterfaceWorksWithEitherProxyKind(boolean classProxies) {
    runner
        .withPropertyValues("spring.aop.proxy-target-class=" + classProxies)
        .withBean(Adapter.class)
        .run(
            context -> {
              assertThat(AopUtils.isCglibProxy(context.getBean(FailurePort.class)))
                  .isEqualTo(classProxies);
              assertThat(context.getBean(FailurePort.class).call()).isEqualTo(err(new Io("first")));
            });
  }

  @Test
  void lambdasAndProxiesWithoutATargetAreAdvised() {
    FailurePort lambda =
        () -> {
          throw new EOFException();
        };
    FailurePort proxy =
        ProxyFactory.getProxy(FailurePort.class, (MethodInterceptor) invocation -> lambda.call());
    for (FailurePort port : List.of(lambda, proxy)) {
      runner
          .withBean(FailurePort.class, () -> port)
          .run(
              context ->
                  assertThat(context.getBean(FailurePort.class).call())
                      .isEqualTo(err(new Io("first"))));
    }
  }

  static class Hen extends Adapter {
    @Autowired Egg egg;
  }

  static class Egg {
    @Autowired Hen hen;
  }

  @Test
  void circularReferenceGetsTheProxy() {
    runner
        .withAllowCircularReferences(true)
        .withBean(Hen.class)
        .withBean(Egg.class)
        .run(
            context ->
                assertThat(context.getBean(Egg.class).hen.call()).isEqualTo(err(new Io("first"))));
  }

  @Resultify
  static class Service {
    Result<String, Failure> typed(Throwable thrown) throws Throwable {
      return doing(thrown);
    }

    Result<String, String> text(Throwable thrown) throws Throwable {
      return doing(thrown);
    }

    Result<String, Exception> any(Throwable thrown) throws Throwable {
      return doing(thrown);
    }

    @Resultify(on = IOException.class, except = FileNotFoundException.class)
    Result<String, Exception> narrow(Throwable thrown) throws Throwable {
      return doing(thrown);
    }

    String plain(Throwable thrown) throws Throwable {
      return any(thrown).toString();
    }

    CompletionStage<Result<String, Failure>> later(CompletionStage<Result<String, Failure>> stage)
        throws IOException {
      if (stage == null) {
        throw new EOFException();
      }
      return stage;
    }

    private <E> Result<String, E> doing(Throwable thrown) throws Throwable {
      if (thrown != null) {
        throw thrown;
      }
      return ok("done");
    }
  }

  static class Translations {
    @Bean
    @Order(2)
    ExceptionTranslator<IOException, Failure> second() {
      return ex -> new Io("second");
    }

    @Bean
    @Order(1)
    ExceptionTranslator<IOException, Io> first() {
      return ex -> new Io("first");
    }

    @Bean
    ExceptionTranslator<FileNotFoundException, Io> file() {
      return ex -> new Io("file");
    }

    @Bean
    ExceptionTranslator<EOFException, String> eof() {
      return ex -> "eof";
    }

    @Bean
    ExceptionTranslator<ArithmeticException, Io> picky() {
      return ex -> ex.getMessage().equals("declined") ? null : new Io("math");
    }
  }
}
