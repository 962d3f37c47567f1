package io.github.resultify.spring.messaging;

import io.github.resultify.spring.internal.inventory.Place;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * What the {@link RegistrarHook} needs to know of one broker's Spring module.
 *
 * @param registryName the name of Spring's registry bean
 * @param processorName the name of the post-processor that finds the annotated listeners
 * @param codeRegistrations the types of the beans through which an application can make a listener
 *     of a method that has no annotation
 */
record Broker(
    Place place,
    Class<?> registryType,
    String registryName,
    String processorName,
    List<Class<?>> codeRegistrations,
    Endpoints endpoints) {

  /** Prepares the endpoints of methods that can give a Result. */
  interface Endpoints {
    /** Returns what to run once the endpoint has its container, or null if it was left alone. */
    @Nullable Runnable prepare(Object endpoint, Object registry, ResultListeners listeners);
  }
}
