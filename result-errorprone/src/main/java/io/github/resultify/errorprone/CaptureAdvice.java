package io.github.resultify.errorprone;

import com.google.errorprone.VisitorState;
import com.google.errorprone.util.ASTHelpers;
import com.sun.tools.javac.code.Symbol;
import com.sun.tools.javac.code.Symbol.MethodSymbol;
import com.sun.tools.javac.code.Type;
import java.util.List;
import java.util.Optional;
import java.util.Set;

/** {@code @Resultify}, with the exceptions that it captures. */
record CaptureAdvice(List<Type> captured) implements Advice {

  private static final Set<String> ANNOTATIONS = Set.of("io.github.resultify.spring.aop.Resultify");

  static Optional<CaptureAdvice> of(MethodSymbol method, Symbol beanClass, VisitorState state) {
    if (!ResultTypes.holdsResult(method.getReturnType(), state)) {
      return Optional.empty();
    }
    return MergedAnnotation.find(ANNOTATIONS, method, beanClass, state).stream()
        .findFirst()
        .map(found -> found.values("on").map(Type.class::cast).toList())
        .map(on -> new CaptureAdvice(on.isEmpty() ? List.of(state.getSymtab().exceptionType) : on));
  }

  @Override
  public boolean isCoveredBy(List<Advice> caller, VisitorState state) {
    return caller.stream()
        .anyMatch(
            advice ->
                advice instanceof CaptureAdvice outer
                    && captured.stream().allMatch(exception -> outer.captures(exception, state)));
  }

  private boolean captures(Type exception, VisitorState state) {
    return captured.stream().anyMatch(type -> ASTHelpers.isSubtype(exception, type, state));
  }

  @Override
  public String loss() {
    return "@Resultify, so its exceptions are thrown instead of becoming an Err";
  }
}
