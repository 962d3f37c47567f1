package io.github.resultify.errorprone;

import com.google.errorprone.BugPattern;
import com.google.errorprone.BugPattern.SeverityLevel;
import com.google.errorprone.VisitorState;
import com.google.errorprone.bugpatterns.BugChecker;
import com.google.errorprone.matchers.Description;
import com.google.errorprone.util.ASTHelpers;
import com.sun.source.tree.AssignmentTree;
import com.sun.source.tree.CaseTree;
import com.sun.source.tree.IdentifierTree;
import com.sun.source.tree.Tree;
import com.sun.source.tree.VariableTree;
import com.sun.source.util.TreeScanner;
import com.sun.tools.javac.code.Symbol;
import javax.lang.model.element.ElementKind;

/**
 * Reports a local variable whose Result nobody reads.
 *
 * <pre>{@code
 * void unread() {
 *   // ResultUnread reports this:
 *   var order = find(1);
 * }
 *
 * void corrected() {
 *   find(1).orThrow();
 * }
 * }</pre>
 *
 * <p>It exempts a variable whose name starts with {@code unused}.
 *
 * @since 0.2.0
 */
@BugPattern(
    summary =
        "This Result is never read, so a failure would go unnoticed. If the call was there to throw, end it with orThrow(); else pass its Err on, or name the variable 'unused'.",
    severity = SeverityLevel.WARNING,
    linkType = BugPattern.LinkType.NONE)
public final class ResultUnread extends BugChecker implements BugChecker.VariableTreeMatcher {

  /** For Error Prone's service loader. */
  public ResultUnread() {}

  @Override
  public Description matchVariable(VariableTree tree, VisitorState state) {
    Symbol variable = ASTHelpers.getSymbol(tree);
    Tree parent = state.getPath().getParentPath().getLeaf();
    if (variable.getKind() != ElementKind.LOCAL_VARIABLE
        || tree.getName().isEmpty()
        || tree.getName().toString().startsWith("unused")
        || !ResultTypes.isResultOrFutureOfOne(variable.type, state)) {
      return Description.NO_MATCH;
    }
    // What a case of a switch declares, the later cases can read.
    Tree scope =
        parent instanceof CaseTree
            ? state.getPath().getParentPath().getParentPath().getLeaf()
            : parent;
    return isRead(variable, scope)
        ? Description.NO_MATCH
        : describeMatch(tree, OrThrowFix.forVariable(tree, state));
  }

  static boolean isRead(Symbol variable, Tree scope) {
    return Boolean.TRUE.equals(
        new TreeScanner<Boolean, Symbol>() {
          @Override
          public Boolean visitIdentifier(IdentifierTree name, Symbol wanted) {
            return wanted.equals(ASTHelpers.getSymbol(name));
          }

          @Override
          public Boolean visitAssignment(AssignmentTree assignment, Symbol wanted) {
            return assignment.getVariable() instanceof IdentifierTree
                ? scan(assignment.getExpression(), wanted)
                : super.visitAssignment(assignment, wanted);
          }

          @Override
          public Boolean reduce(Boolean first, Boolean second) {
            return Boolean.TRUE.equals(first) || Boolean.TRUE.equals(second);
          }
        }.scan(scope, variable));
  }
}
