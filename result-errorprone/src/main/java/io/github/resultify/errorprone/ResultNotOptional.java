package io.github.resultify.errorprone;

import com.google.errorprone.BugPattern;
import com.google.errorprone.BugPattern.SeverityLevel;
import com.google.errorprone.VisitorState;
import com.google.errorprone.bugpatterns.BugChecker;
import com.google.errorprone.matchers.Description;
import com.google.errorprone.util.ASTHelpers;
import com.sun.source.tree.AssignmentTree;
import com.sun.source.tree.BinaryTree;
import com.sun.source.tree.ConditionalExpressionTree;
import com.sun.source.tree.ExpressionTree;
import com.sun.source.tree.MethodInvocationTree;
import com.sun.source.tree.Tree;
import com.sun.source.tree.VariableTree;
import com.sun.source.util.TreeScanner;
import com.sun.tools.javac.code.Symbol;
import com.sun.tools.javac.code.Type;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;
import javax.lang.model.element.ElementKind;
import javax.lang.model.type.TypeKind;
import org.jspecify.annotations.Nullable;

/**
 * Reports a Result that is treated like the nullable value or Optional that it replaced.
 *
 * <pre>{@code
 * boolean alwaysTrue() {
 *   // ResultNotOptional reports this:
 *   return find(1) != null;
 * }
 *
 * boolean corrected() {
 *   return find(1).isOk();
 * }
 * }</pre>
 *
 * @since 0.2.0
 */
@BugPattern(
    summary = "A Result is neither null nor an Optional.",
    severity = SeverityLevel.WARNING,
    linkType = BugPattern.LinkType.NONE)
public final class ResultNotOptional extends BugChecker
    implements BugChecker.BinaryTreeMatcher, BugChecker.MethodInvocationTreeMatcher {

  /** For Error Prone's service loader. */
  public ResultNotOptional() {}

  @Override
  public Description matchBinary(BinaryTree tree, VisitorState state) {
    boolean compared =
        isResultAndNull(tree.getLeftOperand(), tree.getRightOperand(), state)
            || isResultAndNull(tree.getRightOperand(), tree.getLeftOperand(), state);
    return compared
            && (tree.getKind() == Tree.Kind.EQUAL_TO || tree.getKind() == Tree.Kind.NOT_EQUAL_TO)
        ? buildDescription(tree)
            .setMessage(
                "A Result is never null, so this misses every failure. Ask isErr() or isOk().")
            .build()
        : Description.NO_MATCH;
  }

  @Override
  public Description matchMethodInvocation(MethodInvocationTree tree, VisitorState state) {
    Symbol.MethodSymbol method = ASTHelpers.getSymbol(tree);
    return method.getSimpleName().contentEquals("orElse")
            && ResultTypes.isResult(method.owner.type, state)
            && tree.getArguments().get(0).getKind() == Tree.Kind.NULL_LITERAL
        ? buildDescription(tree)
            .setMessage(
                "A Result's orElse() takes a function, and throws on null. Use unwrapOr(null).")
            .build()
        : Description.NO_MATCH;
  }

  private static boolean isResultAndNull(
      ExpressionTree value, ExpressionTree other, VisitorState state) {
    return other.getKind() == Tree.Kind.NULL_LITERAL
        && ResultTypes.isResult(ASTHelpers.getType(value), state)
        && !mayBeAbsent(value, state, new HashSet<>());
  }

  /** Null, a variable or method that says so, and a generic container's element. */
  private static boolean mayBeAbsent(
      ExpressionTree expression, VisitorState state, Set<Symbol> seen) {
    ExpressionTree value = ASTHelpers.stripParentheses(expression);
    if (value instanceof ConditionalExpressionTree choice) {
      return mayBeAbsent(choice.getTrueExpression(), state, seen)
          || mayBeAbsent(choice.getFalseExpression(), state, seen);
    }
    Symbol symbol = ASTHelpers.getSymbol(value);
    if (symbol == null) {
      return value.getKind() == Tree.Kind.NULL_LITERAL;
    }
    // A local variable carries no annotation; what it is given tells.
    if (symbol.getKind() == ElementKind.LOCAL_VARIABLE
        && seen.add(symbol)
        && valuesOf(symbol, state).stream().anyMatch(given -> mayBeAbsent(given, state, seen))) {
      return true;
    }
    Type declared =
        symbol instanceof Symbol.MethodSymbol method ? method.getReturnType() : symbol.type;
    return declared.getKind() == TypeKind.TYPEVAR
        || Stream.concat(
                symbol.getAnnotationMirrors().stream(), declared.getAnnotationMirrors().stream())
            .anyMatch(
                annotation ->
                    annotation
                        .getAnnotationType()
                        .asElement()
                        .getSimpleName()
                        .contentEquals("Nullable"));
  }

  private static List<ExpressionTree> valuesOf(Symbol variable, VisitorState state) {
    List<ExpressionTree> values = new ArrayList<>();
    new TreeScanner<@Nullable Void, @Nullable Void>() {
      @Override
      public @Nullable Void visitVariable(VariableTree tree, @Nullable Void unused) {
        if (variable.equals(ASTHelpers.getSymbol(tree)) && tree.getInitializer() != null) {
          values.add(tree.getInitializer());
        }
        return super.visitVariable(tree, null);
      }

      @Override
      public @Nullable Void visitAssignment(AssignmentTree tree, @Nullable Void unused) {
        if (variable.equals(ASTHelpers.getSymbol(tree.getVariable()))) {
          values.add(tree.getExpression());
        }
        return super.visitAssignment(tree, null);
      }
    }.scan(state.getPath().getCompilationUnit(), null);
    return values;
  }
}
