package io.github.resultify.spring.twin.messaging;

import static io.github.resultify.spring.twin.messaging.Dimensions.simplest;

import io.github.resultify.spring.twin.Pairs.Combination;
import io.github.resultify.spring.twin.messaging.Dimensions.Delivery;
import io.github.resultify.spring.twin.messaging.Dimensions.Format;
import io.github.resultify.spring.twin.messaging.Dimensions.Reply;
import io.github.resultify.spring.twin.messaging.Dimensions.Switch;
import io.github.resultify.spring.twin.messaging.Dimensions.Timing;
import io.github.resultify.spring.twin.messaging.Dimensions.Value;
import java.util.stream.Stream;

/** Needs a RabbitMQ on loopback, as {@code tools/rabbitmq/with} starts one. */
class RabbitTwinsIT extends ListenerTwins {
  RabbitTwinsIT() {
    super(new RabbitBroker(), 8);
  }

  @Override
  Stream<Combination> chosen() {
    return Stream.of(
        simplest(Reply.ADDRESS, Delivery.TRANSACTED),
        simplest(Reply.SEND_TO, Value.LIST, Format.JSON, Switch.VALUE),
        simplest(Reply.SEND_TO, Value.LIST, Format.JSON, Switch.VALUE, Timing.FUTURE),
        simplest(Reply.EMPTY_PLACEHOLDER));
  }
}
