package io.github.resultify.spring.messaging;

import io.github.resultify.spring.internal.inventory.ResultMethod;
import io.github.resultify.spring.internal.shape.HeldResult;
import jakarta.jms.Message;
import jakarta.jms.Session;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import org.springframework.jms.config.JmsListenerEndpointRegistry;
import org.springframework.jms.config.MethodJmsListenerEndpoint;
import org.springframework.jms.listener.AbstractMessageListenerContainer;
import org.springframework.jms.listener.adapter.JmsResponse;
import org.springframework.jms.listener.adapter.MessagingMessageListenerAdapter;
import org.springframework.jms.support.converter.SimpleMessageConverter;

/** Decides what becomes of the Result of a JMS endpoint's method. */
final class JmsEndpoint {

  /** Rolling such a session back would also deliver the request again. */
  private static final String TRANSACTION = "a transacted JMS session";

  private final List<ListenerMethod> methods = new ArrayList<>();

  private JmsEndpoint() {}

  static @Nullable Runnable prepare(Object any, Object registry, ResultListeners listeners) {
    if (!(any instanceof MethodJmsListenerEndpoint endpoint) || endpoint.getBean() == null) {
      return null;
    }
    ResultMethod resultMethod = listeners.find(endpoint.getBean(), endpoint.getMethod());
    JmsEndpoint resultEndpoint = new JmsEndpoint();
    return resultMethod != null
            && listeners.decorate(
                endpoint,
                resultMethod,
                true,
                endpoint::setMessageHandlerMethodFactory,
                resultEndpoint::add)
        ? () -> resultEndpoint.inspect(endpoint, (JmsListenerEndpointRegistry) registry)
        : null;
  }

  private ResultListeners.ReturnHandler add(ListenerMethod listener) {
    methods.add(listener);
    if (listener.alwaysRepliesWithResult()) {
      listener.noteResultReply();
    }
    return (returned, message, provided) -> {
      boolean addressed =
          provided.length > 0
              && provided[0] instanceof Message request
              && request.getJMSReplyTo() != null;
      boolean transacted =
          provided.length > 1 && provided[1] instanceof Session session && session.getTransacted();
      return listener.whenResult(
          returned, (content, held) -> settle(listener, content, held, addressed, transacted));
    };
  }

  private static @Nullable Object settle(
      ListenerMethod listener,
      Object content,
      HeldResult held,
      boolean addressed,
      boolean transacted) {
    SendToDestination sendTo = listener.sendTo();
    if (ListenerMethod.valueIn(held) instanceof JmsResponse<?> withDestination) {
      return withDestination;
    }
    if (!addressed && sendTo == null) {
      return listener.rule().nothingOf(content);
    }
    if (!listener.repliesWith(content)
        || (!addressed && sendTo != null && sendTo.text().isBlank())) {
      return listener.rule().valueOf(content);
    }
    listener.noteResultReply();
    if (transacted && listener.rollsBack(held)) {
      listener.warnThatSendsCommit(TRANSACTION);
    }
    return content;
  }

  private void inspect(MethodJmsListenerEndpoint endpoint, JmsListenerEndpointRegistry registry) {
    if (!(registry.getListenerContainer(endpoint.getId())
        instanceof AbstractMessageListenerContainer container)) {
      return;
    }
    for (ListenerMethod listener : methods) {
      if (container.isSessionTransacted() && listener.alwaysRepliesWithResult()) {
        listener.warnThatSendsCommit(TRANSACTION);
      }
      // A subclass of the endpoint may have given the adapter another converter than the
      // container's.
      if (listener.repliesWithResult()
          && listener.method().isDeclared()
          && endpoint.getClass() == MethodJmsListenerEndpoint.class
          && container.getMessageListener() instanceof MessagingMessageListenerAdapter adapter) {
        adapter.setMessageConverter(
            new JmsReplyConverter(
                Objects.requireNonNullElseGet(
                    container.getMessageConverter(), SimpleMessageConverter::new),
                listener.method(),
                listener.types()));
      }
    }
  }
}
