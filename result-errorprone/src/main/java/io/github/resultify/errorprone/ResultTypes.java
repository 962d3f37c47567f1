package io.github.resultify.errorprone;

import static java.util.Objects.requireNonNull;

import com.google.errorprone.VisitorState;
import com.google.errorprone.util.ASTHelpers;
import com.sun.source.tree.ExpressionTree;
import com.sun.tools.javac.code.Symbol;
import com.sun.tools.javac.code.Type;
import java.util.List;
import javax.lang.model.type.TypeKind;
import org.jspecify.annotations.Nullable;

/** Recognizes Result types by name, so that the checks need no library of ours. */
final class ResultTypes {

  static final String RESULT = "io.github.resultify.Result";

  private static final List<String> FUTURES =
      List.of("java.util.concurrent.CompletionStage", "java.util.concurrent.Future");

  /** Beside futures and reactive types, the types in which the starter finds a Result. */
  private static final List<String> WRAPPERS =
      List.of(
          "java.util.Optional",
          "java.util.concurrent.Callable",
          "org.springframework.http.HttpEntity",
          "org.springframework.web.context.request.async.DeferredResult",
          "org.springframework.web.context.request.async.WebAsyncTask");

  private static final List<String> REACTIVE =
      List.of(
          "reactor.core.publisher.Mono",
          "io.reactivex.rxjava3.core.Single",
          "io.reactivex.rxjava3.core.Maybe",
          "io.smallrye.mutiny.Uni");

  private ResultTypes() {}

  static boolean isResult(@Nullable Type type, VisitorState state) {
    return type != null && type.getKind() != TypeKind.NULL && is(type, RESULT, state);
  }

  static boolean isResultOrFutureOfOne(@Nullable Type type, VisitorState state) {
    return isResult(type, state) || isResult(outcomeOfFuture(type, state), state);
  }

  /** Whether the type is a Result, bare or in wrappers such as {@code Mono<Optional<…>>}. */
  static boolean holdsResult(Type type, VisitorState state) {
    Type held = type;
    // The limit ends the search in a type that wraps itself.
    for (int depth = 0; held != null && depth < 8; depth++) {
      if (isResult(held, state)) {
        return true;
      }
      Type outcome = laterOutcomeOf(held, state);
      held = outcome != null ? outcome : contentOf(held, WRAPPERS, state);
    }
    return false;
  }

  /** Returns what a future delivers, or null for any other type. */
  static @Nullable Type outcomeOfFuture(@Nullable Type type, VisitorState state) {
    return contentOf(type, FUTURES, state);
  }

  /** Returns what a future, a Mono or the like delivers, or null for any other type. */
  static @Nullable Type laterOutcomeOf(Type type, VisitorState state) {
    Type outcome = outcomeOfFuture(type, state);
    return outcome != null ? outcome : contentOf(type, REACTIVE, state);
  }

  private static @Nullable Type contentOf(
      @Nullable Type type, List<String> wrappers, VisitorState state) {
    for (String name : wrappers) {
      Symbol wrapper = state.getSymbolFromString(name);
      Type asWrapper =
          type == null || wrapper == null ? null : state.getTypes().asSuper(type, wrapper);
      if (asWrapper != null && !asWrapper.getTypeArguments().isEmpty()) {
        return state.getTypes().wildUpperBound(asWrapper.getTypeArguments().get(0));
      }
    }
    return null;
  }

  static boolean is(@Nullable Type type, String supertype, VisitorState state) {
    return ASTHelpers.isSubtype(type, state.getTypeFromString(supertype), state);
  }

  /** Returns the return type of the interface that a lambda or method reference implements. */
  static Type returnTypeOf(ExpressionTree function, VisitorState state) {
    return state
        .getTypes()
        .findDescriptorType(requireNonNull(ASTHelpers.getType(function)))
        .getReturnType();
  }
}
