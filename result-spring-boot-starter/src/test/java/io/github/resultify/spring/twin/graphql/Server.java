package io.github.resultify.spring.twin.graphql;

import graphql.ExecutionResult;
import graphql.GraphQLError;
import graphql.GraphqlErrorBuilder;
import io.github.resultify.spring.TestApp;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.Stream;
import org.reactivestreams.Publisher;
import org.springframework.boot.context.annotation.Configurations;
import org.springframework.boot.graphql.autoconfigure.GraphQlAutoConfiguration;
import org.springframework.boot.graphql.autoconfigure.GraphQlSourceBuilderCustomizer;
import org.springframework.boot.test.util.TestPropertyValues;
import org.springframework.context.annotation.AnnotationConfigApplicationContext;
import org.springframework.context.annotation.Bean;
import org.springframework.graphql.ExecutionGraphQlService;
import org.springframework.graphql.execution.DataFetcherExceptionResolver;
import org.springframework.graphql.execution.SchemaReport;
import org.springframework.graphql.execution.SubscriptionExceptionResolver;
import org.springframework.graphql.execution.SubscriptionPublisherException;
import org.springframework.graphql.support.DefaultExecutionGraphQlRequest;
import reactor.core.publisher.Flux;

/** An application with one form of the catalogue. */
final class Server implements AutoCloseable {

  /**
   * What a client gets.
   *
   * @param data that of the response, or of each event of a subscription
   * @param errors the classification and message of each
   * @param paths where the errors are, and whether one has ended the subscription
   */
  record Answer(List<String> data, List<String> errors, List<String> paths) {}

  private final AnnotationConfigApplicationContext context =
      new AnnotationConfigApplicationContext();

  Server(Class<?> controller, Class<?>[] advice, boolean withStarter) {
    TestPropertyValues.of(
            "spring.graphql.schema.locations=classpath:graphql-twins/",
            "spring.graphql.schema.inspection.enabled=false",
            "result.web.statuses.missing=404")
        .applyTo(context);
    context.register(controller, Resolvers.class, GraphQlAutoConfiguration.class);
    Stream.of(advice).forEach(context::register);
    if (withStarter) {
      context.register(Configurations.getClasses(TestApp.starter()));
    }
    context.refresh();
  }

  static class Resolvers {
    SchemaReport report;

    @Bean
    GraphQlSourceBuilderCustomizer inspection() {
      return builder -> builder.inspectSchemaMappings(made -> report = made);
    }

    @Bean
    DataFetcherExceptionResolver missing() {
      return DataFetcherExceptionResolver.forSingleError(
          (failure, field) ->
              failure instanceof Ending.MissingException
                  ? Handlers.answer(failure, GraphqlErrorBuilder.newError(field), this)
                  : null);
    }

    @Bean
    SubscriptionExceptionResolver missingInSubscription() {
      return SubscriptionExceptionResolver.forSingleError(
          failure ->
              failure instanceof Ending.MissingException
                  ? Handlers.answer(failure, GraphqlErrorBuilder.newError(), this)
                  : null);
    }
  }

  /** Returns the fields that the schema inspection finds unmapped, and those that it skips. */
  List<String> inspection() {
    SchemaReport report = context.getBean(Resolvers.class).report;
    return Stream.concat(
            report.unmappedFields().stream(),
            report.skippedTypes().stream().map(SchemaReport.SkippedType::fieldCoordinates))
        .map(Object::toString)
        .sorted()
        .toList();
  }

  Answer ask(String document, Ending ending) {
    DefaultExecutionGraphQlRequest request =
        new DefaultExecutionGraphQlRequest(document, null, null, null, "1", Locale.ENGLISH);
    request.configureExecutionInput(
        (input, builder) -> builder.graphQLContext(Map.of("ending", ending)).build());
    ExecutionResult result =
        context
            .getBean(ExecutionGraphQlService.class)
            .execute(request)
            .block(Duration.ofSeconds(30))
            .getExecutionResult();
    Answer answer = new Answer(new ArrayList<>(), new ArrayList<>(), new ArrayList<>());
    Flux<?> events =
        result.getData() instanceof Publisher<?> stream ? Flux.from(stream) : Flux.just(result);
    try {
      for (Object event : events.collectList().block(Duration.ofSeconds(30))) {
        answer.data().add(String.valueOf(((ExecutionResult) event).<Object>getData()));
        note(((ExecutionResult) event).getErrors(), answer);
      }
    } catch (SubscriptionPublisherException end) {
      note(end.getErrors(), answer);
      answer.paths().replaceAll(path -> "the end of the subscription");
    }
    return answer;
  }

  private static void note(List<GraphQLError> errors, Answer answer) {
    for (GraphQLError error : errors) {
      answer.errors().add(error.getErrorType() + " " + error.getMessage());
      answer.paths().add(String.valueOf(error.getPath()));
    }
  }

  @Override
  public void close() {
    context.close();
  }
}
