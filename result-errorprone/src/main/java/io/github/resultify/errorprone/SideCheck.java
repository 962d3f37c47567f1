package io.github.resultify.errorprone;

import com.google.errorprone.VisitorState;
import com.google.errorprone.util.ASTHelpers;
import com.google.errorprone.util.Reachability;
import com.sun.source.tree.AssertTree;
import com.sun.source.tree.AssignmentTree;
import com.sun.source.tree.BinaryTree;
import com.sun.source.tree.BlockTree;
import com.sun.source.tree.CaseTree;
import com.sun.source.tree.ClassTree;
import com.sun.source.tree.ConditionalExpressionTree;
import com.sun.source.tree.ExpressionStatementTree;
import com.sun.source.tree.ExpressionTree;
import com.sun.source.tree.IfTree;
import com.sun.source.tree.InstanceOfTree;
import com.sun.source.tree.MethodInvocationTree;
import com.sun.source.tree.MethodTree;
import com.sun.source.tree.StatementTree;
import com.sun.source.tree.Tree;
import com.sun.source.tree.UnaryTree;
import com.sun.source.tree.WhileLoopTree;
import com.sun.source.util.TreePath;
import com.sun.source.util.TreeScanner;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Looks for the code that proves one side of one Result.
 *
 * @param subject the Result's expression, as written
 * @param ok which side must be proved
 */
record SideCheck(String subject, boolean ok, VisitorState state) {

  /** Returns whether the use can be reached only after a check, with no assignment in between. */
  boolean precedes(TreePath use) {
    for (TreePath path = use;
        !(path.getLeaf() instanceof MethodTree || path.getLeaf() instanceof ClassTree);
        path = path.getParentPath()) {
      Tree parent = path.getParentPath().getLeaf();
      Tree check = checkBefore(path.getLeaf(), parent);
      if (check != null && !isAssignedBetween(check, use.getLeaf(), parent)) {
        return true;
      }
    }
    return false;
  }

  private @Nullable Tree checkBefore(Tree child, Tree parent) {
    if (parent instanceof IfTree branch) {
      return guard(branch.getCondition(), child, child.equals(branch.getThenStatement()));
    }
    if (parent instanceof ConditionalExpressionTree branch) {
      return guard(branch.getCondition(), child, child.equals(branch.getTrueExpression()));
    }
    if (parent instanceof WhileLoopTree loop) {
      return guard(loop.getCondition(), child, true);
    }
    if (parent.getKind() == Tree.Kind.CONDITIONAL_AND
        || parent.getKind() == Tree.Kind.CONDITIONAL_OR) {
      return guard(
          ((BinaryTree) parent).getLeftOperand(),
          child,
          parent.getKind() == Tree.Kind.CONDITIONAL_AND);
    }
    List<? extends StatementTree> siblings =
        parent instanceof BlockTree block
            ? block.getStatements()
            : parent instanceof CaseTree group ? group.getStatements() : null;
    return siblings == null
        ? null
        : siblings.stream()
            .takeWhile(sibling -> !sibling.equals(child))
            .filter(this::leavesOnlyOurSide)
            .reduce((earlier, later) -> later)
            .orElse(null);
  }

  private @Nullable Tree guard(ExpressionTree condition, Tree guarded, boolean outcome) {
    return !guarded.equals(condition) && isProvedBy(condition, outcome) ? condition : null;
  }

  private boolean leavesOnlyOurSide(StatementTree statement) {
    if (statement instanceof IfTree branch) {
      StatementTree otherwise = branch.getElseStatement();
      return (isProvedBy(branch.getCondition(), false)
              && !Reachability.canCompleteNormally(branch.getThenStatement()))
          || (otherwise != null
              && ((isProvedBy(branch.getCondition(), true)
                      && !Reachability.canCompleteNormally(otherwise))
                  || (!Reachability.canCompleteNormally(branch.getThenStatement())
                      && leavesOnlyOurSide(otherwise))));
    }
    if (statement instanceof WhileLoopTree loop) {
      return isProvedBy(loop.getCondition(), false);
    }
    if (statement instanceof AssertTree assertion) {
      return isProvedBy(assertion.getCondition(), true);
    }
    return statement instanceof ExpressionStatementTree line
        && line.getExpression() instanceof MethodInvocationTree call
        && asserts(call);
  }

  /** As in {@code assertTrue(r.isOk())} or {@code assertThat(r).isOk()}. */
  private boolean asserts(MethodInvocationTree call) {
    String name = nameOf(call);
    if (name.matches("assertTrue|assertFalse|checkState|checkArgument|state|isTrue")
        && !call.getArguments().isEmpty()) {
      return call.getArguments().stream()
          .anyMatch(argument -> isProvedBy(argument, !name.equals("assertFalse")));
    }
    if (!(ASTHelpers.getReceiver(call) instanceof MethodInvocationTree receiver)) {
      return false;
    }
    if (nameOf(receiver).equals("assertThat") && receiver.getArguments().size() == 1) {
      ExpressionTree actual = receiver.getArguments().get(0);
      return isSubject(actual)
          ? name.matches(ok ? "isOk|hasValue|value" : "isErr|hasError\\w*|error")
          : name.matches("isTrue|isFalse") && isProvedBy(actual, name.equals("isTrue"));
    }
    return asserts(receiver);
  }

  /** Returns whether the side is certain once the condition has had the outcome. */
  boolean isProvedBy(ExpressionTree expression, boolean outcome) {
    ExpressionTree condition = ASTHelpers.stripParentheses(expression);
    if (condition.getKind() == Tree.Kind.LOGICAL_COMPLEMENT) {
      return isProvedBy(((UnaryTree) condition).getExpression(), !outcome);
    }
    if (condition.getKind() == (outcome ? Tree.Kind.CONDITIONAL_AND : Tree.Kind.CONDITIONAL_OR)) {
      BinaryTree both = (BinaryTree) condition;
      return isProvedBy(both.getLeftOperand(), outcome)
          || isProvedBy(both.getRightOperand(), outcome);
    }
    if (condition instanceof InstanceOfTree test
        && isSubject(test.getExpression())
        && test.getType() != null) {
      return ResultTypes.is(
          ASTHelpers.getType(test.getType()),
          ResultTypes.RESULT + (ok == outcome ? "$Ok" : "$Err"),
          state);
    }
    if (condition instanceof MethodInvocationTree call && isSubject(ASTHelpers.getReceiver(call))) {
      return nameOf(call).equals(ok == outcome ? "isOk" : "isErr")
          || (ok && outcome && nameOf(call).equals("filter"));
    }
    return false;
  }

  private boolean isAssignedBetween(Tree check, Tree use, Tree scope) {
    List<AssignmentTree> assignments = new ArrayList<>();
    scope.accept(
        new TreeScanner<@Nullable Void, @Nullable Void>() {
          @Override
          public @Nullable Void visitAssignment(AssignmentTree assignment, @Nullable Void unused) {
            assignments.add(assignment);
            return super.visitAssignment(assignment, null);
          }
        },
        null);
    return assignments.stream()
        .anyMatch(
            assignment ->
                isSubject(assignment.getVariable())
                    && state.getEndPosition(assignment) > state.getEndPosition(check)
                    && state.getEndPosition(assignment) < ASTHelpers.getStartPosition(use));
  }

  private boolean isSubject(@Nullable ExpressionTree expression) {
    return expression != null && textOf(expression, state).equals(subject);
  }

  /** Returns an expression as written, whatever its layout. */
  static String textOf(ExpressionTree expression, VisitorState state) {
    String source = state.getSourceForNode(ASTHelpers.stripParentheses(expression));
    return source == null ? "" : source.replaceAll("\\s", "");
  }

  private static String nameOf(MethodInvocationTree call) {
    return ASTHelpers.getSymbol(call).getSimpleName().toString();
  }
}
