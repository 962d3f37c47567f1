package io.github.resultify.errorprone;

import com.google.errorprone.VisitorState;
import com.google.errorprone.util.ASTHelpers;
import com.sun.source.tree.ClassTree;
import com.sun.source.tree.LambdaExpressionTree;
import com.sun.source.tree.MemberReferenceTree;
import com.sun.source.tree.MethodInvocationTree;
import com.sun.source.tree.MethodTree;
import com.sun.source.tree.NewClassTree;
import com.sun.source.tree.Tree;
import com.sun.source.util.TreePath;
import com.sun.source.util.TreePathScanner;
import com.sun.tools.javac.code.Symbol;
import com.sun.tools.javac.code.Symbol.ClassSymbol;
import com.sun.tools.javac.code.Symbol.MethodSymbol;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import javax.lang.model.element.Modifier;
import org.jspecify.annotations.Nullable;

/** Decides whether a place in a bean runs under advice that makes up for one that it bypasses. */
final class CallerCoverage {

  private static final List<String> OTHER_THREADS =
      List.of(
          "java.lang.Thread",
          "java.lang.Thread$Builder",
          "java.util.concurrent.Executor",
          "org.springframework.scheduling.TaskScheduler");

  private final Advice bypassed;
  private final VisitorState state;
  private final Set<Symbol> followed = new HashSet<>();

  CallerCoverage(Advice bypassed, VisitorState state) {
    this.bypassed = bypassed;
    this.state = state;
  }

  /** Walks outwards to the member of the bean from which the place is reached. */
  boolean covers(TreePath place) {
    boolean inFunction = false;
    for (TreePath path = place; path.getParentPath() != null; path = path.getParentPath()) {
      Tree tree = path.getLeaf();
      Tree parent = path.getParentPath().getLeaf();
      boolean function =
          tree instanceof LambdaExpressionTree
              || tree instanceof MemberReferenceTree
              || (tree instanceof NewClassTree creation && creation.getClassBody() != null);
      inFunction |= function;
      if (function && bypassed instanceof TransactionAdvice) {
        if (opensTransaction(parent, tree)) {
          return true;
        }
        if (runsOnAnotherThread(parent)) {
          return isCoveredBy(List.of());
        }
      }
      if (parent instanceof ClassTree owner
          && !ASTHelpers.getSymbol(owner).isDirectlyOrIndirectlyLocal()) {
        return coversMember(tree, ASTHelpers.getSymbol(owner), inFunction);
      }
    }
    return false;
  }

  private boolean coversMember(Tree member, ClassSymbol owner, boolean inFunction) {
    MethodSymbol method = member instanceof MethodTree tree ? ASTHelpers.getSymbol(tree) : null;
    boolean inner = owner.hasOuterInstance();
    if (method == null || isInitializer(method)) {
      // A function that is made here is kept for later, and any method might run it.
      return inner
          ? coversUsesOf(owner, false)
          : isCoveredBy(List.of()) || (inFunction && hasCoveringMethod(owner));
    }
    if (method.isPrivate() || method.isStatic()) {
      return coversUsesOf(method, false);
    }
    List<Advice> own = Advice.of(method, owner, state);
    if (own.stream().anyMatch(bypassed.getClass()::isInstance)) {
      return isCoveredBy(own);
    }
    if (inner) {
      return coversUsesOf(owner, false);
    }
    // A protected method is usually a step of a template method, which may be in another file.
    return method.getModifiers().contains(Modifier.PROTECTED)
        ? coversUsesOf(method, true)
        : isCoveredBy(own);
  }

  /** Spring calls these on the bean itself, before there is a proxy. */
  private boolean isInitializer(MethodSymbol method) {
    return method.isConstructor()
        || ASTHelpers.hasAnnotation(method, "jakarta.annotation.PostConstruct", state)
        || (method.name.contentEquals("afterPropertiesSet")
            && ResultTypes.is(
                method.owner.type, "org.springframework.beans.factory.InitializingBean", state));
  }

  private boolean hasCoveringMethod(ClassSymbol owner) {
    return ASTHelpers.getEnclosedElements(owner).stream()
        .anyMatch(
            member ->
                member instanceof MethodSymbol method
                    && !method.isPrivate()
                    && !method.isConstructor()
                    && !method.equals(ASTHelpers.getSymbol(state.getPath().getLeaf()))
                    && isCoveredBy(Advice.of(method, owner, state)));
  }

  /** Follows a method to its callers, or an inner class to the places that create it. */
  private boolean coversUsesOf(Symbol used, boolean ifUnused) {
    if (!followed.add(used)) {
      return true;
    }
    List<TreePath> uses = new ArrayList<>();
    new TreePathScanner<@Nullable Void, @Nullable Void>() {
      @Override
      public @Nullable Void scan(@Nullable Tree tree, @Nullable Void unused) {
        if ((tree instanceof MethodInvocationTree
                || tree instanceof MemberReferenceTree
                || tree instanceof NewClassTree)
            && ASTHelpers.getSymbol(tree) instanceof MethodSymbol target
            && used.equals(target.isConstructor() ? target.owner : target)) {
          uses.add(new TreePath(getCurrentPath(), tree));
        }
        return super.scan(tree, null);
      }
    }.scan(new TreePath(state.getPath().getCompilationUnit()), null);
    return uses.isEmpty()
        ? ifUnused || isCoveredBy(List.of())
        : uses.stream().allMatch(this::covers);
  }

  private boolean isCoveredBy(List<Advice> caller) {
    return bypassed.isCoveredBy(caller, state);
  }

  /** Whether the call runs the callback in a transaction that an Err does not commit. */
  private boolean opensTransaction(Tree call, Tree callback) {
    if (isDeclaredBy(call, "org.springframework.transaction.support.TransactionOperations")) {
      // A bare template commits an Err that the callback returns without a look at the status.
      return !ResultTypes.isResult(ASTHelpers.getType(call), state)
          || (bypassed instanceof TransactionAdvice transaction && transaction.readOnly())
          || !(callback instanceof LambdaExpressionTree lambda)
          || ResultUnread.isRead(ASTHelpers.getSymbol(lambda.getParameters().get(0)), lambda);
    }
    return isDeclaredBy(call, "io.github.resultify.spring.transaction.ResultTransactions");
  }

  private boolean runsOnAnotherThread(Tree call) {
    return (call instanceof MethodInvocationTree || call instanceof NewClassTree)
        && (OTHER_THREADS.stream().anyMatch(type -> isDeclaredBy(call, type))
            || (isDeclaredBy(call, "java.util.concurrent.CompletionStage")
                && ASTHelpers.getSymbol(call) instanceof MethodSymbol method
                && method.name.toString().endsWith("Async")));
  }

  private boolean isDeclaredBy(Tree call, String type) {
    return ASTHelpers.getSymbol(call) instanceof MethodSymbol method
        && ResultTypes.is(method.owner.type, type, state);
  }
}
