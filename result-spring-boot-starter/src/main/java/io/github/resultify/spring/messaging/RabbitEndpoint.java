package io.github.resultify.spring.messaging;

import com.rabbitmq.client.Channel;
import io.github.resultify.spring.internal.PrivateField;
import io.github.resultify.spring.internal.inventory.ResultMethod;
import io.github.resultify.spring.internal.shape.HeldResult;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.Objects;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.springframework.amqp.core.AcknowledgeMode;
import org.springframework.amqp.core.Message;
import org.springframework.amqp.rabbit.listener.AbstractMessageListenerContainer;
import org.springframework.amqp.rabbit.listener.MethodRabbitListenerEndpoint;
import org.springframework.amqp.rabbit.listener.MultiMethodRabbitListenerEndpoint;
import org.springframework.amqp.rabbit.listener.RabbitListenerEndpointRegistry;
import org.springframework.amqp.rabbit.listener.SimpleMessageListenerContainer;
import org.springframework.amqp.rabbit.support.RabbitExceptionTranslator;
import org.springframework.amqp.support.AmqpHeaders;
import org.springframework.util.ClassUtils;

/** Decides what becomes of the Results of a RabbitMQ endpoint's methods. */
final class RabbitEndpoint {

  static final String BATCH_SIZE_FIELD = "batchSize";

  private static final String TRANSACTION =
      "a transacted channel whose acknowledgements are manual or batched";

  private final MethodRabbitListenerEndpoint endpoint;
  private final RabbitListenerEndpointRegistry registry;
  private final List<ListenerMethod> methods = new ArrayList<>();

  private RabbitEndpoint(
      MethodRabbitListenerEndpoint endpoint, RabbitListenerEndpointRegistry registry) {
    this.endpoint = endpoint;
    this.registry = registry;
  }

  static @Nullable Runnable prepare(Object any, Object registry, ResultListeners listeners) {
    if (!(any instanceof MethodRabbitListenerEndpoint endpoint) || endpoint.getBean() == null) {
      return null;
    }
    boolean classListener = endpoint instanceof MultiMethodRabbitListenerEndpoint;
    ResultMethod resultMethod =
        classListener
            ? listeners.firstOf(endpoint.getBean())
            : listeners.find(endpoint.getBean(), endpoint.getMethod());
    RabbitEndpoint resultEndpoint =
        new RabbitEndpoint(endpoint, (RabbitListenerEndpointRegistry) registry);
    return resultMethod != null
            && listeners.decorate(
                endpoint,
                resultMethod,
                classListener,
                endpoint::setMessageHandlerMethodFactory,
                resultEndpoint::add)
        ? resultEndpoint::warnIfSendsCommit
        : null;
  }

  /** Runs after the container factory has set the converter, and before the adapter gets it. */
  private ResultListeners.ReturnHandler add(ListenerMethod listener) {
    methods.add(listener);
    if (listener.alwaysRepliesWithResult()) {
      listener.noteResultReply();
    }
    if (listener.method().isDeclared()) {
      String name =
          endpoint instanceof MultiMethodRabbitListenerEndpoint
              ? "A handler of " + ClassUtils.getShortName(listener.method().owner())
              : listener.method().toString();
      endpoint.setMessageConverter(
          RabbitReplyConverter.around(endpoint.getMessageConverter(), name, listener.types()));
    }
    return (returned, message, provided) ->
        listener.whenResult(
            returned, (content, held) -> settle(listener, content, held, message, provided));
  }

  private @Nullable Object settle(
      ListenerMethod listener,
      Object content,
      HeldResult held,
      Object source,
      @Nullable Object[] provided) {
    // A batch has no reply, and comes without a single request.
    Message request = find(Message.class, provided);
    SendToDestination sendTo = listener.sendTo();
    boolean addressed = request != null && request.getMessageProperties().getReplyTo() != null;
    if (request == null || (!addressed && (sendTo == null || !sendTo.hasValue()))) {
      return listener.rule().nothingOf(content);
    }
    // Spring prefers even an empty reply address to @SendTo, and the broker drops that reply.
    if (ListenerMethod.valueIn(held) == null
        && "".equals(request.getMessageProperties().getReplyTo())) {
      return listener.rule().nothingOf(content);
    }
    // Only a reply without a value needs the destination checked. An Ok with a value fails in
    // Spring just as the plain value would.
    if (!listener.repliesWith(content)
        || (!addressed
            && sendTo != null
            && ListenerMethod.valueIn(held) == null
            && sendTo.evaluate(new ExpressionRoot(request, source, content)) == null)) {
      return listener.rule().valueOf(content);
    }
    listener.noteResultReply();
    if (listener.rollsBack(held)) {
      undoSends(listener, request, find(Channel.class, provided));
    }
    return content;
  }

  /**
   * Rolls back the messages that the listener has sent. The container acknowledges the request
   * later, so the acknowledgement commits together with the reply.
   */
  private void undoSends(ListenerMethod listener, Message request, @Nullable Channel channel) {
    AbstractMessageListenerContainer container = transactedContainer();
    if (container == null || channel == null) {
      return;
    }
    if (!commitsEachMessage(container)
        || listener.method().shape().isLate()
        || request.getMessageProperties().getHeaders().containsKey(AmqpHeaders.BATCH_SIZE)) {
      listener.warnThatSendsCommit(TRANSACTION);
      return;
    }
    try {
      channel.txRollback();
    } catch (IOException failure) {
      throw RabbitExceptionTranslator.convertRabbitAccessException(failure);
    }
  }

  private void warnIfSendsCommit() {
    for (ListenerMethod listener : methods) {
      AbstractMessageListenerContainer container =
          listener.alwaysRepliesWithResult() ? transactedContainer() : null;
      if (container != null
          && (!commitsEachMessage(container) || listener.method().shape().isLate())) {
        listener.warnThatSendsCommit(TRANSACTION);
      }
    }
  }

  /**
   * Returns whether each message has its own transaction. If not, a rollback would also undo the
   * work for other messages, or an acknowledgement.
   */
  private static boolean commitsEachMessage(AbstractMessageListenerContainer container) {
    return container.getAcknowledgeMode() == AcknowledgeMode.AUTO
        && (!(container instanceof SimpleMessageListenerContainer)
            || Objects.equals(PrivateField.valueOrNull(container, BATCH_SIZE_FIELD), 1));
  }

  private @Nullable AbstractMessageListenerContainer transactedContainer() {
    // The return type of getListenerContainer(id) has changed packages, so a call would not link.
    Collection<?> all = registry.getListenerContainers();
    for (Object one : all) {
      if (one instanceof AbstractMessageListenerContainer container
          && container.isChannelTransacted()
          && Objects.equals(container.getListenerId(), endpoint.getId())) {
        return container;
      }
    }
    return null;
  }

  private static <T> @Nullable T find(Class<T> type, @Nullable Object[] provided) {
    return Stream.of(provided).filter(type::isInstance).map(type::cast).findFirst().orElse(null);
  }

  /** What a {@code @SendTo} expression can refer to. Spring's own class has changed packages. */
  public record ExpressionRoot(Message request, Object source, Object result) {
    public Message getRequest() {
      return request;
    }

    public Object getSource() {
      return source;
    }

    public Object getResult() {
      return result;
    }
  }
}
