package io.github.resultify.errorprone;

import com.google.errorprone.BugPattern;
import com.google.errorprone.BugPattern.SeverityLevel;
import com.google.errorprone.VisitorState;
import com.google.errorprone.bugpatterns.BugChecker;
import com.google.errorprone.matchers.Description;
import com.google.errorprone.util.ASTHelpers;
import com.sun.source.tree.ClassTree;
import com.sun.source.tree.ExpressionTree;
import com.sun.source.tree.MemberReferenceTree;
import com.sun.source.tree.MemberSelectTree;
import com.sun.source.tree.MethodInvocationTree;
import com.sun.source.tree.MethodTree;
import com.sun.source.tree.Tree;
import com.sun.source.tree.TypeCastTree;
import com.sun.tools.javac.code.Symbol;
import com.sun.tools.javac.code.Symbol.ClassSymbol;
import com.sun.tools.javac.code.Symbol.MethodSymbol;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Reports a call within a bean that bypasses an annotation of a Result method.
 *
 * <pre>{@code
 * @Transactional
 * Result<Void, String> place(String order) {
 *   return save(order);
 * }
 *
 * Result<Void, String> withoutTransaction() {
 *   // ResultSelfCall reports this:
 *   return place("order");
 * }
 *
 * @Transactional
 * Result<Void, String> corrected() {
 *   return place("order");
 * }
 * }</pre>
 *
 * <p>Spring applies an annotation in the bean's proxy, and a call or method reference on {@code
 * this} does not pass that proxy. Move the method to another bean, or call it on an injected
 * reference to the same bean. With AspectJ weaving no call bypasses anything, so set {@code
 * -Xep:ResultSelfCall:OFF}.
 *
 * <p>The check looks at methods that return a Result, bare or in a wrapper. It finds annotations on
 * methods, classes, supertypes and composed annotations. It does not report a caller that is
 * <em>covered</em>, which depends on the annotation of the called method:
 *
 * <ul>
 *   <li>{@code @Transactional}, Spring's or Jakarta's: the caller has a transaction that is not
 *       {@code readOnly}. For a {@code readOnly} method, any transaction will do.
 *   <li>{@code REQUIRES_NEW} or {@code NESTED}: the caller has the same propagation.
 *   <li>{@code NOT_SUPPORTED} or {@code NEVER}: the caller has no transaction.
 *   <li>{@code SUPPORTS}: every caller is covered.
 *   <li>{@code @Resultify}: the caller has {@code @Resultify} whose {@code on} includes the same
 *       exceptions.
 *   <li>{@code @Cacheable} or {@code @CacheResult}: the caller has any cache annotation.
 *   <li>An annotation that puts or evicts: the caller puts or evicts in the same caches.
 * </ul>
 *
 * <p>Code without annotations of its own is judged by where it runs:
 *
 * <ul>
 *   <li>A private or protected method is covered if all its callers in the file are. An inner class
 *       is covered if all the places that create it are.
 *   <li>A lambda or anonymous class is covered by the method around it, but loses the transaction
 *       if it is passed to an executor, a thread or a method such as {@code supplyAsync}. One that
 *       a constructor or field keeps is covered if any other method of the bean is.
 *   <li>A callback of {@code ResultTransactions} has a transaction. So does a callback of a {@code
 *       TransactionTemplate}, unless it returns a Result and ignores the status, which commits the
 *       Err.
 *   <li>A constructor and a {@code @PostConstruct} method are never covered, since they run without
 *       the proxy.
 * </ul>
 *
 * <p>The check does not see whether a covered caller passes the Err on. It does not compare cache
 * keys, error types or {@code except}, and does not follow {@code this} through a variable.
 *
 * @since 0.3.0
 */
@BugPattern(
    summary =
        "A call within a bean does not pass its proxy, so the annotations of the called method have no effect.",
    severity = SeverityLevel.WARNING,
    linkType = BugPattern.LinkType.NONE)
public final class ResultSelfCall extends BugChecker
    implements BugChecker.MethodInvocationTreeMatcher, BugChecker.MemberReferenceTreeMatcher {

  /** For Error Prone's service loader. */
  public ResultSelfCall() {}

  @Override
  public Description matchMethodInvocation(MethodInvocationTree tree, VisitorState state) {
    ExpressionTree receiver =
        tree.getMethodSelect() instanceof MemberSelectTree select ? select.getExpression() : null;
    return match(tree, ASTHelpers.getSymbol(tree), receiver, state);
  }

  @Override
  public Description matchMemberReference(MemberReferenceTree tree, VisitorState state) {
    return match(tree, ASTHelpers.getSymbol(tree), tree.getQualifierExpression(), state);
  }

  private Description match(
      Tree call, MethodSymbol method, @Nullable ExpressionTree receiver, VisitorState state) {
    if (method.isStatic() || method.isConstructor() || (receiver != null && !isThis(receiver))) {
      return Description.NO_MATCH;
    }
    ClassSymbol bean = enclosingClassWith(method, state);
    if (bean == null
        || !ResultTypes.holdsResult(
            state.getTypes().memberType(bean.type, method).getReturnType(), state)
        || isRepository(bean, state)
        || isCalledByItsOverride(method, state)) {
      return Description.NO_MATCH;
    }
    List<String> losses =
        Advice.of(method, bean, state).stream()
            .filter(advice -> !new CallerCoverage(advice, state).covers(state.getPath()))
            .map(Advice::loss)
            .distinct()
            .toList();
    if (losses.isEmpty()) {
      return Description.NO_MATCH;
    }
    return buildDescription(call)
        .setMessage(
            "This call of %s() stays within the bean and does not pass its proxy. It bypasses %s. %s"
                .formatted(
                    method.name,
                    String.join("; and ", losses),
                    method.isPrivate()
                        ? "No proxy reaches a private method: move the annotation to the method that other beans call."
                        : "Move the method to another bean, or call it on an injected reference to this bean."))
        .build();
  }

  /** Also {@code super}, {@code Outer.this} and a cast of these. */
  private static boolean isThis(ExpressionTree receiver) {
    ExpressionTree bare = ASTHelpers.stripParentheses(receiver);
    if (bare instanceof TypeCastTree cast) {
      return isThis(cast.getExpression());
    }
    return ASTHelpers.getSymbol(bare) instanceof Symbol.VarSymbol variable
        && (variable.name.contentEquals("this") || variable.name.contentEquals("super"));
  }

  private static @Nullable ClassSymbol enclosingClassWith(MethodSymbol method, VisitorState state) {
    for (Tree tree : state.getPath()) {
      if (tree instanceof ClassTree type
          && ASTHelpers.getSymbol(type).isSubClass(method.owner, state.getTypes())) {
        return ASTHelpers.getSymbol(type);
      }
    }
    return null;
  }

  /** Spring Data runs a repository's default methods on the proxy. */
  private static boolean isRepository(ClassSymbol bean, VisitorState state) {
    return bean.isInterface()
        && (ResultTypes.is(bean.type, "org.springframework.data.repository.Repository", state)
            || ASTHelpers.hasAnnotation(
                bean, "org.springframework.data.repository.RepositoryDefinition", state));
  }

  /** In {@code super.save()} from {@code save()}, the override's annotations are meant to win. */
  private static boolean isCalledByItsOverride(MethodSymbol method, VisitorState state) {
    MethodTree caller = state.findEnclosing(MethodTree.class);
    return caller != null
        && ASTHelpers.findSuperMethods(ASTHelpers.getSymbol(caller), state.getTypes())
            .contains(method);
  }
}
