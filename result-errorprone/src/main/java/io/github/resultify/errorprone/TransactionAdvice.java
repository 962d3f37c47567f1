package io.github.resultify.errorprone;

import com.google.errorprone.VisitorState;
import com.sun.tools.javac.code.Symbol.MethodSymbol;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;

/** Spring's or Jakarta's {@code @Transactional}. The manager is empty for the default one. */
record TransactionAdvice(String propagation, boolean readOnly, String manager) implements Advice {

  private static final Set<String> ANNOTATIONS =
      Set.of(
          "org.springframework.transaction.annotation.Transactional",
          "jakarta.transaction.Transactional");

  private static final Set<String> IN_A_TRANSACTION =
      Set.of("REQUIRED", "MANDATORY", "REQUIRES_NEW", "NESTED");

  static Optional<TransactionAdvice> of(MethodSymbol method, VisitorState state) {
    return MergedAnnotation.find(ANNOTATIONS, method, method.owner, state).stream()
        .findFirst()
        .map(TransactionAdvice::of);
  }

  private static TransactionAdvice of(MergedAnnotation found) {
    boolean jakarta = found.type().getQualifiedName().toString().startsWith("jakarta.");
    return new TransactionAdvice(
        found.texts(jakarta ? "value" : "propagation").findFirst().orElse("REQUIRED"),
        found.values("readOnly").anyMatch(Boolean.TRUE::equals),
        jakarta ? "" : found.texts("value", "transactionManager").findFirst().orElse(""));
  }

  @Override
  public boolean isCoveredBy(List<Advice> caller, VisitorState state) {
    Stream<TransactionAdvice> open =
        caller.stream()
            .filter(TransactionAdvice.class::isInstance)
            .map(TransactionAdvice.class::cast)
            .filter(
                outer -> IN_A_TRANSACTION.contains(outer.propagation) && mayShareManager(outer));
    return switch (propagation) {
      case "SUPPORTS" -> true;
      case "NOT_SUPPORTED", "NEVER" -> open.findAny().isEmpty();
      case "REQUIRES_NEW", "NESTED" ->
          open.anyMatch(
              outer -> outer.propagation.equals(propagation) && (readOnly || !outer.readOnly));
      default -> open.anyMatch(outer -> readOnly || !outer.readOnly);
    };
  }

  /** The compiler cannot tell which name the default manager has. */
  private boolean mayShareManager(TransactionAdvice other) {
    return manager.isEmpty() || other.manager.isEmpty() || manager.equals(other.manager);
  }

  @Override
  public String loss() {
    return switch (propagation) {
      case "NOT_SUPPORTED", "NEVER" ->
          "@Transactional(" + propagation + "), so it runs in the caller's transaction";
      case "REQUIRES_NEW", "NESTED" ->
          "@Transactional(" + propagation + "), so it gets no transaction of its own";
      default ->
          readOnly
              ? "@Transactional, so it runs without its transaction"
              : "@Transactional, so an Err does not roll back its writes";
    };
  }
}
