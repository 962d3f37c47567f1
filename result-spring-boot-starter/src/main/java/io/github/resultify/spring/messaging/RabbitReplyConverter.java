package io.github.resultify.spring.messaging;

import io.github.resultify.spring.internal.error.TypeArguments;
import io.github.resultify.spring.internal.shape.ResultType;
import io.github.resultify.spring.internal.shape.ResultTypes;
import java.lang.reflect.Type;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import org.springframework.amqp.core.Message;
import org.springframework.amqp.core.MessageProperties;
import org.springframework.amqp.support.converter.MessageConverter;
import org.springframework.amqp.support.converter.SimpleMessageConverter;
import org.springframework.core.ResolvableType;

/**
 * Tells the application's converter the type of an Ok's value, where Spring passes the method's
 * return type. It also explains a Result that cannot be converted.
 */
record RabbitReplyConverter(MessageConverter target, String listener, ResultTypes types)
    implements MessageConverter {

  /** A class listener has one converter for all handlers, so it is wrapped once. */
  static MessageConverter around(
      @Nullable MessageConverter converter, String listener, ResultTypes types) {
    return converter instanceof RabbitReplyConverter
        ? converter
        : new RabbitReplyConverter(
            Objects.requireNonNullElseGet(converter, SimpleMessageConverter::new), listener, types);
  }

  @Override
  public Object fromMessage(Message message) {
    return target.fromMessage(message);
  }

  @Override
  public Message toMessage(Object reply, MessageProperties properties) {
    return target.toMessage(reply, properties);
  }

  @Override
  public Message toMessage(Object reply, MessageProperties properties, @Nullable Type declared) {
    if (types.heldIn(reply) == null) {
      List<ResultType> nesting =
          declared != null ? types.nestingOf(ResolvableType.forType(declared)) : List.of();
      return target.toMessage(
          reply,
          properties,
          nesting.isEmpty()
              ? declared
              : TypeArguments.concrete(nesting.get(nesting.size() - 1).value()));
    }
    try {
      return target.toMessage(reply, properties, declared);
    } catch (RuntimeException failure) {
      throw ListenerMethod.replyFailure(listener, failure);
    }
  }
}
