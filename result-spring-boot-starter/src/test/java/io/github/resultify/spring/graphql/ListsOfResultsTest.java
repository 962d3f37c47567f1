package io.github.resultify.spring.graphql;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import io.github.resultify.Result;
import io.github.resultify.spring.TestApp;
import io.vavr.collection.Seq;
import io.vavr.collection.Vector;
import io.vavr.control.Either;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Iterator;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.springframework.boot.autoconfigure.AutoConfigurations;
import org.springframework.boot.graphql.autoconfigure.GraphQlAutoConfiguration;
import org.springframework.boot.graphql.autoconfigure.GraphQlSourceBuilderCustomizer;
import org.springframework.boot.test.context.runner.ApplicationContextRunner;
import org.springframework.context.ApplicationContext;
import org.springframework.core.io.ByteArrayResource;
import org.springframework.graphql.ExecutionGraphQlResponse;
import org.springframework.graphql.ExecutionGraphQlService;
import org.springframework.graphql.ResponseError;
import org.springframework.graphql.data.method.annotation.QueryMapping;
import org.springframework.graphql.support.DefaultExecutionGraphQlRequest;
import org.springframework.stereotype.Controller;
import reactor.core.publisher.Flux;

/** GraphQL Java takes more than collections for a list, and would print an Err in one as text. */
class ListsOfResultsTest {

  private static final String SCHEMA =
      """
      extend type Query {
        iterable: [String], iterator: [String], stream: [String], array: [String]
        seq: [String], okOfSeq: [String], optional: [String], undeclared: [String], paths: [String], pathFlux: [String]
      }
      """;

  @Controller
  static class Lists {
    private final List<Result<String, Exception>> results =
        List.of(Result.ok("a"), Result.err(new IOException("secret")));

    @QueryMapping
    Iterable<Result<String, Exception>> iterable() {
      return results::iterator;
    }

    @QueryMapping
    Iterator<Result<String, Exception>> iterator() {
      return results.iterator();
    }

    @QueryMapping
    Stream<Result<String, Exception>> stream() {
      return results.stream();
    }

    @QueryMapping
    Result<?, ?>[] array() {
      return results.toArray(Result<?, ?>[]::new);
    }

    @QueryMapping
    Optional<List<Result<String, Exception>>> optional() {
      return Optional.of(results);
    }

    @QueryMapping
    Seq<Either<Exception, String>> seq() {
      return Vector.of(Either.right("a"), Either.left(new IOException("secret")));
    }

    @QueryMapping
    Result<Seq<Result<String, Exception>>, String> okOfSeq() {
      return Result.ok(Vector.ofAll(results));
    }

    @QueryMapping
    Object undeclared() {
      return results.stream();
    }

    @QueryMapping
    Object paths() {
      return Stream.of(Path.of("a"));
    }

    @QueryMapping
    Flux<?> pathFlux() {
      return Flux.just(Path.of("a"));
    }
  }

  private final ApplicationContextRunner runner =
      new ApplicationContextRunner()
          .withConfiguration(TestApp.starter())
          .withConfiguration(AutoConfigurations.of(GraphQlAutoConfiguration.class))
          .withPropertyValues(
              "spring.graphql.schema.locations=classpath:graphql-test/", "result.types=vavr")
          .withBean(
              GraphQlSourceBuilderCustomizer.class,
              () -> source -> source.schemaResources(new ByteArrayResource(SCHEMA.getBytes(UTF_8))))
          .withUserConfiguration(Lists.class);

  private static ExecutionGraphQlResponse query(ApplicationContext context, String field) {
    return context
        .getBean(ExecutionGraphQlService.class)
        .execute(new DefaultExecutionGraphQlRequest("{" + field + "}", null, null, null, "1", null))
        .block();
  }

  @Test
  void errIsAnErrorInEveryKindOfList() {
    runner.run(
        context -> {
          for (String field :
              List.of(
                  "iterable",
                  "iterator",
                  "stream",
                  "array",
                  "seq",
                  "okOfSeq",
                  "optional",
                  "undeclared")) {
            ExecutionGraphQlResponse response = query(context, field);

            assertThat(response.field(field).<Object>getValue())
                .as(field)
                .isEqualTo(Arrays.asList("a", null));
            assertThat(response.getErrors())
                .extracting(ResponseError::getMessage)
                .containsExactly("Internal Server Error");
          }
        });
  }

  @Test
  void iterableThatTheSchemaDoesNotCallAListStaysWhole() {
    runner.run(
        context -> {
          for (String field : List.of("paths", "pathFlux")) {
            assertThat(query(context, field).field(field).<Object>getValue())
                .isEqualTo(List.of("a"));
          }
        });
  }
}
