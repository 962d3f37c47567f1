package io.github.resultify.errorprone;

import com.google.errorprone.VisitorState;
import com.google.errorprone.fixes.SuggestedFix;
import com.google.errorprone.util.ASTHelpers;
import com.sun.source.tree.BlockTree;
import com.sun.source.tree.CaseTree;
import com.sun.source.tree.CatchTree;
import com.sun.source.tree.ClassTree;
import com.sun.source.tree.ExpressionTree;
import com.sun.source.tree.IdentifierTree;
import com.sun.source.tree.MemberReferenceTree;
import com.sun.source.tree.MemberSelectTree;
import com.sun.source.tree.MethodInvocationTree;
import com.sun.source.tree.MethodTree;
import com.sun.source.tree.NewClassTree;
import com.sun.source.tree.Tree;
import com.sun.source.tree.TryTree;
import com.sun.source.tree.VariableTree;
import com.sun.source.util.TreeScanner;
import com.sun.tools.javac.code.Symbol;
import com.sun.tools.javac.code.Symbol.MethodSymbol;
import com.sun.tools.javac.code.TargetType;
import com.sun.tools.javac.code.Type;
import com.sun.tools.javac.tree.JCTree;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Ends a call with {@code orThrow()}, so that it throws as it did before its method returned a
 * Result. The fix is empty where it might not compile, or might do something else.
 */
final class OrThrowFix {

  private static final String OR_THROW = ".orThrow()";

  private OrThrowFix() {}

  /** Makes {@code save().orThrow()} of {@code save()}. */
  static SuggestedFix forCall(MethodInvocationTree call, VisitorState state) {
    return ResultTypes.isResult(ASTHelpers.getType(call), state)
            && couldHaveThrown(ASTHelpers.getSymbol(call), state)
            && !isUnderNarrowCatch(state)
        ? SuggestedFix.postfixWith(call, OR_THROW)
        : SuggestedFix.emptyFix();
  }

  /** Makes {@code save().orThrow();} of {@code var saved = save();}. */
  static SuggestedFix forVariable(VariableTree variable, VisitorState state) {
    Tree parent = state.getPath().getParentPath().getLeaf();
    List<? extends Tree> statements =
        parent instanceof BlockTree block
            ? block.getStatements()
            : parent instanceof CaseTree branch ? branch.getStatements() : List.of();
    int start = ASTHelpers.getStartPosition(variable);
    // The variables of one declaration all start at its type.
    boolean standsAlone =
        statements.stream().filter(each -> ASTHelpers.getStartPosition(each) == start).count() == 1;
    if (!standsAlone
        || !ASTHelpers.isConsideredFinal(ASTHelpers.getSymbol(variable))
        || !(variable.getInitializer() instanceof MethodInvocationTree call)) {
      return SuggestedFix.emptyFix();
    }
    SuggestedFix fix = forCall(call, state);
    return fix.isEmpty()
        ? fix
        : fix.toBuilder().replace(start, ASTHelpers.getStartPosition(call), "").build();
  }

  /** Makes {@code it -> orders.save(it).orThrow()} of {@code orders::save}. */
  static SuggestedFix forReference(MemberReferenceTree reference, VisitorState state) {
    JCTree.JCMemberReference resolved = (JCTree.JCMemberReference) reference;
    MethodSymbol method = ASTHelpers.getSymbol(reference);
    List<String> parameters =
        freeNames(
            state.getTypes().findDescriptorType(resolved.type).getParameterTypes().size(), state);
    if (!ResultTypes.isResult(resolved.referentType.getReturnType(), state)
        || !couldHaveThrown(method, state)
        || isUnderNarrowCatch(state)
        || reference.getTypeArguments() != null
        || !isConstant(reference.getQualifierExpression())
        || (!parameters.isEmpty() && helpsToResolveItsCall(state))) {
      return SuggestedFix.emptyFix();
    }
    boolean unbound = resolved.kind.isUnbound();
    return SuggestedFix.replace(
        reference,
        "%s -> %s.%s(%s)%s"
            .formatted(
                parameters.size() == 1
                    ? parameters.get(0)
                    : "(" + String.join(", ", parameters) + ")",
                unbound
                    ? parameters.get(0)
                    : state.getSourceForNode(reference.getQualifierExpression()),
                reference.getName(),
                String.join(", ", parameters.subList(unbound ? 1 : 0, parameters.size())),
                OR_THROW));
  }

  /**
   * Code that calls Result's own methods, such as {@code inspectErr}, was written for a Result. A
   * generic method such as {@code TransactionTemplate.execute} passes on its callback's Result, so
   * the exception belongs inside that callback.
   */
  private static boolean couldHaveThrown(MethodSymbol method, VisitorState state) {
    return !ResultTypes.isResult(method.owner.type, state)
        && !method.getTypeParameters().contains(method.getReturnType().tsym)
        && Stream.concat(
                method.getAnnotationMirrors().stream(),
                method.getRawTypeAttributes().stream()
                    .filter(
                        mark ->
                            mark.position.type == TargetType.METHOD_RETURN
                                && mark.position.location.isEmpty()))
            .noneMatch(mark -> mark.type.tsym.getSimpleName().contentEquals("Nullable"));
  }

  /** Such a catch may have handled the old exception, and an ErrException would get past it. */
  private static boolean isUnderNarrowCatch(VisitorState state) {
    Type thrown = state.getSymtab().runtimeExceptionType;
    Tree inner = state.getPath().getLeaf();
    for (Tree outer : state.getPath()) {
      if (outer instanceof TryTree attempt && attempt.getBlock().equals(inner)) {
        for (CatchTree handler : attempt.getCatches()) {
          Type caught = ASTHelpers.getType(handler.getParameter());
          if (ResultTypes.is(caught, "io.github.resultify.ErrException", state)) {
            return false;
          }
          if (caught == null || caught.isUnion() || !ASTHelpers.isSubtype(thrown, caught, state)) {
            return true;
          }
        }
      }
      inner = outer;
    }
    return false;
  }

  /** A method reference evaluates its receiver once, and a lambda on each call. */
  private static boolean isConstant(ExpressionTree receiver) {
    Symbol symbol = ASTHelpers.getSymbol(receiver);
    if (symbol == null
        || !(receiver instanceof IdentifierTree || receiver instanceof MemberSelectTree)) {
      return false;
    }
    return symbol instanceof Symbol.TypeSymbol
        || ((ASTHelpers.isConsideredFinal(symbol) || isInjected(symbol))
            && (!(receiver instanceof MemberSelectTree select)
                || isConstant(select.getExpression())));
  }

  private static boolean isInjected(Symbol field) {
    return Stream.of("Autowired", "Inject", "Resource")
        .anyMatch(name -> ASTHelpers.hasDirectAnnotationWithSimpleName(field, name));
  }

  /** Unlike a method reference, a lambda without types picks no overload and infers no type. */
  private static boolean helpsToResolveItsCall(VisitorState state) {
    Tree parent = state.getPath().getParentPath().getLeaf();
    if (!(parent instanceof MethodInvocationTree call)) {
      return parent instanceof NewClassTree;
    }
    MethodSymbol taker = ASTHelpers.getSymbol(call);
    return !taker.getTypeParameters().isEmpty()
        || ASTHelpers.getEnclosedElements(taker.owner).stream()
            .anyMatch(
                member ->
                    member instanceof MethodSymbol other
                        && !other.equals(taker)
                        && other.name.equals(taker.name)
                        && other.getParameters().size() == taker.getParameters().size());
  }

  private static List<String> freeNames(int count, VisitorState state) {
    Set<String> taken = new HashSet<>();
    Tree member = state.findEnclosing(MethodTree.class, ClassTree.class);
    new TreeScanner<@Nullable Void, @Nullable Void>() {
      @Override
      public @Nullable Void visitVariable(VariableTree variable, @Nullable Void unused) {
        taken.add(variable.getName().toString());
        return super.visitVariable(variable, null);
      }

      @Override
      public @Nullable Void visitIdentifier(IdentifierTree name, @Nullable Void unused) {
        taken.add(name.getName().toString());
        return null;
      }
    }.scan(member, null);
    return Stream.iterate(1, number -> number + 1)
        .map(number -> number == 1 ? "it" : "it" + number)
        .filter(name -> !taken.contains(name))
        .limit(count)
        .toList();
  }
}
