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

  private ResultTypes() {}

  static boolean isResult(@Nullable Type type, VisitorState state) {
    return type != null && type.getKind() != TypeKind.NULL && is(type, RESULT, state);
  }

  static boolean isResultOrFutureOfOne(@Nullable Type type, VisitorState state) {
    return isResult(type, state) || isResult(outcomeOfFuture(type, state), state);
  }

  /** Returns what a future delivers, or null for any other type. */
  static @Nullable Type outcomeOfFuture(@Nullable Type type, VisitorState state) {
    for (String name : FUTURES) {
      Symbol future = state.getSymbolFromString(name);
      Type asFuture =
          type == null || future == null ? null : state.getTypes().asSuper(type, future);
      if (asFuture != null && !asFuture.getTypeArguments().isEmpty()) {
        return state.getTypes().wildUpperBound(asFuture.getTypeArguments().get(0));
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
