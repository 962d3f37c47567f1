package io.github.resultify.spring.cache;

/** The values of {@code result.cache.store}. */
enum CacheStore {
  /** The Ok is stored. */
  RESULT,
  /** The value of the Ok is stored, as a method without a Result would store it. */
  VALUE
}
