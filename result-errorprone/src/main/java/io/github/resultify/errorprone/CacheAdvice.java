package io.github.resultify.errorprone;

import com.google.errorprone.VisitorState;
import com.sun.tools.javac.code.Attribute;
import com.sun.tools.javac.code.Symbol.MethodSymbol;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;

/** One of Spring's or JCache's cache annotations. It has no caches if its class names them. */
record CacheAdvice(String annotation, List<String> caches) implements Advice {

  private static final Set<String> ANNOTATIONS =
      Set.of(
          "org.springframework.cache.annotation.Cacheable",
          "org.springframework.cache.annotation.CachePut",
          "org.springframework.cache.annotation.CacheEvict",
          "org.springframework.cache.annotation.Caching",
          "javax.cache.annotation.CacheResult",
          "javax.cache.annotation.CachePut",
          "javax.cache.annotation.CacheRemove",
          "javax.cache.annotation.CacheRemoveAll");

  static List<CacheAdvice> of(MethodSymbol method, VisitorState state) {
    return MergedAnnotation.find(ANNOTATIONS, method, method.owner, state).stream()
        .flatMap(
            found ->
                found.simpleName().equals("Caching")
                    ? found
                        .values("cacheable", "put", "evict")
                        .map(nested -> MergedAnnotation.of((Attribute.Compound) nested))
                    : Stream.of(found))
        .map(
            found ->
                new CacheAdvice(
                    found.simpleName(), found.texts("value", "cacheNames", "cacheName").toList()))
        .toList();
  }

  /**
   * A caller that is cached itself does not need the cached value, and one that updates a cache
   * wants a fresh one. A lost update is made up for only by an update of the same caches.
   */
  @Override
  public boolean isCoveredBy(List<Advice> caller, VisitorState state) {
    List<CacheAdvice> outer =
        caller.stream()
            .filter(CacheAdvice.class::isInstance)
            .map(CacheAdvice.class::cast)
            .filter(other -> reads() || !other.reads())
            .toList();
    return !outer.isEmpty()
        && (reads()
            || caches.stream()
                .allMatch(cache -> outer.stream().anyMatch(other -> other.mayUse(cache))));
  }

  private boolean reads() {
    return annotation.equals("Cacheable") || annotation.equals("CacheResult");
  }

  private boolean mayUse(String cache) {
    return caches.isEmpty() || caches.contains(cache);
  }

  @Override
  public String loss() {
    return "@"
        + annotation
        + (reads() ? ", so the cache is not used" : ", so the cache keeps its old entries");
  }
}
