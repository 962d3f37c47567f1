package io.github.resultify.spring.internal.problem;

/**
 * Learns of each problem that is about to be sent. It keeps optional features out of the web stack.
 *
 * @param <R> the web stack's type of request
 */
@FunctionalInterface
public interface ProblemListener<R> {

  void onProblem(Problem problem, R request);
}
