package io.github.resultify.spring.twin.graphql;

import graphql.GraphQLError;
import graphql.GraphqlErrorBuilder;
import io.github.resultify.spring.twin.graphql.Catalogue.PlainForm;
import io.github.resultify.spring.twin.graphql.Catalogue.ResultForm;
import org.springframework.graphql.data.method.annotation.GraphQlExceptionHandler;
import org.springframework.graphql.execution.ErrorType;
import org.springframework.web.bind.annotation.ControllerAdvice;

/** The exception handlers of an application. Each signs its errors, so the suite sees which ran. */
enum Handlers {
  LOCAL_AND_ADVICE(PlainWithHandler.class, ResultWithHandler.class, CatchAllAdvice.class),
  LOCAL_CATCH_ALL(PlainWithCatchAll.class, ResultWithCatchAll.class),
  NONE(PlainForm.class, ResultForm.class),
  LOCAL(PlainWithHandler.class, ResultWithHandler.class),
  ADVICE(PlainForm.class, ResultForm.class, Advice.class),
  ADVICE_CATCH_ALL(PlainForm.class, ResultForm.class, CatchAllAdvice.class);

  final Class<?> plain;
  final Class<?> result;
  final Class<?>[] advice;

  Handlers(Class<?> plain, Class<?> result, Class<?>... advice) {
    this.plain = plain;
    this.result = result;
    this.advice = advice;
  }

  /** Answers the plain form's expected failure alike everywhere, as the starter does an Err. */
  static GraphQLError answer(Throwable failure, GraphqlErrorBuilder<?> error, Object handler) {
    return failure instanceof Ending.MissingException
        ? error.errorType(ErrorType.NOT_FOUND).message("Not Found").build()
        : error
            .errorType(ErrorType.BAD_REQUEST)
            .message(
                "%s by %s",
                failure.getClass().getSimpleName(),
                handler instanceof Catalogue.Shared ? "the controller" : "the advice")
            .build();
  }

  interface ForBugs {
    @GraphQlExceptionHandler
    default GraphQLError handle(ArithmeticException bug, GraphqlErrorBuilder<?> error) {
      return answer(bug, error, this);
    }
  }

  interface ForAll {
    @GraphQlExceptionHandler
    default GraphQLError handle(Exception any, GraphqlErrorBuilder<?> error) {
      return answer(any, error, this);
    }
  }

  static class PlainWithHandler extends PlainForm implements ForBugs {}

  static class ResultWithHandler extends ResultForm implements ForBugs {}

  static class PlainWithCatchAll extends PlainForm implements ForAll {}

  static class ResultWithCatchAll extends ResultForm implements ForAll {}

  @ControllerAdvice
  static class Advice implements ForBugs {}

  @ControllerAdvice
  static class CatchAllAdvice implements ForAll {}
}
