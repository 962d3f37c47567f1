package io.github.resultify.spring.messaging;

import java.util.Objects;
import java.util.function.Supplier;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import org.springframework.beans.factory.config.ConfigurableListableBeanFactory;
import org.springframework.beans.factory.config.EmbeddedValueResolver;
import org.springframework.context.expression.BeanFactoryResolver;
import org.springframework.expression.Expression;
import org.springframework.expression.common.TemplateParserContext;
import org.springframework.expression.spel.standard.SpelExpressionParser;
import org.springframework.expression.spel.support.StandardEvaluationContext;
import org.springframework.messaging.handler.annotation.SendTo;
import org.springframework.util.function.SingletonSupplier;

/**
 * The destination in a {@code @SendTo}. Spring evaluates it only after the listener has returned,
 * which is too late to fail an Err that has nowhere to go.
 */
final class SendToDestination {

  private static final Pattern QUOTED = Pattern.compile("'[^']*'");
  private static final Pattern REQUEST = Pattern.compile("!\\{[^}]*\\b(request|getRequest)\\b");

  private final boolean hasValue;
  private final Supplier<String> text;
  private final Supplier<Expression> expression;
  private final StandardEvaluationContext context = new StandardEvaluationContext();

  @SuppressWarnings("removal") // Spring 6.2 has only this MapAccessor.
  SendToDestination(SendTo annotation, ConfigurableListableBeanFactory beans) {
    hasValue = annotation.value().length > 0;
    text =
        SingletonSupplier.of(
            () ->
                hasValue
                    ? Objects.requireNonNullElse(
                        new EmbeddedValueResolver(beans).resolveStringValue(annotation.value()[0]),
                        "")
                    : "");
    expression =
        SingletonSupplier.of(
            () ->
                new SpelExpressionParser()
                    .parseExpression(text.get(), new TemplateParserContext("!{", "}")));
    context.setBeanResolver(new BeanFactoryResolver(beans));
    context.addPropertyAccessor(new org.springframework.context.expression.MapAccessor());
  }

  boolean hasValue() {
    return hasValue;
  }

  /** Returns the annotation's value with its placeholders resolved; empty if it has none. */
  String text() {
    return text.get();
  }

  /** Returns whether an expression reads the root's request, and does not just have that word. */
  boolean usesRequest() {
    return REQUEST.matcher(QUOTED.matcher(text()).replaceAll("")).find();
  }

  /** Returns the destination for one message, or null if there is none. */
  @Nullable Object evaluate(Object root) {
    Object destination = expression.get().getValue(context, root);
    return destination instanceof String name && name.isBlank() ? null : destination;
  }
}
