package io.github.resultify.spring.internal.problem;

import java.util.List;
import org.springframework.beans.factory.BeanFactory;
import org.springframework.core.ResolvableType;

/**
 * Learns of each problem that is about to be sent. It keeps optional features out of the web stack.
 *
 * @param <R> the web stack's type of request
 */
@FunctionalInterface
public interface ProblemListener<R> {

  void onProblem(Problem problem, R request);

  /** Returns the listener beans for one type of request, in their order. */
  static <R> List<ProblemListener<R>> allIn(BeanFactory beans, Class<R> requestType) {
    return beans
        .<ProblemListener<R>>getBeanProvider(
            ResolvableType.forClassWithGenerics(ProblemListener.class, requestType))
        .orderedStream()
        .toList();
  }
}
