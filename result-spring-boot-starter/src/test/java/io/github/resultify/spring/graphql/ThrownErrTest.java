package io.github.resultify.spring.graphql;

import static org.assertj.core.api.Assertions.assertThat;

import graphql.GraphQLError;
import io.github.resultify.ErrException;
import io.github.resultify.Result;
import io.github.resultify.spring.TestApp;
import java.io.IOException;
import org.junit.jupiter.api.Test;
import org.springframework.boot.autoconfigure.AutoConfigurations;
import org.springframework.boot.graphql.autoconfigure.GraphQlAutoConfiguration;
import org.springframework.boot.test.context.runner.ApplicationContextRunner;
import org.springframework.graphql.ExecutionGraphQlService;
import org.springframework.graphql.ResponseError;
import org.springframework.graphql.data.method.annotation.GraphQlExceptionHandler;
import org.springframework.graphql.data.method.annotation.QueryMapping;
import org.springframework.graphql.support.DefaultExecutionGraphQlRequest;
import org.springframework.stereotype.Controller;
import org.springframework.web.bind.annotation.ControllerAdvice;

/** Which exception handler gets the exception of {@code orThrow()}. */
class ThrownErrTest {

  abstract static class Thrower {
    @QueryMapping
    String thrown() {
      return load().orThrow();
    }

    Result<String, Exception> load() {
      return Result.err(new IOException());
    }
  }

  @Controller
  static class Bare extends Thrower {}

  @Controller
  static class WithCatchAll extends Thrower {
    @GraphQlExceptionHandler
    GraphQLError any(Exception failure) {
      return error("the catch-all");
    }
  }

  static class NamingErrException extends WithCatchAll {
    @GraphQlExceptionHandler(ErrException.class)
    GraphQLError named() {
      return error("the handler for ErrException");
    }
  }

  @Controller
  static class DeclaringNoResult {
    @QueryMapping
    String thrown() {
      return Result.<String, Exception>err(new IOException()).orThrow();
    }

    @GraphQlExceptionHandler
    GraphQLError any(Exception failure) {
      return error("the catch-all");
    }
  }

  @ControllerAdvice
  static class NamingTheCause {
    @GraphQlExceptionHandler
    GraphQLError cause(IOException failure) {
      return error("the handler for the cause");
    }
  }

  private static GraphQLError error(String message) {
    return GraphQLError.newError().message(message).build();
  }

  private static void assertAnswer(String message, Class<?>... beans) {
    new ApplicationContextRunner()
        .withConfiguration(TestApp.starter())
        .withConfiguration(AutoConfigurations.of(GraphQlAutoConfiguration.class))
        .withPropertyValues("spring.graphql.schema.locations=classpath:graphql-test/")
        .withUserConfiguration(beans)
        .run(
            context ->
                assertThat(
                        context
                            .getBean(ExecutionGraphQlService.class)
                            .execute(
                                new DefaultExecutionGraphQlRequest(
                                    "{ thrown { title } }", null, null, null, "1", null))
                            .block()
                            .getErrors())
                    .extracting(ResponseError::getMessage)
                    .containsExactly(message));
  }

  @Test
  void springsFetcherIsUntouchedIfNoBeanDeclaresAResult() {
    assertAnswer("the catch-all", DeclaringNoResult.class);
  }

  @Test
  void catchAllIsSkipped() {
    assertAnswer("Internal Server Error", WithCatchAll.class);
  }

  @Test
  void handlerThatNamesErrExceptionOrItsCauseComesFirst() {
    assertAnswer("the handler for ErrException", NamingErrException.class);
    assertAnswer("the handler for the cause", Bare.class, NamingTheCause.class);
  }
}
