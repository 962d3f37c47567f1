package io.github.resultify.errorprone;

import com.google.errorprone.BugPattern;
import com.google.errorprone.BugPattern.SeverityLevel;
import com.google.errorprone.ErrorProneFlags;
import com.google.errorprone.VisitorState;
import com.google.errorprone.bugpatterns.BugChecker;
import com.google.errorprone.matchers.Description;
import com.google.errorprone.util.ASTHelpers;
import com.sun.source.tree.MethodTree;
import com.sun.tools.javac.code.Symbol;
import com.sun.tools.javac.code.Type;
import java.util.List;
import java.util.Objects;
import javax.inject.Inject;
import javax.lang.model.element.ElementKind;

/**
 * Reports a public method that returns neither void, a Result nor a future or Mono of either. It
 * checks only the packages that {@code -XepOpt:Resultify:Packages} names.
 *
 * <pre>{@code
 * // ResultRequired reports this:
 * public String plain() {
 *   return find(1).orThrow();
 * }
 *
 * public Result<String, String> corrected() {
 *   return find(1);
 * }
 * }</pre>
 *
 * <p>It exempts record accessors and overrides. If it reports an error's {@code message()} or a
 * {@code @Bean} method, remove {@code public}, which neither needs.
 */
@BugPattern(
    summary =
        "A public method in this package must return void, a Result, or a future or Mono of either. Return Result<T, E>, or make the method less visible.",
    severity = SeverityLevel.ERROR,
    linkType = BugPattern.LinkType.NONE)
public final class ResultRequired extends BugChecker implements BugChecker.MethodTreeMatcher {

  private final List<String> packages;

  /** For Error Prone's service loader. */
  public ResultRequired() {
    this(ErrorProneFlags.empty());
  }

  @Inject
  ResultRequired(ErrorProneFlags flags) {
    this.packages = flags.getListOrEmpty("Resultify:Packages");
  }

  @Override
  public Description matchMethod(MethodTree tree, VisitorState state) {
    Symbol.MethodSymbol method = ASTHelpers.getSymbol(tree);
    String name = method.owner.getQualifiedName().toString();
    if (packages.stream().noneMatch(prefix -> name.startsWith(prefix + "."))
        || !method.getModifiers().contains(javax.lang.model.element.Modifier.PUBLIC)
        || method.isConstructor()) {
      return Description.NO_MATCH;
    }
    return isAllowed(method.getReturnType(), state) || hasNoChoice(method, state)
        ? Description.NO_MATCH
        : describeMatch(tree);
  }

  private static boolean isAllowed(Type type, VisitorState state) {
    Type outcome = Objects.requireNonNullElse(ResultTypes.laterOutcomeOf(type, state), type);
    return ASTHelpers.isVoidType(outcome, state) || ResultTypes.isResult(outcome, state);
  }

  /** An override is judged where the method is first declared. */
  private static boolean hasNoChoice(Symbol.MethodSymbol method, VisitorState state) {
    Symbol.ClassSymbol owner = method.enclClass();
    boolean accessor =
        method.getParameters().isEmpty()
            && owner.getRecordComponents().stream()
                .anyMatch(component -> component.getSimpleName().equals(method.getSimpleName()));
    return accessor
        || owner.getKind() == ElementKind.ANNOTATION_TYPE
        || !ASTHelpers.findSuperMethods(method, state.getTypes()).isEmpty();
  }
}
