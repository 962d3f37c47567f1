package io.github.resultify.spring.internal.shape;

import static io.github.resultify.Result.err;
import static io.github.resultify.Result.ok;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import io.github.resultify.ErrException;
import io.github.resultify.Result;
import io.github.resultify.spring.Stacks;
import io.github.resultify.spring.TestApp;
import io.github.resultify.spring.retry.RetryOnErr;
import io.github.resultify.spring.transaction.ResultTransactions;
import io.vavr.control.Either;
import io.vavr.control.Try;
import java.io.Serializable;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Supplier;
import javax.sql.DataSource;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.Parameter;
import org.junit.jupiter.params.ParameterizedClass;
import org.junit.jupiter.params.provider.CsvSource;
import org.springdoc.core.configuration.SpringDocConfiguration;
import org.springdoc.core.properties.SpringDocConfigProperties;
import org.springdoc.webmvc.core.configuration.SpringDocWebMvcConfiguration;
import org.springframework.boot.autoconfigure.ImportAutoConfiguration;
import org.springframework.cache.CacheManager;
import org.springframework.cache.annotation.Cacheable;
import org.springframework.cache.annotation.EnableCaching;
import org.springframework.cache.concurrent.ConcurrentMapCacheManager;
import org.springframework.context.annotation.Bean;
import org.springframework.context.event.EventListener;
import org.springframework.jdbc.core.simple.JdbcClient;
import org.springframework.jdbc.datasource.DriverManagerDataSource;
import org.springframework.jdbc.support.JdbcTransactionManager;
import org.springframework.resilience.annotation.EnableResilientMethods;
import org.springframework.resilience.annotation.Retryable;
import org.springframework.transaction.PlatformTransactionManager;
import org.springframework.transaction.annotation.EnableTransactionManagement;
import org.springframework.transaction.annotation.Transactional;
import org.springframework.transaction.support.TransactionTemplate;
import org.springframework.util.ClassUtils;
import org.springframework.util.ReflectionUtils;
import org.springframework.web.bind.annotation.GetMapping;
import org.springframework.web.bind.annotation.RestController;
import tools.jackson.databind.JsonNode;

/** An Ok that holds a Result is that Result, for every feature. */
@ParameterizedClass
@CsvSource(
    delimiter = '|',
    textBlock =
        """
    # form         | what the method declares
    result         | Result<Result<Item, Gone>, Closed>
    optional       | Result<Optional<Result<Item, Gone>>, Closed>
    future         | CompletableFuture<Result<Result<Item, Gone>, Closed>>
    tryOfEither    | Try<Either<Gone, Item>>
    resultOfEither | Result<Either<Gone, Item>, Closed>
    eitherOfResult | Either<Closed, Result<Item, Gone>>
    """)
class NestedResultTest {

  record Item(String name) implements Serializable {}

  record Gone() implements Serializable {}

  record Closed() {}

  private static final Result<Item, Gone> OK = ok(new Item("a"));
  private static final Result<Item, Gone> ERR = err(new Gone());

  @AutoClose private static Stacks stacks;
  private static TestApp app;

  @Parameter(0)
  String form;

  @Parameter(1)
  String declaration;

  /** What every method does. */
  static class Work {
    static final AtomicInteger calls = new AtomicInteger();
    static volatile Supplier<Result<Item, Gone>> body;

    static Result<Item, Gone> run() {
      calls.incrementAndGet();
      return body.get();
    }
  }

  public abstract static class Forms {
    @GetMapping("/result")
    public Result<Result<Item, Gone>, Closed> result() {
      return ok(Work.run());
    }

    @GetMapping("/optional")
    public Result<Optional<Result<Item, Gone>>, Closed> optional() {
      return ok(Optional.of(Work.run()));
    }

    @GetMapping("/future")
    public CompletableFuture<Result<Result<Item, Gone>, Closed>> future() {
      return CompletableFuture.completedFuture(ok(Work.run()));
    }

    @GetMapping("/tryOfEither")
    public Try<Either<Gone, Item>> tryOfEither() {
      return Try.success(either());
    }

    @GetMapping("/resultOfEither")
    public Result<Either<Gone, Item>, Closed> resultOfEither() {
      return ok(either());
    }

    @GetMapping("/eitherOfResult")
    public Either<Closed, Result<Item, Gone>> eitherOfResult() {
      return Either.right(Work.run());
    }

    private static Either<Gone, Item> either() {
      Result<Item, Gone> result = Work.run();
      return result.isOk() ? Either.right(result.unwrap()) : Either.left(result.unwrapErr());
    }
  }

  @RestController
  static class OverHttp extends Forms {}

  /**
   * Spring applies the annotations of a class only to the methods that it declares, so each feature
   * is one method here.
   */
  static class Features {
    @Transactional
    public Object writing(Supplier<Object> form) {
      return form.get();
    }

    @Cacheable(cacheNames = "items", key = "#key")
    public Object cached(String key, Supplier<Object> form) {
      return form.get();
    }

    @Retryable(maxRetries = 2, delay = 0)
    @RetryOnErr
    public Object retried(Supplier<Object> form) {
      return form.get();
    }

    @EventListener
    public Object listening(Call call) {
      return call.form().get();
    }
  }

  record Call(Supplier<Object> form) {}

  @EnableCaching
  @EnableTransactionManagement
  @EnableResilientMethods
  @ImportAutoConfiguration({
    SpringDocConfiguration.class,
    SpringDocConfigProperties.class,
    SpringDocWebMvcConfiguration.class
  })
  static class Setup {
    @Bean
    DataSource dataSource() {
      return new DriverManagerDataSource(
          "jdbc:h2:mem:nested;DB_CLOSE_DELAY=-1;INIT=create table if not exists note (id int)");
    }

    @Bean
    PlatformTransactionManager transactionManager(DataSource dataSource) {
      return new JdbcTransactionManager(dataSource);
    }

    @Bean
    CacheManager cacheManager() {
      return new ConcurrentMapCacheManager();
    }
  }

  @BeforeAll
  static void start() {
    String types = "result.types=vavr";
    String gone = "result.web.statuses.gone=410";
    app =
        TestApp.start(
            Setup.class,
            Features.class,
            OverHttp.class,
            types,
            gone,
            "result.web.statuses.closed=409");
    stacks = new Stacks(app, TestApp.startReactive(OverHttp.class, types, gone));
  }

  private static void given(Supplier<Result<Item, Gone>> body) {
    Work.body = body;
    Work.calls.set(0);
  }

  private Object call() {
    return ReflectionUtils.invokeMethod(ClassUtils.getMethod(Forms.class, form), new OverHttp());
  }

  @Test
  void http() {
    given(() -> OK);
    assertThat(stacks.same(stack -> stack.get("/" + form)).body()).isEqualTo("{\"name\":\"a\"}");
    given(() -> ERR);
    assertThat(stacks.same(stack -> stack.get("/" + form)).status()).isEqualTo(410);
  }

  @Test
  void transaction() {
    assertThat(rowsAfter(OK, () -> app.bean(Features.class).writing(this::call))).isOne();
    assertThat(rowsAfter(ERR, () -> app.bean(Features.class).writing(this::call))).isZero();
  }

  @Test
  void programmaticTransaction() {
    TransactionTemplate template =
        new TransactionTemplate(app.bean(PlatformTransactionManager.class));
    Runnable work =
        () -> ResultTransactions.executeBlocking(template, status -> Result.from(Work::run));
    assertThat(rowsAfter(OK, work)).isOne();
    assertThat(rowsAfter(ERR, work)).isZero();
  }

  private static int rowsAfter(Result<Item, Gone> outcome, Runnable work) {
    JdbcClient jdbc = JdbcClient.create(app.bean(DataSource.class));
    jdbc.sql("delete from note").update();
    given(
        () -> {
          jdbc.sql("insert into note values (1)").update();
          return outcome;
        });
    work.run();
    return jdbc.sql("select count(*) from note").query(Integer.class).single();
  }

  @Test
  void cache() {
    for (Result<Item, Gone> outcome : List.of(ERR, OK)) {
      given(() -> outcome);
      app.bean(Features.class).cached(form, this::call);
      app.bean(Features.class).cached(form, this::call);
      assertThat(Work.calls).hasValue(outcome.isOk() ? 1 : 2);
    }
  }

  @Test
  void retry() {
    for (Result<Item, Gone> outcome : List.of(ERR, OK)) {
      given(() -> outcome);
      app.bean(Features.class).retried(this::call);
      assertThat(Work.calls).hasValue(outcome.isOk() ? 1 : 3);
    }
  }

  @Test
  void listener() {
    assumeTrue(!form.equals("future"), "The failure of a future is logged, and not thrown");
    given(() -> OK);
    app.context().publishEvent(new Call(this::call));
    given(() -> ERR);
    assertThatThrownBy(() -> app.context().publishEvent(new Call(this::call)))
        .isInstanceOfSatisfying(
            ErrException.class, thrown -> assertThat(thrown.error()).isEqualTo(new Gone()));
  }

  @Test
  void openApi() {
    JsonNode responses = app.get("/v3/api-docs").json().at("/paths/~1" + form + "/get/responses");
    assertThat(responses.at("/200/content/*~1*/schema/$ref").asString()).endsWith("/Item");
    assertThat(responses.has("410")).isTrue();
    assertThat(responses.has("409")).isEqualTo(declaration.contains("Closed"));
  }
}
