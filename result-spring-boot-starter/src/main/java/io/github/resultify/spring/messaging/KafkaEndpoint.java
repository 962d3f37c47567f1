package io.github.resultify.spring.messaging;

import io.github.resultify.spring.internal.inventory.ResultMethod;
import io.github.resultify.spring.internal.shape.NoValue;
import io.github.resultify.spring.internal.shape.ResultTypes;
import java.lang.reflect.Method;
import java.lang.reflect.Type;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.function.Supplier;
import org.apache.kafka.clients.consumer.Consumer;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.jspecify.annotations.Nullable;
import org.springframework.beans.factory.config.ConfigurableListableBeanFactory;
import org.springframework.kafka.config.ContainerPostProcessor;
import org.springframework.kafka.config.MethodKafkaListenerEndpoint;
import org.springframework.kafka.config.MultiMethodKafkaListenerEndpoint;
import org.springframework.kafka.listener.AbstractMessageListenerContainer;
import org.springframework.kafka.listener.DelegatingMessageListener;
import org.springframework.kafka.listener.adapter.ConsumerRecordMetadata;
import org.springframework.kafka.listener.adapter.MessagingMessageListenerAdapter;
import org.springframework.kafka.support.Acknowledgment;
import org.springframework.kafka.support.converter.MessagingMessageConverter;
import org.springframework.util.ReflectionUtils;
import org.springframework.util.function.SingletonSupplier;

/** A Kafka endpoint with a Result method, and the listener adapter that Spring makes for it. */
final class KafkaEndpoint {

  static final String SEND_METHOD = "sendResponse";

  private final List<ListenerMethod> methods = new ArrayList<>();
  private final boolean classListener;
  private final Supplier<KafkaSerializers.Share> producersLackingModule;
  private final @Nullable Method send = findSendMethod();
  private volatile @Nullable MessagingMessageListenerAdapter<?, ?> adapter;

  private KafkaEndpoint(boolean classListener, ConfigurableListableBeanFactory beans) {
    this.producersLackingModule =
        SingletonSupplier.of(() -> KafkaSerializers.lackingResultModule(beans));
    this.classListener = classListener;
  }

  static @Nullable Runnable prepare(Object any, Object registry, ResultListeners listeners) {
    if (!(any instanceof MethodKafkaListenerEndpoint<?, ?> endpoint)
        || endpoint.getBean() == null) {
      return null;
    }
    ResultMethod resultMethod =
        endpoint instanceof MultiMethodKafkaListenerEndpoint<?, ?> multi
            ? listeners.firstOf(endpoint.getBean(), multi.getMethods())
            : listeners.find(endpoint.getBean(), endpoint.getMethod());
    if (resultMethod == null) {
      return null;
    }
    KafkaEndpoint resultEndpoint =
        new KafkaEndpoint(
            endpoint instanceof MultiMethodKafkaListenerEndpoint<?, ?>, listeners.beans());
    if (!listeners.decorate(
        endpoint,
        resultMethod,
        resultEndpoint.classListener,
        endpoint::setMessageHandlerMethodFactory,
        resultEndpoint::add)) {
      return null;
    }
    endpoint.setContainerPostProcessor(resultEndpoint.after(endpoint.getContainerPostProcessor()));
    return () -> {
      resultEndpoint.warnIfAdapterIsHidden();
      resultEndpoint.warnIfAProducerLacksModule(listeners.beans());
    };
  }

  private KafkaReplies add(ListenerMethod method) {
    methods.add(method);
    if (KafkaReplies.alwaysRepliesWithResult(method)) {
      method.noteResultReply();
    }
    return new KafkaReplies(method, this);
  }

  @SuppressWarnings("unchecked")
  private ContainerPostProcessor<Object, Object, AbstractMessageListenerContainer<Object, Object>>
      after(@Nullable ContainerPostProcessor<?, ?, ?> own) {
    return container -> {
      Object listener = container.getContainerProperties().getMessageListener();
      if (own != null) {
        ((ContainerPostProcessor<Object, Object, AbstractMessageListenerContainer<Object, Object>>)
                own)
            .postProcess(container);
      }
      while (listener instanceof DelegatingMessageListener<?> delegating) {
        listener = delegating.getDelegate();
      }
      if (listener instanceof MessagingMessageListenerAdapter<?, ?> found) {
        adapter = found;
        if (!classListener
            && methods.stream().anyMatch(method -> needsNoConversion(method.method()))) {
          found.setMessageConverter(new RecordAsPayload());
        }
      }
      if (container.getContainerProperties().getKafkaAwareTransactionManager() != null) {
        methods.stream()
            .filter(KafkaReplies::alwaysRepliesWithResult)
            .forEach(method -> method.warnThatSendsCommit("a Kafka transaction"));
      }
    };
  }

  /** Spring skips the conversion for a void method that takes only Kafka's own objects. */
  private static boolean needsNoConversion(ResultMethod method) {
    return method.isDeclared()
        && method.shape().layers().isEmpty()
        && NoValue.is(method.valueType().toClass())
        && Set.of(
                ConsumerRecord.class,
                Acknowledgment.class,
                Consumer.class,
                ConsumerRecordMetadata.class)
            .containsAll(List.of(method.method().getParameterTypes()));
  }

  private void warnIfAdapterIsHidden() {
    if (adapter == null || send == null) {
      methods.stream()
          .filter(KafkaReplies::alwaysRepliesWithResult)
          .forEach(
              method ->
                  method.warnOnce(
                      "replies with its Result, but Resultify cannot call MessagingMessageListenerAdapter."
                          + SEND_METHOD
                          + "() in its container. If the reply is not sent, the message still counts as handled. Set "
                          + ReplyMode.PROPERTY
                          + "=value."));
    }
  }

  private void warnIfAProducerLacksModule(ConfigurableListableBeanFactory beans) {
    for (ListenerMethod method : methods) {
      if (KafkaReplies.alwaysRepliesWithResult(method)
          && ResultTypes.RESULT_ONLY.includes(method.method().shape().content().toClass())
          && KafkaSerializers.anyExistingLacksResultModule(beans)) {
        KafkaReplies.warnOfOwnMapper(method);
      }
    }
  }

  KafkaSerializers.Share producersLackingModule() {
    return producersLackingModule.get();
  }

  boolean isClassListener() {
    return classListener;
  }

  /** Returns whether the container leaves it to the adapter to acknowledge each record. */
  boolean isAsync() {
    return adapter != null && adapter.isAsyncReplies();
  }

  /**
   * Sends a reply as Spring would, but throws if that fails: the adapter's own caller swallows the
   * exception. Returns false if the adapter is out of reach.
   */
  boolean send(Object reply, @Nullable String topic, Object source) {
    if (adapter == null || send == null) {
      return false;
    }
    ReflectionUtils.invokeMethod(send, adapter, reply, topic, source, true);
    return true;
  }

  static @Nullable Method findSendMethod() {
    Method method =
        ReflectionUtils.findMethod(
            MessagingMessageListenerAdapter.class,
            SEND_METHOD,
            Object.class,
            String.class,
            Object.class,
            boolean.class);
    return method != null && method.trySetAccessible() ? method : null;
  }

  /** A listener's error handler gets the record as the payload, as it does for a void method. */
  private static final class RecordAsPayload extends MessagingMessageConverter {
    @Override
    protected Object extractAndConvertValue(ConsumerRecord<?, ?> record, @Nullable Type type) {
      return record;
    }
  }
}
