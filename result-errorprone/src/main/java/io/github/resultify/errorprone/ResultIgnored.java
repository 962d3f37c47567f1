package io.github.resultify.errorprone;

import com.google.errorprone.BugPattern;
import com.google.errorprone.BugPattern.SeverityLevel;
import com.google.errorprone.VisitorState;
import com.google.errorprone.bugpatterns.BugChecker;
import com.google.errorprone.matchers.Description;
import com.google.errorprone.util.ASTHelpers;
import com.sun.source.tree.BlockTree;
import com.sun.source.tree.ExpressionStatementTree;
import com.sun.source.tree.ExpressionTree;
import com.sun.source.tree.LambdaExpressionTree;
import com.sun.source.tree.MemberReferenceTree;
import com.sun.source.tree.MethodInvocationTree;
import com.sun.source.tree.NewClassTree;
import com.sun.source.tree.TryTree;
import com.sun.source.util.TreePath;
import com.sun.tools.javac.code.Symbol;
import com.sun.tools.javac.code.Type;
import com.sun.tools.javac.tree.JCTree;
import java.util.List;
import javax.lang.model.type.TypeKind;

/**
 * Reports a call whose Result is dropped, so that an Err would go unnoticed.
 *
 * <pre>{@code
 * void dropped() {
 *   // ResultIgnored reports this:
 *   save("order");
 * }
 *
 * void corrected() {
 *   save("order").orThrow();
 * }
 * }</pre>
 *
 * <p>It exempts Mockito's stubbing and verification, code that a test expects to throw, and methods
 * with {@code @CanIgnoreReturnValue}. To drop a Result on purpose, also after {@code inspectErr},
 * write {@code var unused = ...}.
 *
 * <p>This check and {@link ResultUnread} suggest {@code .orThrow()}. The fix ends a dropped call,
 * replaces an unread variable, and turns a method reference into a lambda. These are reported
 * without a fix:
 *
 * <ul>
 *   <li>A call in a {@code try} that catches specific exceptions, since an {@code ErrException}
 *       would get past that {@code catch}.
 *   <li>A future of a Result, or a {@code @Nullable} Result.
 *   <li>A call that ends in one of Result's own methods, such as {@code inspectErr} or {@code
 *       Result.from}.
 *   <li>A Result that a generic method passes on, as {@code TransactionTemplate.execute} does. Call
 *       {@code orThrow()} inside the callback.
 *   <li>A variable that is assigned again, is declared with others or in a loop's header, or is not
 *       initialized with a plain call.
 *   <li>A method reference whose receiver can change, or that is passed to a generic or overloaded
 *       method.
 * </ul>
 */
@BugPattern(
    summary =
        "This Result is dropped, so a failure would go unnoticed. Return it, end it with orThrow(), handle it with match(), or assign it to a variable named 'unused'.",
    severity = SeverityLevel.ERROR,
    linkType = BugPattern.LinkType.NONE)
public final class ResultIgnored extends BugChecker
    implements BugChecker.MethodInvocationTreeMatcher,
        BugChecker.NewClassTreeMatcher,
        BugChecker.MemberReferenceTreeMatcher {

  /** Code that is run only to see it throw, or to name a call for a mock. */
  private static final List<String> PROBES =
      List.of(
          "org.junit.jupiter.api.function.Executable",
          "org.junit.function.ThrowingRunnable",
          "org.assertj.core.api.ThrowableAssert$ThrowingCallable",
          "org.mockito.MockedStatic$Verification");

  /** Their generic methods hand back an argument or a former element, not a new outcome. */
  private static final List<String> CONTAINERS =
      List.of(
          "java.util.Map",
          "java.util.Map$Entry",
          "java.util.Collection",
          "java.util.Objects",
          "java.util.concurrent.atomic.AtomicReference",
          "com.google.common.base.Preconditions");

  /** For Error Prone's service loader. */
  public ResultIgnored() {}

  @Override
  public Description matchMethodInvocation(MethodInvocationTree tree, VisitorState state) {
    return isDropped(tree, state) && !isExempt(ASTHelpers.getSymbol(tree), state) && !isOnMock(tree)
        ? describeMatch(tree, OrThrowFix.forCall(tree, state))
        : Description.NO_MATCH;
  }

  @Override
  public Description matchNewClass(NewClassTree tree, VisitorState state) {
    return ResultTypes.isResult(ASTHelpers.getType(tree), state) && isDropped(tree, state)
        ? describeMatch(tree)
        : Description.NO_MATCH;
  }

  @Override
  public Description matchMemberReference(MemberReferenceTree tree, VisitorState state) {
    Type referent = ((JCTree.JCMemberReference) tree).referentType;
    boolean dropped =
        referent != null
            && ResultTypes.isResultOrFutureOfOne(referent.getReturnType(), state)
            && discards(tree, state);
    return dropped && !isExempt(ASTHelpers.getSymbol(tree), state)
        ? describeMatch(tree, OrThrowFix.forReference(tree, state))
        : Description.NO_MATCH;
  }

  private static boolean isDropped(ExpressionTree tree, VisitorState state) {
    TreePath parent = state.getPath().getParentPath();
    if (!ResultTypes.isResultOrFutureOfOne(ASTHelpers.getType(tree), state)) {
      return false;
    }
    if (parent.getLeaf() instanceof LambdaExpressionTree lambda) {
      return discards(lambda, state);
    }
    return parent.getLeaf() instanceof ExpressionStatementTree && !isExpectedToThrow(parent, state);
  }

  private static boolean discards(ExpressionTree function, VisitorState state) {
    return ResultTypes.returnTypeOf(function, state).getKind() == TypeKind.VOID
        && !isProbe(function, state);
  }

  private static boolean isProbe(ExpressionTree function, VisitorState state) {
    return PROBES.stream()
        .anyMatch(probe -> ResultTypes.is(ASTHelpers.getType(function), probe, state));
  }

  /** The last statement of a probe, or one that {@code fail()} follows. */
  private static boolean isExpectedToThrow(TreePath statement, VisitorState state) {
    if (!(statement.getParentPath().getLeaf() instanceof BlockTree block)) {
      return false;
    }
    int next = block.getStatements().indexOf(statement.getLeaf()) + 1;
    if (next == block.getStatements().size()) {
      return statement.getParentPath().getParentPath().getLeaf()
              instanceof LambdaExpressionTree lambda
          && isProbe(lambda, state);
    }
    return block.getStatements().get(next) instanceof ExpressionStatementTree following
        && following.getExpression() instanceof MethodInvocationTree call
        && ASTHelpers.getSymbol(call).isStatic()
        && ASTHelpers.getSymbol(call).getSimpleName().contentEquals("fail")
        && statement.getParentPath().getParentPath().getLeaf() instanceof TryTree;
  }

  private static boolean isExempt(Symbol.MethodSymbol method, VisitorState state) {
    return ASTHelpers.hasDirectAnnotationWithSimpleName(method, "CanIgnoreReturnValue")
        || (method.getReturnType().getKind() == TypeKind.TYPEVAR
            && CONTAINERS.stream()
                .anyMatch(container -> ResultTypes.is(method.owner.type, container, state)));
  }

  /** As in {@code verify(mock).save()} or {@code doReturn(x).when(mock).save()}. */
  private static boolean isOnMock(MethodInvocationTree tree) {
    return ASTHelpers.getReceiver(tree) instanceof MethodInvocationTree receiver
        && ASTHelpers.getSymbol(receiver)
            .owner
            .getQualifiedName()
            .toString()
            .startsWith("org.mockito.");
  }
}
