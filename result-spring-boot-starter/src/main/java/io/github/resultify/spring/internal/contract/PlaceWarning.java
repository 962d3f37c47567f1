package io.github.resultify.spring.internal.contract;

import io.github.resultify.spring.internal.inventory.Place;
import io.github.resultify.spring.internal.inventory.ResultMethod;
import io.github.resultify.spring.internal.inventory.ResultWords;
import io.github.resultify.spring.internal.shape.Shape;
import io.github.resultify.spring.internal.shape.Wrapper;
import java.util.List;
import java.util.Set;
import java.util.function.Predicate;
import java.util.function.Supplier;
import org.springframework.context.ApplicationContext;
import org.springframework.util.function.SingletonSupplier;

/**
 * A warning for methods whose Err a framework would take for a success.
 *
 * @param applies which of the methods at the places it is for
 * @param consequence what happens to an Err
 * @param remedy what to change
 */
record PlaceWarning(
    Set<Place> places, Predicate<ResultMethod> applies, String consequence, String remedy) {

  /** In a remedy, this stands for the way to throw, which depends on the result type. */
  private static final String THROWING = "{throwing}";

  private static final String THROW = "Return the bare value, and " + THROWING;

  private static final String VOID = "Make the method void, and " + THROWING;

  /** INIT and DESTROY also apply to the init and destroy methods of a bean definition. */
  static final PlaceWarning INIT =
      always(Place.POST_CONSTRUCT, "Spring ignores it, and the bean counts as initialized", VOID);

  static final PlaceWarning DESTROY =
      always(Place.PRE_DESTROY, "Spring ignores it, and logs no failure to destroy the bean", VOID);

  PlaceWarning(Place place, Predicate<ResultMethod> applies, String consequence, String remedy) {
    this(Set.of(place), applies, consequence, remedy);
  }

  boolean isFor(ResultMethod method) {
    for (Place place : places) {
      if (method.isAt(place)) {
        return applies.test(method);
      }
    }
    return false;
  }

  String advice(ResultWords words) {
    return words.ifItFails(consequence) + " " + remedy.replace(THROWING, words.throwing()) + ".";
  }

  /** Returns the warnings of an application. Of several that fit a method, each is reported. */
  static List<PlaceWarning> allIn(ApplicationContext context) {
    Predicate<ResultMethod> onDemand = method -> method.shape().has(Wrapper.Timing.ON_DEMAND);
    return List.of(
        unsupported(
            Place.MESSAGE_MAPPING,
            context,
            "its message counts as handled, and it may be sent as a reply"),
        unsupported(Place.EVENT_LISTENER, context, "its event counts as handled"),
        unsupported(Place.SCHEDULED, context, "the run counts as a success"),
        new PlaceWarning(
            Set.of(Place.MESSAGE_MAPPING, Place.EVENT_LISTENER, Place.SCHEDULED),
            method ->
                Wrapper.of(method.valueType().toClass()) instanceof Wrapper.Replaceable inner
                    && inner.timing() != Wrapper.Timing.NOW,
            "it counts as a failure, but a later failure of the future inside a success may not",
            "Turn it inside out, so that the future is the outer type"),
        new PlaceWarning(
            Place.ASYNC,
            method -> method.shape().layers().isEmpty(),
            "nobody learns of it, as Spring refuses every call of an @Async method with this return type",
            "Return it in a CompletableFuture"),
        unsupported(
            Place.GRAPHQL, context, "GraphQL takes it for the field's value, and reports no error"),
        always(Place.INTEGRATION, "it travels on as an ordinary payload", THROW),
        always(
            Place.STOMP_SUBSCRIPTION, "it is sent to the subscriber as an ordinary payload", THROW),
        always(Place.GRAPHQL_ENTITY, "GraphQL takes it for the entity", THROW),
        always(Place.DGS, "DGS takes it for the field's value", THROW),
        always(Place.AI_TOOL, "the model gets it as the output of a successful tool call", THROW),
        always(Place.MCP, "MCP does not report it as the call's error", THROW),
        always(
            Place.DATA_REST_HANDLER, "Spring Data REST ignores it, and the request goes on", VOID),
        always(Place.SHELL_COMMAND, "the command counts as a success", THROW),
        always(Place.SOAP_ENDPOINT, "Spring Web Services makes no SOAP fault of it", THROW),
        always(Place.JMX_OPERATION, "the JMX operation counts as a success", THROW),
        new PlaceWarning(
            Place.MODEL_ATTRIBUTE,
            // On a handler, @ModelAttribute only names the value of an Ok.
            method -> !method.isRequestHandler(),
            "it is put into the model, and the handler still runs",
            THROW),
        INIT,
        DESTROY,
        always(Place.JAX_RS, "JAX-RS sends it with the status 200", THROW),
        always(
            Place.FEIGN,
            "Feign throws instead; nor can it read a bare value as a success",
            "Return the bare value, or a Result from an @HttpExchange interface"),
        woven(
            Place.TRANSACTIONAL,
            context.containsBean(
                "org.springframework.transaction.config.internalTransactionAspect"),
            "its transaction commits"),
        woven(
            Place.CACHING,
            context.containsBean("org.springframework.cache.config.internalCacheAspect"),
            "it is cached"),
        woven(
            Place.JCACHE,
            context.containsBean("org.springframework.cache.config.internalJCacheAspect"),
            "it is cached"),
        new PlaceWarning(
            Place.TRANSACTIONAL,
            onDemand.and(isUnsupported(Place.TRANSACTIONAL, context)),
            "its transaction commits, as it does not wait for the outcome",
            "Use a reactive transaction manager, or put @Transactional on a blocking method that returns it bare"),
        new PlaceWarning(
            Place.CACHING,
            method -> isPendingAfter(method, awaitedLayers(method)),
            "one that comes after the method has returned stays in the cache",
            "Return it bare, or in a CompletableFuture"),
        new PlaceWarning(
            Place.JCACHE,
            method -> isPendingAfter(method, 0),
            "one that comes after the method has returned stays in the cache",
            "Use @Cacheable, or return it bare"));
  }

  private static PlaceWarning unsupported(
      Place place, ApplicationContext context, String consequence) {
    return new PlaceWarning(place, isUnsupported(place, context), consequence, THROW);
  }

  private static Predicate<ResultMethod> isUnsupported(Place place, ApplicationContext context) {
    Supplier<List<PlaceSupport>> all =
        SingletonSupplier.of(() -> context.getBeanProvider(PlaceSupport.class).stream().toList());
    return method ->
        all.get().stream()
            .noneMatch(support -> support.place() == place && support.methods().test(method));
  }

  private static PlaceWarning always(Place place, String consequence, String remedy) {
    return new PlaceWarning(place, method -> true, consequence, remedy);
  }

  private static PlaceWarning woven(Place place, boolean weaving, String consequence) {
    return new PlaceWarning(
        place,
        method -> weaving,
        consequence + ", as the advice is woven in",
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
