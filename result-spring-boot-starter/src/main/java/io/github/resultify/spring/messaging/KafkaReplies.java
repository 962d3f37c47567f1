package io.github.resultify.spring.messaging;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.github.resultify.spring.internal.shape.HeldResult;
import io.github.resultify.spring.internal.shape.ResultTypes;
import java.util.Collection;
import java.util.List;
import java.util.Objects;
import java.util.stream.Stream;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.apache.kafka.clients.consumer.ConsumerRecords;
import org.jspecify.annotations.Nullable;
import org.springframework.kafka.listener.adapter.InvocationResult;
import org.springframework.kafka.listener.adapter.MessagingMessageListenerAdapter.ReplyExpressionRoot;
import org.springframework.kafka.support.Acknowledgment;
import org.springframework.kafka.support.KafkaHeaders;
import org.springframework.messaging.Message;

/**
 * Decides what becomes of the Result of one Kafka listener method.
 *
 * <p>If a Kafka batch listener's {@code @SendTo} expression uses {@code request}, and the listener
 * does not take a {@code List<ConsumerRecord>}, the starter cannot check the reply: an Err fails
 * the batch, and any other reply is dropped if it has no topic or cannot be serialized. The first
 * such Result logs a warning.
 */
record KafkaReplies(ListenerMethod listener, KafkaEndpoint endpoint)
    implements ResultListeners.ReturnHandler {

  private static final String UNCHECKED =
      "has a @SendTo expression that uses request, but does not take the batch's records. So an Err fails the batch,"
          + " and a reply that has no topic or cannot be serialized is dropped. Take a List<ConsumerRecord>,"
          + " or use source.headers in the expression.";

  private static final String OWN_MAPPER =
      "A producer's JSON serializer or message converter has a mapper without the ResultModule, which would write all getters of a Result and the stack trace of an exception in it. Give it the application's mapper, as in new JacksonJsonSerializer<>(jsonMapper) for the producer factory.";

  @Override
  public @Nullable Object handle(Object returned, Message<?> message, @Nullable Object[] provided) {
    Object left =
        listener.whenResult(
            returned,
            (content, held) -> settle(returned, content, held, message, requestIn(provided)));
    // Once one handler of a class is asynchronous, Spring acknowledges only if it gets a value.
    if (left == null && endpoint.isAsync() && !acknowledgesItself(returned)) {
      Stream.of(provided)
          .filter(Acknowledgment.class::isInstance)
          .map(Acknowledgment.class::cast)
          .forEach(Acknowledgment::acknowledge);
    }
    return left;
  }

  /** Returns what is left for Spring to send. */
  private @Nullable Object settle(
      Object returned,
      Object content,
      HeldResult held,
      Message<?> message,
      @Nullable Object request) {
    SendToDestination sendTo = listener.sendTo();
    Object value = ListenerMethod.valueIn(held);
    Message<?> first = firstMessageIn(value);
    boolean whole = listener.repliesWith(content) && !isSplit(content.getClass());
    boolean sendsValue =
        !whole || (first != null && first.getHeaders().containsKey(KafkaHeaders.TOPIC));
    if (request == null && sendTo != null && sendTo.usesRequest()) {
      // Only Spring has the records of a batch, and it would drop an Err that it cannot send.
      if (sendsValue || listener.rollsBack(held)) {
        return listener.rule().valueOf(content);
      }
      beforeResultReply(content);
      listener.warnOnce(UNCHECKED);
      return content;
    }
    if (value != null && first != null && sendsValue) {
      // Spring would use a message's own topic only if the signature said Message.
      String topic = topicFor(whole ? returned : value, message, request);
      try {
        return endpoint.send(value, topic, message) ? null : value;
      } catch (RuntimeException failure) {
        throw new IllegalStateException(
            listener.method()
                + " could not send the message in its Ok. That needs a topic, and a reply template in the container factory that can serialize the payload.",
            failure);
      }
    }
    if (sendTo == null || !whole) {
      return listener.rule().valueOf(content);
    }
    String topic = topicFor(returned, message, request);
    if (topic == null) {
      return listener.rule().nothingOf(content);
    }
    beforeResultReply(content);
    try {
      return endpoint.send(content, topic, message) ? null : content;
    } catch (RuntimeException failure) {
      throw ListenerMethod.replyFailure(listener.method().toString(), failure);
    }
  }

  private void beforeResultReply(Object content) {
    listener.noteResultReply();
    KafkaSerializers.Share lacking = endpoint.producersLackingModule();
    if (lacking == KafkaSerializers.Share.NONE || ResultTypes.RESULT_ONLY.heldIn(content) == null) {
      return;
    }
    if (lacking == KafkaSerializers.Share.ALL) {
      throw ListenerMethod.replyFailure(
          listener.method().toString(), new IllegalStateException(OWN_MAPPER));
    }
    warnOfOwnMapper(listener);
  }

  static void warnOfOwnMapper(ListenerMethod listener) {
    listener.warnOnce(
        "replies with its Result. "
            + OWN_MAPPER
            + " While all producers have such a mapper, every reply fails its message.");
  }

  /** Returns whether the signature alone says that a Result will be the reply on Kafka. */
  static boolean alwaysRepliesWithResult(ListenerMethod listener) {
    return listener.alwaysRepliesWithResult()
        && !isSplit(listener.method().shape().content().toClass());
  }

  /** Spring sends each element of an Iterable. Vavr's types are one, and a failure has none. */
  private static boolean isSplit(Class<?> reply) {
    return Iterable.class.isAssignableFrom(reply);
  }

  private @Nullable String topicFor(Object result, Message<?> message, @Nullable Object request) {
    SendToDestination sendTo = listener.sendTo();
    if (sendTo == null) {
      return null;
    }
    Object topic =
        sendTo.text().isBlank()
            ? message.getHeaders().get(KafkaHeaders.REPLY_TOPIC)
            : sendTo.evaluate(
                new ReplyExpressionRoot(
                    Objects.requireNonNullElse(request, message),
                    message,
                    endpoint.isClassListener()
                        ? new InvocationResult(result, null, false)
                        : result));
    if (topic == null || topic instanceof String) {
      return (String) topic;
    }
    if (topic instanceof byte[] bytes) {
      return new String(bytes, UTF_8);
    }
    throw new IllegalStateException(
        "The reply topic of "
            + listener.method()
            + " is a "
            + topic.getClass().getName()
            + "; it must be a String or byte[]");
  }

  private boolean acknowledgesItself(Object returned) {
    HeldResult held = listener.types().heldIn(returned);
    return held != null
        && ListenerMethod.valueIn(held) == null
        && !alwaysRepliesWithResult(listener)
        && List.of(listener.method().method().getParameterTypes()).contains(Acknowledgment.class);
  }

  private static @Nullable Message<?> firstMessageIn(@Nullable Object value) {
    Object first =
        value instanceof Collection<?> all && !all.isEmpty() ? all.iterator().next() : value;
    return first instanceof Message<?> message ? message : null;
  }

  private static @Nullable Object requestIn(@Nullable Object[] provided) {
    for (Object argument : provided) {
      Object first = argument instanceof List<?> all && !all.isEmpty() ? all.get(0) : argument;
      if (first instanceof ConsumerRecord<?, ?> || first instanceof ConsumerRecords<?, ?>) {
        return argument;
      }
    }
    return null;
  }
}
