package io.github.resultify.spring.internal.contract;

import io.github.resultify.spring.internal.inventory.Place;
import io.github.resultify.spring.internal.inventory.ResultInventory;
import io.github.resultify.spring.internal.inventory.ResultMethod;
import io.github.resultify.spring.internal.inventory.StartUpReport.Topic;
import java.lang.reflect.Proxy;
import java.util.stream.Stream;
import org.springframework.core.env.Environment;

/** Warns of each method where the starter would have to build a type that it can only read. */
record NamedTypeCheck(ResultInventory inventory, Environment environment) {

  void run() {
    if (!inventory.types().views().isEmpty()) {
      inventory.methodsOfBeans().stream()
          .filter(ResultMethod::declaresNamedType)
          .forEach(this::check);
    }
  }

  private void check(ResultMethod method) {
    // On the method itself, the annotation has stopped start-up by now.
    if (method.annotation("io.github.resultify.spring.aop.Resultify").isPresent()) {
      warn(
          method,
          "the @Resultify of its class does not capture its exceptions. Catch them in the method");
    }
    if ((Proxy.isProxyClass(method.owner()) || method.owner().isInterface())
        && method
            .annotation("org.springframework.web.service.annotation.HttpExchange")
            .isPresent()) {
      warn(
          method,
          "this HTTP client throws for an error, and reads a body as the whole type. Declare the bare value");
    }
    if ("value".equalsIgnoreCase(environment.getProperty("result.cache.store"))
        && isCached(method)) {
      warn(
          method,
          "its cache stores the whole object despite result.cache.store=value, and a plain entry fails the call. Give the method a cache of its own");
    }
    if (method
        .annotation("org.springframework.security.authorization.method.AuthorizeReturnObject")
        .isPresent()) {
      warn(
          method,
          "@AuthorizeReturnObject cannot put a proxy in place of its value. Protect the value with an AuthorizationProxyFactory");
    }
  }

  private static boolean isCached(ResultMethod method) {
    return method.isAt(Place.JCACHE)
        || Stream.of("Cacheable", "CachePut", "Caching")
            .anyMatch(
                name ->
                    method.annotation("org.springframework.cache.annotation." + name).isPresent());
  }

  private void warn(ResultMethod method, String consequenceAndRemedy) {
    inventory
        .report()
        .warn(
            Topic.PLACES,
            method
                + " returns "
                + method.shape().content().toClass().getName()
                + ", which Resultify reads but cannot build. So "
                + consequenceAndRemedy
                + ", or return a Result.");
  }
}
