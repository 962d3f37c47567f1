package io.github.resultify.errorprone;

import com.google.errorprone.BugPattern;
import com.google.errorprone.BugPattern.SeverityLevel;
import com.google.errorprone.VisitorState;
import com.google.errorprone.bugpatterns.BugChecker;
import com.google.errorprone.matchers.Description;
import com.google.errorprone.util.ASTHelpers;
import com.sun.source.tree.ExpressionStatementTree;
import com.sun.source.tree.LambdaExpressionTree;
import com.sun.source.tree.MemberSelectTree;
import com.sun.source.tree.MethodInvocationTree;
import com.sun.source.tree.MethodTree;
import com.sun.source.tree.ReturnTree;
import com.sun.source.util.TreePath;
import com.sun.tools.javac.code.Symbol;
import com.sun.tools.javac.code.Type;
import org.jspecify.annotations.Nullable;

/**
 * Reports a Result that {@code map} nests in another Result and that is then dropped, so that its
 * Err would go unnoticed.
 *
 * <pre>{@code
 * Result<Void, String> nested() {
 *   // ResultNested reports this:
 *   return find(1).map(order -> save(order)).map(saved -> null);
 * }
 *
 * Result<Void, String> corrected() {
 *   return find(1).flatMap(order -> save(order));
 * }
 * }</pre>
 *
 * @since 0.2.0
 */
@BugPattern(
    summary =
        "This step returns a Result, which map() nests in another and then loses. Use flatMap(), or check() to keep the value.",
    severity = SeverityLevel.WARNING,
    linkType = BugPattern.LinkType.NONE)
public final class ResultNested extends BugChecker
    implements BugChecker.MethodInvocationTreeMatcher {

  /** For Error Prone's service loader. */
  public ResultNested() {}

  @Override
  public Description matchMethodInvocation(MethodInvocationTree tree, VisitorState state) {
    Symbol.MethodSymbol method = ASTHelpers.getSymbol(tree);
    if (!method.getSimpleName().contentEquals("map")
        || !ResultTypes.isResult(method.owner.type, state)
        || !nests(ASTHelpers.getType(tree), state)) {
      return Description.NO_MATCH;
    }
    return losesValue(state.getPath(), state) ? describeMatch(tree) : Description.NO_MATCH;
  }

  private static boolean nests(@Nullable Type type, VisitorState state) {
    return type != null
        && !type.getTypeArguments().isEmpty()
        && ResultTypes.isResult(
            state.getTypes().wildUpperBound(type.getTypeArguments().get(0)), state);
  }

  /** Follows the chain for as long as the inner Result is passed along. */
  private static boolean losesValue(TreePath call, VisitorState state) {
    TreePath parent = call.getParentPath();
    if (parent.getLeaf() instanceof ReturnTree) {
      MethodTree method = ASTHelpers.findEnclosingNode(parent, MethodTree.class);
      return method != null
          && ResultTypes.isResult(ASTHelpers.getSymbol(method).getReturnType(), state)
          && !nests(ASTHelpers.getSymbol(method).getReturnType(), state)
          && ASTHelpers.findEnclosingNode(parent, LambdaExpressionTree.class) == null;
    }
    if (!(parent.getLeaf() instanceof MemberSelectTree select
        && parent.getParentPath().getLeaf() instanceof MethodInvocationTree next)) {
      return parent.getLeaf() instanceof ExpressionStatementTree;
    }
    return switch (select.getIdentifier().toString()) {
      case "isOk", "isErr" -> true;
      case "mapErr", "inspectErr", "orThrow", "unwrap", "expect", "unwrapOrThrow" ->
          losesValue(parent.getParentPath(), state);
      case "map", "flatMap", "consume", "match" ->
          next.getArguments().get(0) instanceof LambdaExpressionTree step
              && !ResultUnread.isRead(
                  ASTHelpers.getSymbol(step.getParameters().get(0)), step.getBody());
      default -> false;
    };
  }
}
