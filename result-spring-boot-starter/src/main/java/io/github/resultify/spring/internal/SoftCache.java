package io.github.resultify.spring.internal;

import java.util.Map;
import java.util.function.Function;
import org.springframework.util.ConcurrentReferenceHashMap;

/**
 * A cache for values that are worked out once and read on every request. Its entries go when memory
 * is short, so a static one does not keep the classes of a restarted application alive.
 */
public final class SoftCache<K, V> {

  private final Map<K, V> values = new ConcurrentReferenceHashMap<>();
  private final Function<K, V> compute;

  public SoftCache(Function<K, V> compute) {
    this.compute = compute;
  }

  /**
   * Two threads may both compute a value. The map's computeIfAbsent would take a lock even for a
   * known key.
   */
  public V get(K key) {
    V value = values.get(key);
    if (value == null) {
      value = compute.apply(key);
      values.put(key, value);
    }
    return value;
  }
}
