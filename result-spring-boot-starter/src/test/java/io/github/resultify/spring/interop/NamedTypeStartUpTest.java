package io.github.resultify.spring.interop;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.github.resultify.Result;
import io.github.resultify.internal.Origins;
import io.github.resultify.spring.LogCapture;
import io.github.resultify.spring.TestApp;
import io.github.resultify.spring.TestApp.Reply;
import io.github.resultify.spring.aop.Resultify;
import io.github.resultify.spring.internal.inventory.ResultInventory;
import io.github.resultify.spring.internal.inventory.StartUpReport;
import io.github.resultify.spring.internal.shape.ResultTypes;
import io.github.resultify.spring.interop.Wrapped.Gone;
import io.github.resultify.spring.interop.Wrapped.Item;
import io.vavr.collection.Seq;
import io.vavr.control.Either;
import io.vavr.control.Try;
import io.vavr.control.Validation;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.springframework.aot.generate.DefaultGenerationContext;
import org.springframework.aot.generate.InMemoryGeneratedFiles;
import org.springframework.aot.generate.NameGenerator;
import org.springframework.aot.hint.MemberCategory;
import org.springframework.aot.hint.predicate.RuntimeHintsPredicates;
import org.springframework.boot.test.context.runner.ApplicationContextRunner;
import org.springframework.boot.test.util.TestPropertyValues;
import org.springframework.cache.annotation.Cacheable;
import org.springframework.context.ApplicationContext;
import org.springframework.context.annotation.AnnotationConfigApplicationContext;
import org.springframework.context.aot.ApplicationContextAotGenerator;
import org.springframework.core.ResolvableType;
import org.springframework.javapoet.ClassName;
import org.springframework.jmx.export.annotation.ManagedOperation;
import org.springframework.security.authorization.method.AuthorizationAdvisorProxyFactory;
import org.springframework.security.authorization.method.AuthorizationAdvisorProxyFactory.TargetVisitor;
import org.springframework.security.authorization.method.AuthorizeReturnObject;
import org.springframework.security.config.annotation.method.configuration.EnableMethodSecurity;
import org.springframework.transaction.annotation.Transactional;
import org.springframework.web.bind.annotation.GetMapping;
import org.springframework.web.bind.annotation.RestController;
import org.springframework.web.client.RestClient;
import org.springframework.web.client.support.RestClientAdapter;
import org.springframework.web.service.annotation.GetExchange;
import org.springframework.web.service.invoker.HttpServiceProxyFactory;

/** What start-up makes of {@code result.types}. */
class NamedTypeStartUpTest {

  private final ApplicationContextRunner runner =
      new ApplicationContextRunner().withConfiguration(TestApp.starter());

  static class OfObject implements ResultView<Object> {
    @Override
    public Class<Object> type() {
      return Object.class;
    }

    @Override
    public Result<?, ?> toResult(Object result) {
      return Result.ok(result);
    }

    @Override
    public ResolvableType valueType(ResolvableType declared) {
      return declared;
    }

    @Override
    public ResolvableType errorType(ResolvableType declared) {
      return declared;
    }
  }

  static class WithParameter extends OutcomeView {
    WithParameter(String needed) {}
  }

  static class Writer {
    @Transactional
    Either<Gone, Item> write() {
      return Either.left(new Gone());
    }

    @Transactional
    Try<Item> writeToo() {
      return Try.success(Wrapped.ITEM);
    }
  }

  @Transactional
  static class Reader {
    @Transactional(readOnly = true)
    Either<Gone, Item> read() {
      return Either.left(new Gone());
    }
  }

  static class Captured {
    @Resultify
    Either<Exception, Item> work() {
      return Either.right(Wrapped.ITEM);
    }
  }

  @Resultify
  static class Building {
    Result<Item, Exception> covered() {
      return Result.ok(Wrapped.ITEM);
    }

    @Cacheable("c")
    @AuthorizeReturnObject
    Either<Gone, Item> work() {
      return Either.right(Wrapped.ITEM);
    }
  }

  interface Client {
    @GetExchange("/item")
    Either<Gone, Item> item();
  }

  record Batch(List<Either<Gone, Item>> lines) {}

  @RestController
  static class Handlers {
    @GetMapping("/batch")
    Either<Gone, Batch> batch() {
      return Either.right(new Batch(List.of()));
    }

    @GetMapping("/raw")
    @SuppressWarnings("rawtypes")
    Either raw() {
      return Either.right(Wrapped.ITEM);
    }

    @GetMapping("/nothing")
    Try<Void> nothing() {
      return Try.run(() -> {});
    }

    @GetMapping("/unreadable")
    Answer<String> unreadable() {
      return new Answer<>("null", null);
    }

    @GetMapping("/seq")
    Validation<Seq<Gone>, Item> seq() {
      return Validation.invalid(io.vavr.collection.List.of(new Gone(), new Gone()));
    }

    @GetMapping("/list")
    Result<Item, List<Gone>> list() {
      return Result.err(List.of(new Gone(), new Gone()));
    }
  }

  private static List<String> logOf(ApplicationContextRunner runner) {
    return LogCapture.of(() -> runner.run(context -> assertThat(context).hasNotFailed()))
        .starterEntries();
  }

  private static List<String> warningsOf(ApplicationContext context) {
    return ResultInventory.of(context).report().warnings().stream()
        .map(StartUpReport.Warning::message)
        .toList();
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
      vaver | neither a known name nor a class. Write vavr,
      java.lang.String | does not implement io.github.resultify.spring.interop.ResultView
      io.github.resultify.spring.interop.NamedTypeStartUpTest$OfObject | whose type() is java.lang.Object
      io.github.resultify.spring.interop.NamedTypeStartUpTest$WithParameter | a constructor that has no parameters
      """)
  void entryThatCannotWorkStopsStartUp(String entry, String message) {
    runner
        .withPropertyValues("result.types[0]=vavr", "result.types[1]=" + entry)
        .run(
            context ->
                assertThat(context)
                    .getFailure()
                    .rootCause()
                    .hasMessageContainingAll(
                        "result.types has the entry '" + entry + "'", message));
  }

  @Test
  void unnamedLibraryIsMentionedOnce() {
    assertThat(logOf(runner.withBean(Writer.class)))
        .singleElement()
        .asString()
        .startsWith("INFO")
        .contains("Writer.write() returns io.vavr.control.Either", "add vavr to result.types");
    assertThat(logOf(runner.withBean(Handlers.class)))
        .singleElement()
        .asString()
        .contains("Handlers.batch()");
    assertThat(logOf(runner.withBean(Reader.class))).isEmpty();
    assertThat(logOf(runner.withBean(Writer.class).withPropertyValues("result.types=vavr")))
        .isEmpty();
  }

  @Test
  void resultifyRefusesANamedType() {
    runner
        .withBean(Captured.class)
        .withPropertyValues("result.types=vavr")
        .run(
            context ->
                assertThat(context)
                    .getFailure()
                    .hasStackTraceContaining("A type from result.types will not do"));
  }

  @Test
  void everyOtherAttemptToHaveOneBuiltIsWarnedOf() {
    ApplicationContextRunner building =
        runner
            .withBean(Building.class)
            .withBean(
                Client.class,
                () ->
                    HttpServiceProxyFactory.builderFor(
                            RestClientAdapter.create(RestClient.create()))
                        .build()
                        .createClient(Client.class))
            .withPropertyValues("result.cache.store=value");
    building.run(context -> assertThat(warningsOf(context)).isEmpty());
    building
        .withPropertyValues("result.types=vavr")
        .run(
            context ->
                assertThat(warningsOf(context))
                    .allMatch(warning -> warning.contains("reads but cannot build"))
                    .satisfiesExactlyInAnyOrder(
                        warning -> assertThat(warning).contains("Building.work()", "@Resultify"),
                        warning -> assertThat(warning).contains("Building.work()", "store=value"),
                        warning ->
                            assertThat(warning)
                                .contains("Building.work()", "@AuthorizeReturnObject"),
                        warning -> assertThat(warning).contains("Client.item()", "HTTP client")));
  }

  static class Misplaced {
    @ManagedOperation
    public Either<Gone, Item> reindex() {
      return Either.right(Wrapped.ITEM);
    }
  }

  @Test
  void placeWarningSpeaksOfTheNamedType() {
    runner
        .withBean(Misplaced.class)
        .withPropertyValues("result.types=vavr")
        .run(
            context ->
                assertThat(warningsOf(context))
                    .singleElement()
                    .asString()
                    .contains(
                        "reindex() returns io.vavr.control.Either",
                        "If it is a failure",
                        "throw an exception")
                    .doesNotContain("a Result", "Err", "orThrow"));
  }

  @EnableMethodSecurity
  static class Secured {}

  static class Vault {
    @AuthorizeReturnObject
    Either<Gone, Item> open(Either<Gone, Item> content) {
      return content;
    }
  }

  @Test
  void vavrSuccessThatCannotBeProtectedFailsTheCallAsItDoesUnnamed() {
    ApplicationContextRunner secured = runner.withUserConfiguration(Secured.class, Vault.class);
    for (String types : List.of("", "vavr")) {
      secured
          .withPropertyValues("result.types=" + types)
          .run(
              context -> {
                Vault vault = context.getBean(Vault.class);
                assertThatThrownBy(() -> vault.open(Either.right(Wrapped.ITEM)))
                    .isInstanceOf(ClassCastException.class);
                if (!types.isEmpty()) {
                  Either<Gone, Item> left = Either.left(new Gone());
                  assertThat(vault.open(left)).isSameAs(left);
                }
              });
    }
  }

  @Test
  void failureGetsNoSecurityProxy() {
    runner
        .withPropertyValues("result.types=vavr")
        .run(
            context -> {
              AuthorizationAdvisorProxyFactory proxies =
                  AuthorizationAdvisorProxyFactory.withDefaults();
              proxies.setTargetVisitor(
                  TargetVisitor.of(context.getBean(TargetVisitor.class), TargetVisitor.defaults()));
              Object left = Either.left(new Gone());
              assertThat(proxies.<Object>proxy(left)).isSameAs(left);
            });
  }

  @ParameterizedTest
  @ValueSource(
      classes = {
        Wrapped.OfEither.class,
        Wrapped.OfValidation.class,
        Wrapped.OfVerdict.class,
        Wrapped.OfOutcome.class,
        Wrapped.OfAnswer.class
      })
  void errorWithoutAStatusIsFound(Class<?> controller) {
    LogCapture.silently(
        () ->
            assertThatThrownBy(
                    () ->
                        TestApp.start(controller, Wrapped.TYPES, "result.web.unmapped=fail")
                            .close())
                .hasMessageContainingAll("Gone", "status"));
  }

  @Test
  void handlersOfUnusualTypes() {
    try (TestApp app =
        TestApp.start(Handlers.class, Wrapped.TYPES, "result.web.statuses.gone=410")) {
      assertThat(warningsOf(app.context()))
          .singleElement()
          .asString()
          .contains("Handlers.batch() has io.vavr.control.Either in the JSON");
      assertThat(app.get("/raw").body()).isEqualTo("{\"name\":\"a\"}");
      assertThat(app.get("/nothing").status()).isEqualTo(204);
      assertThat(app.get("/unreadable").status()).isEqualTo(500);
      assertThat(app.get("/seq"))
          .returns(410, Reply::status)
          .returns(app.get("/list").body().replace("/list", "/seq"), Reply::body);
    }
  }

  @Test
  void viewIsNotReportedAsTheOriginOfAnErr() {
    runner
        .withPropertyValues("result.types=vavr", "result.origins.enabled=true")
        .run(
            context -> {
              ResultTypes types = ResultInventory.of(context).types();
              assertThat(Origins.of(types.errIn(Result.err("no")))).isNotEmpty();
              assertThat(Origins.of(types.errIn(Either.left("no")))).isEmpty();
            });
  }

  @Test
  void nativeImageLearnsOfTheViewAndOfTheErrors() {
    AnnotationConfigApplicationContext source = new AnnotationConfigApplicationContext();
    TestPropertyValues.of(Wrapped.TYPES).applyTo(source);
    source.register(Writer.class);
    DefaultGenerationContext generation =
        new DefaultGenerationContext(
            new NameGenerator(ClassName.get(getClass())), new InMemoryGeneratedFiles());
    new ApplicationContextAotGenerator().processAheadOfTime(source, generation);

    assertThat(generation.getRuntimeHints())
        .matches(
            RuntimeHintsPredicates.reflection()
                .onType(OutcomeView.class)
                .withMemberCategory(MemberCategory.INVOKE_DECLARED_CONSTRUCTORS))
        .matches(RuntimeHintsPredicates.reflection().onType(Either.class))
        .matches(RuntimeHintsPredicates.reflection().onType(Gone.class));
  }
}
