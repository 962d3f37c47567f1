package io.github.resultify.spring.internal.shape;

import static io.github.resultify.Result.err;
import static io.github.resultify.Result.ok;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import io.github.resultify.Result;
import io.github.resultify.spring.LogCapture;
import io.github.resultify.spring.TestApp;
import io.github.resultify.spring.TestApp.Reply;
import io.github.resultify.spring.aop.ExceptionTranslator;
import io.github.resultify.spring.aop.Resultify;
import io.github.resultify.spring.internal.inventory.ResultInventory;
import io.github.resultify.spring.internal.shape.Shapes.Gone;
import io.github.resultify.spring.internal.shape.Shapes.Item;
import java.lang.reflect.Method;
import java.util.List;
import java.util.Map;
import java.util.concurrent.Future;
import java.util.function.Supplier;
import javax.sql.DataSource;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.Parameter;
import org.junit.jupiter.params.ParameterizedClass;
import org.junit.jupiter.params.provider.CsvSource;
import org.springdoc.core.configuration.SpringDocConfiguration;
import org.springdoc.core.properties.SpringDocConfigProperties;
import org.springdoc.webmvc.core.configuration.SpringDocWebMvcConfiguration;
import org.springframework.beans.factory.SmartInitializingSingleton;
import org.springframework.beans.factory.support.DefaultListableBeanFactory;
import org.springframework.boot.autoconfigure.ImportAutoConfiguration;
import org.springframework.boot.test.context.runner.ApplicationContextRunner;
import org.springframework.cache.CacheManager;
import org.springframework.cache.annotation.EnableCaching;
import org.springframework.cache.concurrent.ConcurrentMapCacheManager;
import org.springframework.context.annotation.Bean;
import org.springframework.jdbc.core.simple.JdbcClient;
import org.springframework.jdbc.datasource.DriverManagerDataSource;
import org.springframework.jdbc.support.JdbcTransactionManager;
import org.springframework.transaction.PlatformTransactionManager;
import org.springframework.transaction.annotation.EnableTransactionManagement;
import org.springframework.util.ClassUtils;
import org.springframework.util.ReflectionUtils;
import org.springframework.web.context.request.async.DeferredResult;
import org.springframework.web.context.request.async.WebAsyncTask;
import tools.jackson.databind.JsonNode;

/** Every shape through every feature: each either works, or is warned of or refused at start-up. */
@ParameterizedClass
@CsvSource(
    delimiter = '|',
    textBlock =
        """
    # shape        | transaction | cache                  | @Resultify
    bare           | rolls back  | guarded                | captures
    entity         | rolls back  | guarded                | captures
    httpEntity     | rolls back  | guarded                | captures
    optional       | rolls back  | guarded                | captures
    entityOptional | rolls back  | guarded                | captures
    future         | rolls back  | guarded                | captures
    stage          | rolls back  | guarded                | captures
    futureEntity   | rolls back  | guarded                | captures
    plainFuture    | rolls back  | guarded if done, warns | refuses
    deferred       | rolls back  | guarded if done, warns | refuses
    callable       | warns       | guarded                | captures
    task           | warns       | guarded                | refuses
    mono           | warns       | guarded                | captures
    monoEntity     | warns       | guarded                | captures
    single         | warns       | guarded                | captures
    """)
class ShapesByFeaturesTest {

  private static final Result<Item, Gone> OK = ok(new Item("a"));

  private static final Result<Item, Gone> ERR = err(new Gone());

  private static TestApp app;

  private static List<String> warnings;

  @Parameter(0)
  String shape;

  @Parameter(1)
  String transaction;

  @Parameter(2)
  String cache;

  @Parameter(3)
  String capture;

  @EnableCaching
  @EnableTransactionManagement
  @ImportAutoConfiguration({
    SpringDocConfiguration.class,
    SpringDocConfigProperties.class,
    SpringDocWebMvcConfiguration.class
  })
  static class Setup {
    @Bean
    DataSource dataSource() {
      return new DriverManagerDataSource(
          "jdbc:h2:mem:shapes;DB_CLOSE_DELAY=-1;INIT=create table if not exists note (id int)");
    }

    @Bean
    PlatformTransactionManager transactionManager(DataSource dataSource) {
      return new JdbcTransactionManager(dataSource);
    }

    @Bean
    CacheManager cacheManager() {
      return new ConcurrentMapCacheManager();
    }

    @Bean
    ExceptionTranslator<ArithmeticException, Gone> gone() {
      return exception -> new Gone();
    }
  }

  static class OnFuture {
    @Resultify
    Future<Result<Item, Exception>> work() {
      return null;
    }
  }

  static class OnDeferred {
    @Resultify
    DeferredResult<Result<Item, Exception>> work() {
      return null;
    }
  }

  static class OnTask {
    @Resultify
    WebAsyncTask<Result<Item, Exception>> work() {
      return null;
    }
  }

  @BeforeAll
  static void start() {
    app =
        TestApp.start(
            Setup.class,
            Shapes.Work.class,
            Shapes.OverHttp.class,
            Shapes.Writing.class,
            Shapes.Cached.class,
            Shapes.Captured.class,
            "result.web.statuses.gone=410");
    warnings =
        LogCapture.of(
                ((SmartInitializingSingleton) app.bean("resultifyStartUpChecks"))
                    ::afterSingletonsInstantiated)
            .starterEntries();
  }

  @AfterAll
  static void stop() {
    app.close();
  }

  private static void given(Supplier<Result<Item, Gone>> body) {
    app.bean(Shapes.Work.class).body = body;
  }

  private Method method() {
    return ClassUtils.getMethod(Shapes.class, shape);
  }

  private Object call(Class<? extends Shapes> feature) throws Exception {
    return Shapes.await(ReflectionUtils.invokeMethod(method(), app.bean(feature)));
  }

  private boolean isWarnedOf(String fate) {
    return warnings.stream()
        .anyMatch(warning -> warning.contains("Cached." + shape + "()") && warning.contains(fate));
  }

  @Test
  void overHttpAnOkIsItsValueAndAnErrItsProblem() {
    assumeTrue(!shape.equals("plainFuture"), "Spring MVC takes no plain Future");
    given(() -> OK);
    assertThat(app.get("/" + shape))
        .returns(200, Reply::status)
        .returns("{\"name\":\"a\"}", Reply::body);
    given(() -> ERR);
    assertThat(app.get("/" + shape))
        .returns(410, Reply::status)
        .returns("gone", reply -> reply.at("/code"));
  }

  @Test
  void transaction() throws Exception {
    JdbcClient jdbc = JdbcClient.create(app.bean(DataSource.class));
    jdbc.sql("delete from note").update();
    given(
        () -> {
          jdbc.sql("insert into note values (1)").update();
          return ERR;
        });

    assertThat(call(Shapes.Writing.class)).isEqualTo(ERR);

    assertThat(jdbc.sql("select id from note").query(Integer.class).list().isEmpty())
        .isEqualTo(transaction.equals("rolls back"));
    assertThat(isWarnedOf("transaction commits")).isEqualTo(transaction.equals("warns"));
  }

  @Test
  void cache() throws Exception {
    given(() -> ERR);
    assertThat(call(Shapes.Cached.class)).isEqualTo(ERR);
    given(() -> OK);
    assertThat(call(Shapes.Cached.class)).isEqualTo(OK);
    assertThat(isWarnedOf("stays in the cache")).isEqualTo(cache.endsWith("warns"));
  }

  @Test
  void capture() throws Exception {
    given(
        () -> {
          throw new ArithmeticException();
        });
    if (capture.equals("captures")) {
      assertThat(call(Shapes.Captured.class)).isEqualTo(ERR);
    } else {
      assertThatThrownBy(() -> call(Shapes.Captured.class))
          .hasStackTraceContaining("ArithmeticException");
      Class<?> annotated =
          Map.of("plainFuture", OnFuture.class, "deferred", OnDeferred.class, "task", OnTask.class)
              .get(shape);
      new ApplicationContextRunner()
          .withConfiguration(TestApp.starter())
          .withBean(annotated)
          .run(
              context ->
                  assertThat(context)
                      .getFailure()
                      .hasStackTraceContaining("has @Resultify but returns"));
    }
    given(() -> OK);
    assertThat(call(Shapes.Captured.class)).isEqualTo(OK);
  }

  @Test
  void contract() {
    assertThat(
            ResultInventory.of(new DefaultListableBeanFactory()).declaredBy(Shapes.OverHttp.class))
        .filteredOn(found -> found.method().equals(method()))
        .singleElement()
        .returns(Gone.class, found -> found.result().error().toClass());
    JsonNode paths = app.get("/v3/api-docs").json().get("paths");
    assertThat(paths.at("/~1" + shape + "/get/responses").toString())
        .isEqualTo(paths.at("/~1bare/get/responses").toString())
        .contains("410", "Item");
  }
}
