package io.github.resultify.spring.graphql;

import static io.github.resultify.Result.err;
import static io.github.resultify.Result.ok;
import static org.assertj.core.api.Assertions.assertThat;

import graphql.ExecutionResult;
import io.github.resultify.ErrorField;
import io.github.resultify.Result;
import io.github.resultify.spring.Jobs;
import io.github.resultify.spring.LogCapture;
import io.github.resultify.spring.TestApp;
import java.io.IOException;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.function.Function;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.reactivestreams.Publisher;
import org.springframework.beans.factory.SmartInitializingSingleton;
import org.springframework.beans.factory.annotation.Autowired;
import org.springframework.boot.autoconfigure.ImportAutoConfiguration;
import org.springframework.boot.graphql.autoconfigure.GraphQlAutoConfiguration;
import org.springframework.boot.graphql.autoconfigure.GraphQlSourceBuilderCustomizer;
import org.springframework.context.annotation.Bean;
import org.springframework.graphql.ExecutionGraphQlService;
import org.springframework.graphql.data.method.annotation.Argument;
import org.springframework.graphql.data.method.annotation.BatchMapping;
import org.springframework.graphql.data.method.annotation.MutationMapping;
import org.springframework.graphql.data.method.annotation.QueryMapping;
import org.springframework.graphql.data.method.annotation.SchemaMapping;
import org.springframework.graphql.data.method.annotation.SubscriptionMapping;
import org.springframework.graphql.execution.ReactiveSecurityDataFetcherExceptionResolver;
import org.springframework.graphql.execution.SchemaReport;
import org.springframework.graphql.support.DefaultExecutionGraphQlRequest;
import org.springframework.stereotype.Controller;
import org.springframework.transaction.annotation.Transactional;
import reactor.core.publisher.Flux;
import reactor.core.publisher.Mono;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.json.JsonMapper;

class GraphQlTest {

  @AutoClose private static TestApp app;

  public record Book(String title) {}

  record NoBook(int id, Exception cause) {
    String detail() {
      return "No book 100%s";
    }
  }

  @ErrorField("books[0].title")
  record BadTitle() {}

  @Controller
  static class Library {
    @Autowired Jobs jobs;

    @QueryMapping
    Result<Book, Object> book(@Argument int id) {
      return switch (id) {
        case 1 -> ok(new Book("Emma"));
        case 2 -> err(new IOException("secret"));
        case 4 -> err(new BadTitle());
        case 3 -> err(new org.springframework.security.access.AccessDeniedException("secret"));
        default -> err(new NoBook(id, new IOException("secret")));
      };
    }

    @QueryMapping
    CompletableFuture<Result<Book, Object>> later(@Argument int id) {
      return CompletableFuture.supplyAsync(() -> book(id));
    }

    @QueryMapping
    Mono<Result<Book, Object>> mono(@Argument int id) {
      return Mono.just(book(id));
    }

    @QueryMapping
    Book thrown(@Argument int id) {
      return book(id).orThrow();
    }

    @QueryMapping
    Mono<Result<Flux<Book>, Object>> shelf() {
      return Mono.just(ok(Flux.just(new Book("Emma"), new Book("Kim"))));
    }

    @QueryMapping
    List<Result<Book, Object>> mixed() {
      return List.of(book(1), book(9));
    }

    @MutationMapping
    @Transactional
    Result<Book, Object> lend(@Argument int id) {
      return jobs.run("lend " + id + ":ok").flatMap(done -> book(id));
    }

    @SchemaMapping
    Result<Book, Object> sequel(Book book) {
      return book(9);
    }

    @BatchMapping
    List<Result<String, Object>> author(List<Book> books) {
      return books.stream()
          .map(book -> book(book.title().equals("Emma") ? 1 : 9).map(found -> "Austen"))
          .toList();
    }

    @SubscriptionMapping
    Flux<Result<Book, Object>> arrivals() {
      return Flux.just(book(9), book(1));
    }

    @SubscriptionMapping
    Result<Flux<Book>, Object> watch(@Argument int id) {
      return book(id).map(Flux::just);
    }
  }

  @ImportAutoConfiguration(GraphQlAutoConfiguration.class)
  static class Setup {
    SchemaReport report;

    @Bean
    GraphQlSourceBuilderCustomizer inspection() {
      return builder -> builder.inspectSchemaMappings(made -> report = made);
    }

    @Bean
    ReactiveSecurityDataFetcherExceptionResolver security() {
      return new ReactiveSecurityDataFetcherExceptionResolver();
    }
  }

  @BeforeAll
  static void start() {
    app =
        TestApp.start(
            Jobs.class,
            Library.class,
            Setup.class,
            "spring.graphql.schema.locations=classpath:graphql-test/",
            "spring.graphql.schema.inspection.enabled=false",
            "result.web.statuses.no_book=404",
            "result.web.statuses.bad_title=422",
            "spring.main.web-application-type=none");
  }

  private static ExecutionResult execute(String document) {
    return app.bean(ExecutionGraphQlService.class)
        .execute(new DefaultExecutionGraphQlRequest(document, null, null, null, "1", null))
        .block()
        .getExecutionResult();
  }

  private static JsonNode json(ExecutionResult result) {
    return JsonMapper.shared().valueToTree(result.toSpecification());
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "query { a: book",
        "query { a: later",
        "query { a: mono",
        "query { a: thrown",
        "mutation { a: lend"
      })
  void okIsTheValueAndAnErrAnErrorWithoutSecrets(String start) {
    JsonNode missing = json(execute(start + "(id: 9) { title } }"));
    LogCapture log =
        LogCapture.of(
            () ->
                assertThat(json(execute(start + "(id: 2) { title } }")).at("/errors/0").toString())
                    .contains("Internal Server Error", "INTERNAL_ERROR", "internal_error")
                    .doesNotContain("secret"));

    assertThat(json(execute(start + "(id: 1) { title } }")))
        .hasToString("{\"data\":{\"a\":{\"title\":\"Emma\"}}}");
    assertThat(missing.at("/data/a").isNull()).isTrue();
    assertThat(missing.at("/errors/0/message").asString()).isEqualTo("No book 100%s");
    assertThat(missing.at("/errors/0/extensions"))
        .hasToString("{\"code\":\"no_book\",\"data\":{\"id\":9},\"classification\":\"NOT_FOUND\"}");
    assertThat(log.alarms()).singleElement().asString().contains("secret");
  }

  @Test
  void mutationRollsBackAndADenialIsSecuritys() {
    execute("mutation { lend(id: 8) { title } }");

    assertThat(app.bean(Jobs.class).fateOf("lend 8:ok")).isEqualTo(new Jobs.Fate(1, 0, 0, 0));
    assertThat(
            json(execute("{ book(id: 3) { title } }"))
                .at("/errors/0/extensions/classification")
                .asString())
        .isEqualTo("UNAUTHORIZED");
  }

  @Test
  void nestedBatchedAndListedErrsFailOnlyTheirField() {
    JsonNode result =
        json(
            execute(
                "{ shelf { title author } book(id: 1) { title sequel { title } } mixed { title } }"));

    assertThat(result.get("data"))
        .isEqualTo(
            TestApp.json(
                "{'shelf':[{'title':'Emma','author':'Austen'},{'title':'Kim','author':null}],'book':{'title':'Emma','sequel':null},'mixed':[{'title':'Emma'},null]}"));
    assertThat(
            result
                .get("errors")
                .valueStream()
                .map(error -> error.get("path").toString().replace("\"", "")))
        .containsExactlyInAnyOrder("[shelf,1,author]", "[book,sequel]", "[mixed]");
  }

  @Test
  void subscriptionHasAnEventForEachErr() {
    Function<String, List<String>> events =
        document ->
            Flux.from(execute(document).<Publisher<ExecutionResult>>getData())
                .map(event -> json(event).toString())
                .collectList()
                .block();

    assertThat(events.apply("subscription { arrivals { title } }"))
        .satisfiesExactly(
            first -> assertThat(first).contains("no_book"),
            second -> assertThat(second).contains("Emma").doesNotContain("errors"));
    assertThat(events.apply("subscription { watch(id: 1) { title } }"))
        .singleElement()
        .asString()
        .contains("Emma");
    assertThat(events.apply("subscription { watch(id: 9) { title } }"))
        .singleElement()
        .asString()
        .contains("no_book");
  }

  @Test
  void inspectionSeesTheValueAndStartUpDoesNotWarn() {
    assertThat(app.bean(Setup.class).report.unmappedFields())
        .map(Object::toString)
        .containsExactly("Book.unmapped");
    assertThat(app.bean(Setup.class).report.skippedTypes()).isEmpty();
    assertThat(
            LogCapture.of(
                    ((SmartInitializingSingleton) app.bean("resultifyStartUpChecks"))
                        ::afterSingletonsInstantiated)
                .starterEntries())
        .isEmpty();
  }

  @Test
  void fieldOfAnErrorIsAPointerInTheExtensions() {
    assertThat(
            json(execute("{ book(id: 4) { title } }"))
                .at("/errors/0/extensions/pointer")
                .asString())
        .isEqualTo("/books/0/title");
  }
}
