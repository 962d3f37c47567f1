package io.github.resultify.spring.twin.messaging;

import io.github.resultify.spring.twin.Pairs.Combination;
import java.util.List;
import java.util.concurrent.atomic.AtomicInteger;
import org.springframework.context.ApplicationContext;
import org.springframework.context.support.GenericApplicationContext;

/** What the suite needs to know of one kind of broker. */
interface Broker {

  /**
   * Source text for the catalogue.
   *
   * @param replyToAddress the annotation that a method needs to answer a message's reply address
   * @param addressedType the type of a reply that names its own destination
   */
  record Syntax(
      String listener,
      String handler,
      String rawType,
      String replyToAddress,
      String addressedType) {}

  /**
   * What became of one message.
   *
   * @param replies what arrived at the destination of {@code @SendTo} or the reply address
   * @param sent what arrived at another destination: the listener's own sends, and addressed
   *     replies
   * @param pending whether the broker still waits for an acknowledgement
   */
  record Fate(int calls, List<String> replies, List<String> sent, int dead, boolean pending) {}

  /** One application's destinations and beans. Their names start with the application's id. */
  interface Connection extends AutoCloseable {

    /** Registers the container factory, and the registry that the combination asks for. */
    void register(GenericApplicationContext context, AtomicInteger registrations);

    /** Sends as a listener would, in its transaction if it has one. */
    void sendFromListener();

    /** Returns a reply that names its own destination. */
    Object addressed(String text);

    /** Sends a message, and waits until nothing more will happen. */
    Fate deliver(ApplicationContext context, Work work) throws Exception;

    @Override
    void close();
  }

  /** Replaces the values that this broker does not have, or cannot combine. */
  Combination supported(Combination combination);

  Syntax syntax(Combination combination);

  Connection connect(String id, Combination combination) throws Exception;

  /** Returns the text of the incoming message. */
  static String input(Combination combination) {
    return combination.has(Dimensions.Argument.RAW) ? "{no JSON" : "\"question\"";
  }
}
