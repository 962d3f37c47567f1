package io.github.resultify.errorprone;

import com.google.errorprone.BugPattern;
import com.google.errorprone.BugPattern.SeverityLevel;
import com.google.errorprone.VisitorState;
import com.google.errorprone.bugpatterns.BugChecker;
import com.google.errorprone.matchers.Description;
import com.google.errorprone.util.ASTHelpers;
import com.sun.source.tree.BinaryTree;
import com.sun.source.tree.ExpressionTree;
import com.sun.source.tree.MethodInvocationTree;
import com.sun.source.tree.Tree;
import com.sun.tools.javac.code.Symbol;
import com.sun.tools.javac.code.Type;
import java.util.stream.Stream;
import javax.lang.model.type.TypeKind;

/** Reports a Result that is treated like the nullable value or Optional that it replaced. */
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
        && !mayBeAbsent(value);
  }

  /** A variable or method that says so, and a generic container's element. */
  private static boolean mayBeAbsent(ExpressionTree value) {
    Symbol symbol = ASTHelpers.getSymbol(value);
    if (symbol == null) {
      return false;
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
}
