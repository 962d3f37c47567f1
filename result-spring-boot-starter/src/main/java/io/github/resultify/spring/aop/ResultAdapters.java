package io.github.resultify.spring.aop;

import static java.util.Objects.requireNonNull;

import io.github.resultify.spring.internal.SetupException;
import java.lang.invoke.MethodHandles;
import java.lang.reflect.InvocationHandler;
import java.lang.reflect.Method;
import java.lang.reflect.Modifier;
import java.lang.reflect.Proxy;
import java.util.HashMap;
import java.util.Map;
import org.springframework.util.ReflectionUtils;

/**
 * Gives a class that you cannot edit an interface that returns Results. This bean implements {@code
 * Result<Receipt, PaymentError> charge(Card card)} by calling a target's {@code Receipt charge(Card
 * card) throws ...}, and captures its exceptions as {@link Resultify} does.
 *
 * <pre>{@code
 * interface Payments {
 *   Result<Receipt, PaymentError> charge(Card card);
 * }
 *
 * @Bean
 * Payments payments(ResultAdapters adapters, PaymentGateway gateway) {
 *   return adapters.adapt(Payments.class, gateway);
 * }
 * }</pre>
 */
public final class ResultAdapters {

  private final Translators translators;

  ResultAdapters(Translators translators) {
    this.translators = translators;
  }

  /**
   * Implements the view by calling the target's methods of the same names and parameters. A view
   * method that returns no Result is passed straight through, a default method runs as written, and
   * {@code @Resultify} on the view narrows what is captured.
   *
   * @throws IllegalStateException if a method has no match, or the target declares a checked
   *     exception that the view neither captures nor declares
   */
  public <I> I adapt(Class<I> view, Object target) {
    requireNonNull(target, "target");
    if (!view.isInterface()) {
      throw new SetupException(
          view.getName() + " is not an interface",
          "Declare the view as an interface whose methods return Result.");
    }
    Map<Method, InvocationHandler> calls = new HashMap<>();
    for (Method method : view.getMethods()) {
      if (method.isDefault()) {
        calls.put(method, defaultCall(method));
      } else if (!Modifier.isStatic(method.getModifiers())
          && !ReflectionUtils.isObjectMethod(method)) {
        calls.put(method, new AdaptedMethod(view, method, target, translators));
      }
    }
    InvocationHandler objectMethods =
        (proxy, method, arguments) ->
            switch (method.getName()) {
              case "equals" -> proxy == arguments[0];
              case "hashCode" -> System.identityHashCode(proxy);
              default -> view.getName() + " adapting " + target;
            };
    return view.cast(
        Proxy.newProxyInstance(
            view.getClassLoader(),
            new Class<?>[] {view},
            (proxy, method, arguments) ->
                calls.getOrDefault(method, objectMethods).invoke(proxy, method, arguments)));
  }

  /** {@code InvocationHandler.invokeDefault} refuses an interface that is not public. */
  private static InvocationHandler defaultCall(Method method) {
    Class<?> owner = method.getDeclaringClass();
    if (Modifier.isPublic(owner.getModifiers())) {
      return InvocationHandler::invokeDefault;
    }
    return (proxy, invoked, arguments) ->
        MethodHandles.privateLookupIn(owner, MethodHandles.lookup())
            .unreflectSpecial(method, owner)
            .asFixedArity()
            .bindTo(proxy)
            .invokeWithArguments(arguments != null ? arguments : new Object[0]);
  }
}
