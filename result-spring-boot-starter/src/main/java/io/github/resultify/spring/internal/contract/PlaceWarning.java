package io.github.resultify.spring.internal.contract;

import io.github.resultify.spring.internal.shape.ResultMethod;
import io.github.resultify.spring.internal.shape.Shape;
import io.github.resultify.spring.internal.shape.Wrapper;
import java.util.List;
import java.util.Set;
import java.util.function.Predicate;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.springframework.context.ApplicationContext;
import org.springframework.util.function.SingletonSupplier;

/**
 * Where a framework takes what a method returns, and the starter cannot make it see an Err.
 *
 * @param annotations by name; one of them must be on the method, or if it is inherited, on the
 *     class
 * @param applies what else must hold
 * @param fate what happens to an Err
 */
record PlaceWarning(
    Set<String> annotations, Predicate<ResultMethod> applies, String fate, String mend) {

  private static final String THROW = "Return the bare value, by ending the Result with orThrow()";

  private static final String MESSAGE_MAPPING =
      "org.springframework.messaging.handler.annotation.MessageMapping";

  private static final String EVENT_LISTENER = "org.springframework.context.event.EventListener";

  private static final String SCHEDULED = "org.springframework.scheduling.annotation.Scheduled";

  private static final String FEIGN = "org.springframework.cloud.openfeign.FeignClient";

  private static final Set<String> TRANSACTIONAL =
      Set.of(
          "org.springframework.transaction.annotation.Transactional",
          "jakarta.transaction.Transactional");

  private static final Set<String> CACHING =
      Set.of(
          "org.springframework.cache.annotation.Cacheable",
          "org.springframework.cache.annotation.CachePut",
          "org.springframework.cache.annotation.CacheEvict",
          "org.springframework.cache.annotation.Caching");

  private static final Set<String> JCACHE = Set.of("javax.cache.annotation.CacheResult");

  /** Returns whether the annotation on a class stands for all of its methods. */
  boolean isInherited() {
    return annotations.equals(TRANSACTIONAL)
        || annotations.equals(CACHING)
        || annotations.contains(FEIGN);
  }

  /** Returns the places of an application. Of several that fit a method, each is reported. */
  static List<PlaceWarning> allIn(ApplicationContext context) {
    Predicate<ResultMethod> onDemand = method -> method.shape().has(Wrapper.Timing.ON_DEMAND);
    return List.of(
        new PlaceWarning(
            Set.of(MESSAGE_MAPPING),
            unless(PlaceSupport.Kind.MESSAGES, context),
            "its message counts as handled, and the Err may be sent as a reply",
            THROW),
        new PlaceWarning(
            Set.of(EVENT_LISTENER),
            unless(PlaceSupport.Kind.EVENTS, context),
            "its event counts as handled",
            THROW),
        new PlaceWarning(
            Set.of(SCHEDULED),
            unless(PlaceSupport.Kind.SCHEDULES, context),
            "the run counts as a success",
            THROW),
        new PlaceWarning(
            Set.of(MESSAGE_MAPPING, EVENT_LISTENER, SCHEDULED),
            method ->
                Wrapper.of(method.result().value().toClass()) instanceof Wrapper.Replaceable inner
                    && inner.timing() != Wrapper.Timing.NOW,
            "it counts as a failure, but a later failure of the future inside an Ok may not",
            "Turn it inside out, so that the future holds the Result"),
        new PlaceWarning(
            Set.of("org.springframework.scheduling.annotation.Async"),
            method -> method.shape().layers().isEmpty(),
            "nobody learns of it, as Spring refuses every call of an @Async method with this return type",
            "Return a CompletableFuture<Result<T, E>>"),
        new PlaceWarning(
            Set.of(
                "org.springframework.graphql.data.method.annotation.SchemaMapping",
                "org.springframework.graphql.data.method.annotation.BatchMapping"),
            unless(PlaceSupport.Kind.GRAPHQL, context),
            "GraphQL takes it for the field's value, and reports no error",
            THROW),
        new PlaceWarning(
            Stream.of("ServiceActivator", "Transformer")
                .map("org.springframework.integration.annotation."::concat)
                .collect(Collectors.toSet()),
            method -> true,
            "it travels on as an ordinary payload",
            THROW),
        always("jakarta.ws.rs.HttpMethod", "JAX-RS sends it with the status 200", THROW),
        always(
            FEIGN,
            "Feign throws instead; nor can it read a bare value as an Ok",
            "Use an @HttpExchange interface, or return the bare value"),
        woven(
            TRANSACTIONAL,
            context.containsBean(
                "org.springframework.transaction.config.internalTransactionAspect"),
            "its transaction commits"),
        woven(
            CACHING,
            context.containsBean("org.springframework.cache.config.internalCacheAspect"),
            "it is cached"),
        woven(
            JCACHE,
            context.containsBean("org.springframework.cache.config.internalJCacheAspect"),
            "it is cached"),
        new PlaceWarning(
            TRANSACTIONAL,
            onDemand.and(unless(PlaceSupport.Kind.LATE_TRANSACTIONS, context)),
            "its transaction commits, as it does not wait for the Result",
            "Use a reactive transaction manager, or put @Transactional on a blocking method that returns a bare Result"),
        new PlaceWarning(
            CACHING,
            method -> isPendingAfter(method, awaitedLayers(method)),
            "one that comes after the method has returned stays in the cache",
            "Return a CompletableFuture<Result<T, E>> or a bare Result"),
        new PlaceWarning(
            JCACHE,
            method -> isPendingAfter(method, 0),
            "one that comes after the method has returned stays in the cache",
            "Use @Cacheable, or return a bare Result"));
  }

  private static Predicate<ResultMethod> unless(
      PlaceSupport.Kind kind, ApplicationContext context) {
    Supplier<List<PlaceSupport>> all =
        SingletonSupplier.of(() -> context.getBeanProvider(PlaceSupport.class).stream().toList());
    return method ->
        all.get().stream()
            .noneMatch(support -> support.kind() == kind && support.methods().test(method));
  }

  private static PlaceWarning always(String annotation, String fate, String mend) {
    return new PlaceWarning(Set.of(annotation), method -> true, fate, mend);
  }

  private static PlaceWarning woven(Set<String> annotations, boolean weaving, String fate) {
    return new PlaceWarning(
        annotations,
        method -> weaving,
        fate + ", as the advice is woven in",
        "Use proxies, not mode = ASPECTJ");
  }

  /** Spring's cache waits for an outermost stage or Mono. */
  private static int awaitedLayers(ResultMethod method) {
    List<Shape.Layer> layers = method.shape().layers();
    return !layers.isEmpty()
            && layers.get(0).wrapper() instanceof Wrapper.Replaceable first
            && first.timing() != Wrapper.Timing.NOW
        ? 1
        : 0;
  }

  private static boolean isPendingAfter(ResultMethod method, int layers) {
    return method.shape().layers().stream()
        .skip(layers)
        .anyMatch(layer -> layer.wrapper().timing() == Wrapper.Timing.LATER);
  }
}
