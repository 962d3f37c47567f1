package io.github.resultify.errorprone;

import com.google.errorprone.VisitorState;
import com.sun.tools.javac.code.Symbol;
import com.sun.tools.javac.code.Symbol.MethodSymbol;
import java.util.List;
import java.util.stream.Stream;

/** What a bean's proxy does around a method, and a call within the bean goes without. */
sealed interface Advice permits TransactionAdvice, CaptureAdvice, CacheAdvice {

  static List<Advice> of(MethodSymbol method, Symbol beanClass, VisitorState state) {
    return Stream.<Stream<? extends Advice>>of(
            TransactionAdvice.of(method, state).stream(),
            CaptureAdvice.of(method, beanClass, state).stream(),
            CacheAdvice.of(method, state).stream())
        .<Advice>flatMap(found -> found)
        .toList();
  }

  /** Whether the advice around the caller, which may be none, makes up for this one. */
  boolean isCoveredBy(List<Advice> caller, VisitorState state);

  /** Names the annotation, and what happens without it. */
  String loss();
}
