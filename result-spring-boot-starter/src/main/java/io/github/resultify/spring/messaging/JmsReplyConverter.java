package io.github.resultify.spring.messaging;

import io.github.resultify.spring.internal.inventory.ResultMethod;
import io.github.resultify.spring.internal.shape.ResultTypes;
import jakarta.jms.JMSException;
import jakarta.jms.Message;
import jakarta.jms.Session;
import org.jspecify.annotations.Nullable;
import org.springframework.jms.support.converter.MessageConverter;
import org.springframework.jms.support.converter.SmartMessageConverter;

/** Explains a Result that the application's converter cannot convert. */
record JmsReplyConverter(MessageConverter target, ResultMethod method, ResultTypes types)
    implements SmartMessageConverter {

  @Override
  public @Nullable Object fromMessage(Message message) throws JMSException {
    return target.fromMessage(message);
  }

  @Override
  public Message toMessage(Object reply, Session session) throws JMSException {
    return target.toMessage(reply, session);
  }

  @Override
  public Message toMessage(Object reply, Session session, @Nullable Object hint)
      throws JMSException {
    try {
      return target instanceof SmartMessageConverter smart
          ? smart.toMessage(reply, session, hint)
          : target.toMessage(reply, session);
    } catch (JMSException | RuntimeException failure) {
      if (types.heldIn(reply) == null) {
        throw failure;
      }
      throw ListenerMethod.replyFailure(method.toString(), failure);
    }
  }
}
