package io.github.resultify.spring.twin.messaging;

import static io.github.resultify.spring.twin.messaging.Dimensions.simplest;

import io.github.resultify.spring.twin.Pairs.Combination;
import io.github.resultify.spring.twin.messaging.Dimensions.Argument;
import io.github.resultify.spring.twin.messaging.Dimensions.Creation;
import io.github.resultify.spring.twin.messaging.Dimensions.Declaration;
import io.github.resultify.spring.twin.messaging.Dimensions.Delivery;
import io.github.resultify.spring.twin.messaging.Dimensions.Format;
import io.github.resultify.spring.twin.messaging.Dimensions.Registry;
import io.github.resultify.spring.twin.messaging.Dimensions.Reply;
import io.github.resultify.spring.twin.messaging.Dimensions.Switch;
import io.github.resultify.spring.twin.messaging.Dimensions.Timing;
import io.github.resultify.spring.twin.messaging.Dimensions.Value;
import java.util.stream.Stream;

class KafkaTwinsTest extends ListenerTwins {
  KafkaTwinsTest() {
    super(new KafkaBroker(), 6);
  }

  @Override
  Stream<Combination> chosen() {
    return Stream.of(
        simplest(Reply.SEND_TO, Creation.LAZY_AS_INTERFACE, Delivery.RETRY_TOPICS),
        simplest(Declaration.CLASS_WITH_ASYNC_HANDLER, Registry.SUBCLASS),
        simplest(Value.VOID, Argument.RAW, Format.JSON),
        simplest(Reply.OWN_DESTINATION, Format.JSON),
        simplest(Reply.EMPTY_EXPRESSION, Timing.MONO),
        simplest(Reply.ADDRESS, Value.LIST, Format.JSON, Switch.VALUE),
        simplest(Reply.ADDRESS, Value.VOID, Argument.RAW, Format.JSON),
        simplest(Declaration.CLASS_WITH_ASYNC_HANDLER, Value.VOID),
        simplest(Declaration.CLASS_WITH_ASYNC_HANDLER, Reply.SEND_TO, Format.JSON),
        simplest(Reply.OWN_DESTINATION, Timing.FUTURE));
  }
}
