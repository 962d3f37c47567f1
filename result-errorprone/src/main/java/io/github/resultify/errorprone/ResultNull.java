package io.github.resultify.errorprone;

import com.google.errorprone.BugPattern;
import com.google.errorprone.BugPattern.SeverityLevel;
import com.google.errorprone.VisitorState;
import com.google.errorprone.bugpatterns.BugChecker;
import com.google.errorprone.matchers.Description;
import com.google.errorprone.util.ASTHelpers;
import com.sun.source.tree.CaseTree;
import com.sun.source.tree.ConditionalExpressionTree;
import com.sun.source.tree.LambdaExpressionTree;
import com.sun.source.tree.LiteralTree;
import com.sun.source.tree.MethodInvocationTree;
import com.sun.source.tree.MethodTree;
import com.sun.source.tree.ParenthesizedTree;
import com.sun.source.tree.ReturnTree;
import com.sun.source.tree.SwitchExpressionTree;
import com.sun.source.tree.Tree;
import com.sun.source.tree.TypeCastTree;
import com.sun.source.tree.YieldTree;
import com.sun.source.util.TreePath;
import com.sun.tools.javac.code.Type;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/**
 * Reports null where a Result is declared.
 *
 * <pre>{@code
 * Result<Void, String> nothing() {
 *   // ResultNull reports this:
 *   return null;
 * }
 *
 * Result<Void, String> corrected() {
 *   return Result.ok();
 * }
 * }</pre>
 */
@BugPattern(
    summary =
        "A Result is never null. Return Result.ok() for a success without a value, or Result.err(...) for a failure.",
    severity = SeverityLevel.ERROR,
    linkType = BugPattern.LinkType.NONE)
public final class ResultNull extends BugChecker implements BugChecker.LiteralTreeMatcher {

  /** For Error Prone's service loader. */
  public ResultNull() {}

  @Override
  public Description matchLiteral(LiteralTree tree, VisitorState state) {
    return tree.getKind() == Tree.Kind.NULL_LITERAL
            && ResultTypes.isResultOrFutureOfOne(returnedAs(state.getPath(), state), state)
        ? describeMatch(tree)
        : Description.NO_MATCH;
  }

  /** Follows a value outwards, and gives the declared type under which it is returned, if it is. */
  private static @Nullable Type returnedAs(TreePath value, VisitorState state) {
    TreePath path = value.getParentPath();
    Tree parent = path.getLeaf();
    if (parent instanceof ParenthesizedTree
        || parent instanceof TypeCastTree
        || parent instanceof ConditionalExpressionTree) {
      return returnedAs(path, state);
    }
    if (parent instanceof YieldTree
        || (parent instanceof CaseTree rule && value.getLeaf().equals(rule.getBody()))) {
      return returnedAs(enclosing(path, SwitchExpressionTree.class::isInstance), state);
    }
    if (parent instanceof MethodInvocationTree call
        && ASTHelpers.getSymbol(call)
            .getSimpleName()
            .toString()
            .matches("completed(Future|Stage)")) {
      return returnedAs(path, state);
    }
    if (parent instanceof ReturnTree || parent instanceof LambdaExpressionTree) {
      Tree function =
          enclosing(
                  path, tree -> tree instanceof MethodTree || tree instanceof LambdaExpressionTree)
              .getLeaf();
      return function instanceof MethodTree method
          ? ASTHelpers.getSymbol(method).getReturnType()
          : ResultTypes.returnTypeOf((LambdaExpressionTree) function, state);
    }
    return null;
  }

  private static TreePath enclosing(TreePath start, Predicate<Tree> wanted) {
    TreePath path = start;
    while (!wanted.test(path.getLeaf())) {
      path = path.getParentPath();
    }
    return path;
  }
}
