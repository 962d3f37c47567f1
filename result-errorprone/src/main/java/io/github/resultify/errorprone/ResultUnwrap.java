package io.github.resultify.errorprone;

import com.google.errorprone.BugPattern;
import com.google.errorprone.BugPattern.SeverityLevel;
import com.google.errorprone.VisitorState;
import com.google.errorprone.bugpatterns.BugChecker;
import com.google.errorprone.matchers.Description;
import com.google.errorprone.util.ASTHelpers;
import com.sun.source.tree.ExpressionTree;
import com.sun.source.tree.LambdaExpressionTree;
import com.sun.source.tree.MemberReferenceTree;
import com.sun.source.tree.MethodInvocationTree;
import com.sun.source.util.TreePath;
import com.sun.tools.javac.code.Symbol;

/**
 * Reports {@code unwrap()} and {@code unwrapErr()} where nothing has checked whether the Result is
 * an Ok or an Err.
 *
 * <pre>{@code
 * String unchecked(Result<String, String> order) {
 *   // ResultUnwrap reports this:
 *   return order.unwrap();
 * }
 *
 * String corrected(Result<String, String> order) {
 *   return order.isOk() ? order.unwrap() : "none";
 * }
 * }</pre>
 */
@BugPattern(
    summary =
        "This throws if the Result holds its other side. Check isOk() or isErr() first, use match() or unwrapOr(), or say why it cannot fail with expect(\"...\").",
    severity = SeverityLevel.WARNING,
    linkType = BugPattern.LinkType.NONE)
public final class ResultUnwrap extends BugChecker
    implements BugChecker.MethodInvocationTreeMatcher, BugChecker.MemberReferenceTreeMatcher {

  /** For Error Prone's service loader. */
  public ResultUnwrap() {}

  @Override
  public Description matchMethodInvocation(MethodInvocationTree tree, VisitorState state) {
    Symbol method = ASTHelpers.getSymbol(tree);
    ExpressionTree receiver = unwraps(method, state) ? ASTHelpers.getReceiver(tree) : null;
    if (receiver == null) {
      return Description.NO_MATCH;
    }
    boolean ok = needsOk(method);
    String subject = SideCheck.textOf(receiver, state);
    if (new SideCheck(subject, ok, state).precedes(state.getPath())) {
      return Description.NO_MATCH;
    }
    for (TreePath path = state.getPath(); path != null; path = path.getParentPath()) {
      if (path.getLeaf() instanceof LambdaExpressionTree lambda
          && lambda.getParameters().size() == 1
          && lambda.getParameters().get(0).getName().contentEquals(subject)
          && followsFilter(path, ok, state)) {
        return Description.NO_MATCH;
      }
    }
    return describeMatch(tree);
  }

  @Override
  public Description matchMemberReference(MemberReferenceTree tree, VisitorState state) {
    Symbol method = ASTHelpers.getSymbol(tree);
    if (!unwraps(method, state)) {
      return Description.NO_MATCH;
    }
    boolean ok = needsOk(method);
    return followsFilter(state.getPath(), ok, state)
            || new SideCheck(SideCheck.textOf(tree.getQualifierExpression(), state), ok, state)
                .precedes(state.getPath())
        ? Description.NO_MATCH
        : describeMatch(tree);
  }

  private static boolean unwraps(Symbol method, VisitorState state) {
    return (needsOk(method) || method.getSimpleName().contentEquals("unwrapErr"))
        && ResultTypes.isResult(method.owner.type, state);
  }

  private static boolean needsOk(Symbol method) {
    return method.getSimpleName().contentEquals("unwrap");
  }

  /** As in {@code filter(Result::isOk).map(Result::unwrap)}. */
  private static boolean followsFilter(TreePath function, boolean ok, VisitorState state) {
    if (!(function.getParentPath().getLeaf() instanceof MethodInvocationTree call
        && ASTHelpers.getReceiver(call) instanceof MethodInvocationTree filter
        && filter.getArguments().size() == 1
        && ASTHelpers.getSymbol(filter).getSimpleName().toString().matches("filter|takeWhile"))) {
      return false;
    }
    ExpressionTree test = filter.getArguments().get(0);
    if (test instanceof MemberReferenceTree reference) {
      return reference.getName().contentEquals(ok ? "isOk" : "isErr");
    }
    return test instanceof LambdaExpressionTree lambda
        && lambda.getParameters().size() == 1
        && lambda.getBody() instanceof ExpressionTree body
        && new SideCheck(lambda.getParameters().get(0).getName().toString(), ok, state)
            .isProvedBy(body, true);
  }
}
