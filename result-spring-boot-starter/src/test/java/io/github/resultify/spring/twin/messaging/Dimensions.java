package io.github.resultify.spring.twin.messaging;

import io.github.resultify.spring.twin.Pairs;
import io.github.resultify.spring.twin.Pairs.Combination;
import java.util.List;
import java.util.stream.Stream;

/** The ways in which listeners and their applications differ. */
final class Dimensions {

  enum Declaration {
    METHOD,
    CLASS,
    CLASS_WITH_ASYNC_HANDLER
  }

  enum Reply {
    NONE,
    SEND_TO,
    EXPRESSION,
    EMPTY_EXPRESSION,
    EMPTY_PLACEHOLDER,
    ADDRESS,
    OWN_DESTINATION
  }

  enum Value {
    TEXT,
    VOID,
    LIST
  }

  /** RAW is the broker's own message type, whose content is no JSON. */
  enum Argument {
    PAYLOAD,
    RAW
  }

  enum Timing {
    SYNC,
    FUTURE,
    MONO
  }

  enum Format {
    DEFAULT,
    JSON
  }

  enum Delivery {
    PLAIN,
    TRANSACTED,
    RETRY_TOPICS
  }

  enum Creation {
    EAGER,
    LAZY,
    LAZY_AS_INTERFACE,
    PROTOTYPE,
    FACTORY_BEAN
  }

  enum Registry {
    STANDARD,
    SUBCLASS,
    SET_BY_CONFIGURER,
    SET_ON_POST_PROCESSOR
  }

  /** The values of {@code result.messaging.reply}. */
  enum Switch {
    RESULT,
    VALUE
  }

  private Dimensions() {}

  static List<Combination> pairs() {
    return Pairs.of(
        Declaration.class,
        Reply.class,
        Value.class,
        Argument.class,
        Timing.class,
        Format.class,
        Delivery.class,
        Creation.class,
        Registry.class,
        Switch.class);
  }

  /** Returns the combination with the given values in place of those of the same dimensions. */
  static Combination with(Combination base, Enum<?>... changes) {
    return new Combination(
        base.values().stream()
            .<Enum<?>>map(
                old ->
                    Stream.of(changes)
                        .filter(change -> change.getDeclaringClass() == old.getDeclaringClass())
                        .findFirst()
                        .orElse(old))
            .toList());
  }

  /** Returns the simplest combination that has the given values. */
  static Combination simplest(Enum<?>... values) {
    return with(
        Combination.of(
            Declaration.METHOD,
            Reply.NONE,
            Value.TEXT,
            Argument.PAYLOAD,
            Timing.SYNC,
            Format.DEFAULT,
            Delivery.PLAIN,
            Creation.EAGER,
            Registry.STANDARD,
            Switch.RESULT),
        values);
  }
}
