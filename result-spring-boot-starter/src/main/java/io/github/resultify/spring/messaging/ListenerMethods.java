package io.github.resultify.spring.messaging;

import static java.util.Objects.requireNonNull;

import io.github.resultify.spring.internal.SetupException;
import io.github.resultify.spring.internal.advice.ErrAsException;
import io.github.resultify.spring.internal.inventory.ResultInventory;
import io.github.resultify.spring.transaction.CommitOnErr;
import java.lang.reflect.Field;
import java.lang.reflect.Method;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.springframework.aop.framework.AopProxyUtils;
import org.springframework.aop.support.AopUtils;
import org.springframework.aot.hint.RuntimeHints;
import org.springframework.aot.hint.RuntimeHintsRegistrar;
import org.springframework.core.annotation.AnnotatedElementUtils;
import org.springframework.messaging.Message;
import org.springframework.messaging.handler.annotation.SendTo;
import org.springframework.messaging.handler.annotation.support.MessageHandlerMethodFactory;
import org.springframework.messaging.handler.invocation.InvocableHandlerMethod;
import org.springframework.util.ReflectionUtils;

/**
 * Decorates the methods of one endpoint with the rule for a Result that nobody receives.
 *
 * @param classSendTo whether the broker's module reads {@code @SendTo} from the class too
 */
record ListenerMethods(
    MessageHandlerMethodFactory spring,
    ResultInventory inventory,
    boolean classSendTo,
    ReplyAddress address)
    implements MessageHandlerMethodFactory {

  private static final String FIELD = "messageHandlerMethodFactory";

  /** Tells whether a message says where its reply goes. */
  interface ReplyAddress {
    boolean isIn(Message<?> message, @Nullable Object[] provided, boolean hasSendTo)
        throws Exception;
  }

  /** An endpoint has a public setter for its factory, but no public getter. */
  static ListenerMethods of(
      Object endpoint, ResultInventory inventory, boolean classSendTo, ReplyAddress address) {
    Field field = ReflectionUtils.findField(endpoint.getClass(), FIELD);
    if (field == null || !field.trySetAccessible()) {
      throw new SetupException(
          endpoint.getClass().getName() + " has no field " + FIELD + ", which Resultify needs",
          "Use a version of Resultify that supports it, or set result.messaging.enabled=false.");
    }
    return new ListenerMethods(
        (MessageHandlerMethodFactory)
            requireNonNull(
                ReflectionUtils.getField(field, endpoint),
                "The endpoint has no MessageHandlerMethodFactory"),
        inventory,
        classSendTo,
        address);
  }

  @Override
  public InvocableHandlerMethod createInvocableHandlerMethod(Object bean, Method method) {
    InvocableHandlerMethod usual = spring.createInvocableHandlerMethod(bean, method);
    Class<?> type = AopProxyUtils.ultimateTargetClass(bean);
    ErrAsException rule = ErrAsException.of(inventory, method, type, CommitOnErr.class);
    if (rule == null) {
      return usual;
    }
    SendTo own =
        AnnotatedElementUtils.findMergedAnnotation(
            AopUtils.getMostSpecificMethod(method, type), SendTo.class);
    SendTo sendTo =
        own == null && classSendTo
            ? AnnotatedElementUtils.findMergedAnnotation(type, SendTo.class)
            : own;
    if (sendTo != null && sendTo.value().length > 0) {
      return usual;
    }
    return new InvocableHandlerMethod(usual) {
      @Override
      public @Nullable Object invoke(Message<?> message, @Nullable Object... provided)
          throws Exception {
        Object returned = usual.invoke(message, provided);
        return address.isIn(message, provided, sendTo != null)
            ? returned
            : rule.nothingOf(returned);
      }
    };
  }

  static final class Hints implements RuntimeHintsRegistrar {
    @Override
    public void registerHints(RuntimeHints hints, @Nullable ClassLoader loader) {
      Stream.of(
              "kafka.config.MethodKafka",
              "jms.config.MethodJms",
              "amqp.rabbit.listener.MethodRabbit")
          .forEach(
              name ->
                  hints
                      .reflection()
                      .registerTypeIfPresent(
                          loader,
                          "org.springframework." + name + "ListenerEndpoint",
                          type -> type.withField(FIELD)));
    }
  }
}
