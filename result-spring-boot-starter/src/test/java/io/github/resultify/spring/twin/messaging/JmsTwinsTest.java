package io.github.resultify.spring.twin.messaging;

import static io.github.resultify.spring.twin.messaging.Dimensions.simplest;

import io.github.resultify.spring.twin.Pairs.Combination;
import io.github.resultify.spring.twin.messaging.Dimensions.Delivery;
import io.github.resultify.spring.twin.messaging.Dimensions.Reply;
import java.util.stream.Stream;

class JmsTwinsTest extends ListenerTwins {
  JmsTwinsTest() {
    super(new JmsBroker(), 6);
  }

  @Override
  Stream<Combination> chosen() {
    return Stream.of(
        simplest(Reply.OWN_DESTINATION), simplest(Reply.EMPTY_PLACEHOLDER, Delivery.TRANSACTED));
  }
}
