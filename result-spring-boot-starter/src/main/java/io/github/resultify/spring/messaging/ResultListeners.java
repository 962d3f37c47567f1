package io.github.resultify.spring.messaging;

import io.github.resultify.spring.internal.PrivateField;
import io.github.resultify.spring.internal.SetupException;
import io.github.resultify.spring.internal.inventory.Hook;
import io.github.resultify.spring.internal.inventory.Place;
import io.github.resultify.spring.internal.inventory.ResultInventory;
import io.github.resultify.spring.internal.inventory.ResultMethod;
import io.github.resultify.spring.internal.inventory.ResultWords;
import io.github.resultify.spring.internal.inventory.StartUpReport;
import io.github.resultify.spring.internal.inventory.StartUpReport.Topic;
import java.lang.reflect.Field;
import java.lang.reflect.Method;
import java.util.Comparator;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.springframework.aop.framework.AopProxyUtils;
import org.springframework.aop.support.AopUtils;
import org.springframework.beans.factory.config.ConfigurableListableBeanFactory;
import org.springframework.messaging.Message;
import org.springframework.messaging.handler.annotation.support.MessageHandlerMethodFactory;
import org.springframework.messaging.handler.invocation.InvocableHandlerMethod;
import org.springframework.util.ReflectionUtils;

/** Finds the listener methods that can give a Result, and intercepts what they return. */
record ResultListeners(ConfigurableListableBeanFactory beans, ReplyMode mode, Place place) {

  static final String FACTORY_FIELD = "messageHandlerMethodFactory";

  /** Turns what a listener method returned into what Spring's listener adapter gets. */
  interface ReturnHandler {
    /**
     * Returns the reply, or null for none; throws to fail the message.
     *
     * @param provided the broker's own objects, such as the record, channel or session
     */
    @Nullable Object handle(Object returned, Message<?> message, @Nullable Object[] provided)
        throws Exception;
  }

  private ResultInventory inventory() {
    return ResultInventory.of(beans);
  }

  StartUpReport report() {
    return inventory().report();
  }

  @Nullable ResultMethod annotatedIn(Object bean) {
    return inventory().firstAt(place, bean);
  }

  /** Returns the first of an endpoint's methods that declares a Result, or else can give one. */
  @Nullable ResultMethod firstOf(Object bean, List<Method> methods) {
    return methods.stream()
        .map(method -> find(bean, method))
        .flatMap(Stream::ofNullable)
        .min(Comparator.comparing(method -> !method.isDeclared()))
        .orElse(null);
  }

  /**
   * Like {@link #firstOf(Object, List)}, for an endpoint that does not expose the methods that it
   * calls.
   */
  @Nullable ResultMethod firstOf(Object bean) {
    return firstOf(
        bean,
        inventory().methodsOf(AopProxyUtils.ultimateTargetClass(bean)).stream()
            .filter(method -> method.isDeclared() || method.isAt(place))
            .map(ResultMethod::method)
            .toList());
  }

  @Nullable ResultMethod find(Object bean, @Nullable Method method) {
    if (method == null) {
      return null;
    }
    Class<?> type = AopProxyUtils.ultimateTargetClass(bean);
    return inventory().find(AopUtils.getMostSpecificMethod(method, type), type);
  }

  /**
   * Decorates the endpoint's factory of handler methods, and returns whether it did.
   *
   * @param resultMethod a method of the endpoint that can give a Result
   * @param classSendTo whether Spring reads {@code @SendTo} from the class too
   */
  boolean decorate(
      Object endpoint,
      ResultMethod resultMethod,
      boolean classSendTo,
      Consumer<MessageHandlerMethodFactory> setFactory,
      Function<ListenerMethod, ReturnHandler> handlers) {
    Field field = PrivateField.of(endpoint, FACTORY_FIELD);
    if (field == null) {
      String fault =
          resultMethod
              + " can return "
              + ResultWords.of(resultMethod).type()
              + ", which Resultify cannot handle because "
              + endpoint.getClass().getName()
              + " has no readable field "
              + FACTORY_FIELD;
      if (resultMethod.isDeclared()) {
        throw new SetupException(
            fault,
            "Use a version of Resultify that supports this Spring version, or "
                + ResultWords.of(resultMethod).throwing()
                + ".");
      }
      report().warn(Topic.PLACES, fault + ". If it returns an Err, its message counts as handled.");
      return false;
    }
    // Without a factory, Spring refuses the endpoint.
    if (!(ReflectionUtils.getField(field, endpoint)
        instanceof MessageHandlerMethodFactory current)) {
      return false;
    }
    // An endpoint can be registered again after its container was removed.
    MessageHandlerMethodFactory spring =
        current instanceof Factory earlier ? earlier.spring() : current;
    setFactory.accept(new Factory(spring, this, classSendTo, handlers));
    return true;
  }

  private record Factory(
      MessageHandlerMethodFactory spring,
      ResultListeners listeners,
      boolean classSendTo,
      Function<ListenerMethod, ReturnHandler> handlers)
      implements MessageHandlerMethodFactory {

    @Override
    public InvocableHandlerMethod createInvocableHandlerMethod(Object bean, Method method) {
      InvocableHandlerMethod usual = spring.createInvocableHandlerMethod(bean, method);
      ResultMethod found = listeners.find(bean, method);
      if (found == null) {
        return usual;
      }
      listeners.report().installed(Hook.MESSAGE_LISTENER, found.toString());
      ListenerMethod listener =
          new ListenerMethod(found, listeners.beans(), listeners.mode(), classSendTo);
      ReturnHandler handler = new ContainerTransaction(listener, handlers.apply(listener));
      return new InvocableHandlerMethod(usual) {
        @Override
        public @Nullable Object invoke(Message<?> message, @Nullable Object... provided)
            throws Exception {
          Object returned = usual.invoke(message, provided);
          return returned != null ? handler.handle(returned, message, provided) : null;
        }
      };
    }
  }
}
