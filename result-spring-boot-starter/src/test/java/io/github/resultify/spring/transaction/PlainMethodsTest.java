package io.github.resultify.spring.transaction;

import static org.assertj.core.api.Assertions.assertThat;

import io.github.resultify.spring.TestApp;
import io.reactivex.rxjava3.core.Completable;
import io.reactivex.rxjava3.core.Flowable;
import io.reactivex.rxjava3.core.Maybe;
import io.reactivex.rxjava3.core.Single;
import java.util.List;
import java.util.concurrent.Flow;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.aopalliance.intercept.MethodInvocation;
import org.junit.jupiter.api.Test;
import org.reactivestreams.Publisher;
import org.springframework.aop.framework.ProxyFactory;
import org.springframework.boot.test.context.runner.ApplicationContextRunner;
import org.springframework.context.annotation.Bean;
import org.springframework.jdbc.datasource.DataSourceTransactionManager;
import org.springframework.jdbc.datasource.DriverManagerDataSource;
import org.springframework.transaction.annotation.EnableTransactionManagement;
import org.springframework.transaction.annotation.Transactional;
import org.springframework.transaction.interceptor.TransactionInterceptor;
import reactor.adapter.JdkFlowAdapter;
import reactor.core.publisher.Flux;
import reactor.core.publisher.Mono;

/** Transactional methods without a Result end in the same way with and without the guard. */
class PlainMethodsTest {

  @Transactional
  static class Methods {
    public Publisher<Integer> publisher(Publisher<Integer> body) {
      return body;
    }

    public Flow.Publisher<Integer> flow(Flow.Publisher<Integer> body) {
      return body;
    }

    public Mono<Integer> mono(Mono<Integer> body) {
      return body;
    }

    public Flux<Integer> flux(Flux<Integer> body) {
      return body;
    }

    public Single<Integer> single(Single<Integer> body) {
      return body;
    }

    public Maybe<Integer> maybe(Maybe<Integer> body) {
      return body;
    }

    public Completable completable(Completable body) {
      return body;
    }
  }

  private static List<String> reactiveEndings(boolean guarded) {
    try (TestApp app =
        TestApp.start(
            ReactiveWork.Database.class,
            Methods.class,
            "result.transaction.enabled=" + guarded,
            "spring.main.web-application-type=none")) {
      Methods methods = app.bean(Methods.class);
      Mono<Integer> write = ReactiveWork.add(app, 1).thenReturn(1);
      Mono<Integer> failing = write.then(Mono.error(new IllegalStateException()));
      return Stream.<Publisher<?>>of(
              methods.publisher(write),
              methods.publisher(failing),
              methods.publisher(write.concatWith(Mono.just(2))),
              methods.publisher(Flowable.just(1, 2)),
              methods.publisher(null),
              JdkFlowAdapter.flowPublisherToFlux(
                  methods.flow(JdkFlowAdapter.publisherToFlowPublisher(Flux.just(1, 2)))),
              methods.mono(write),
              methods.mono(failing),
              methods.mono(Mono.empty()),
              methods.mono(null),
              methods.flux(failing.flux()),
              methods.flux(null),
              methods.single(Single.just(1)).toFlowable(),
              methods.maybe(Maybe.empty()).toFlowable(),
              methods.maybe(null).toFlowable(),
              methods.completable(Completable.complete()).toFlowable())
          .map(
              call ->
                  Flux.from(call)
                          .materialize()
                          .map(
                              signal ->
                                  signal.isOnError() ? signal.getThrowable().getClass() : signal)
                          .collectList()
                          .block()
                      + " committed "
                      + ReactiveWork.drain(app))
          .toList();
    }
  }

  @Test
  void everyReactiveTypeEndsAsWithoutTheGuard() {
    assertThat(reactiveEndings(true))
        .containsExactlyElementsOf(reactiveEndings(false))
        .startsWith("[onNext(1), onComplete()] committed [1]");
  }

  @EnableTransactionManagement
  static class Blocking {
    @Bean
    DataSourceTransactionManager transactionManager() {
      return new DataSourceTransactionManager(new DriverManagerDataSource("jdbc:h2:mem:"));
    }
  }

  private final ApplicationContextRunner blocking =
      new ApplicationContextRunner()
          .withConfiguration(TestApp.starter())
          .withUserConfiguration(Blocking.class, Methods.class);

  @Test
  void failedMonoPassesABlockingTransactionUntouched() {
    blocking.run(
        context -> {
          for (Throwable failure :
              List.of(new InterruptedException(), new NoClassDefFoundError())) {
            Mono<Integer> failed = Mono.error(failure);
            assertThat(context.getBean(Methods.class).mono(failed)).isSameAs(failed);
            assertThat(Thread.interrupted()).isFalse();
          }
        });
  }

  @Test
  void subclassOfTheInterceptorCanAnswerWithoutCallingTheMethod() {
    TransactionInterceptor answering =
        new TransactionInterceptor() {
          @Override
          public Object invoke(MethodInvocation invocation) {
            return "skipped";
          }
        };
    Supplier<String> target = () -> "called";
    ProxyFactory proxy = new ProxyFactory(target);
    proxy.addAdvice(answering);

    blocking
        .withBean(Supplier.class, () -> (Supplier<?>) proxy.getProxy())
        .run(context -> assertThat(context.getBean(Supplier.class).get()).isEqualTo("skipped"));
  }
}
