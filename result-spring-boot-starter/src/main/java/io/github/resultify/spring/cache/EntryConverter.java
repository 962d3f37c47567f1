package io.github.resultify.spring.cache;

import io.github.resultify.Result;
import io.github.resultify.spring.internal.advice.ErrAsException;
import io.github.resultify.spring.internal.inventory.ResultMethod;
import io.github.resultify.spring.internal.shape.NoValue;
import io.github.resultify.spring.internal.shape.ResultTypes;
import io.github.resultify.spring.internal.shape.Shape;
import io.github.resultify.spring.internal.shape.Wrapper;
import io.github.resultify.spring.transaction.CommitOnErr;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.CompletionStage;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;
import org.springframework.core.KotlinDetector;
import org.springframework.core.ReactiveAdapterRegistry;

/**
 * Converts between the Result that one method declares and its cache entries. An entry is an Ok or
 * a plain value, since methods without a Result may share the cache.
 *
 * <p>Even with {@code value}, the whole Ok is stored in three cases. The method is declared as
 * {@code Object} or an unbound type variable. Or the value is a Result, a future or a reactive
 * type, in which case plain entries cannot be read either. Or the Ok holds null and is inside an
 * {@code Optional}.
 */
final class EntryConverter {

  /** The annotation lets {@code @CacheEvict} run, as it does when a method returns null. */
  @CommitOnErr
  private record NoResult() {}

  /**
   * Replaces a null that the method returned instead of a Result. It is an Err so that it is not
   * cached: a cached null would be read back as an Ok of null.
   */
  private static final Result<?, ?> NO_RESULT = Result.err(new NoResult());

  private final ResultMethod method;
  private final ResultTypes types;
  private final Shape shape;
  private final Class<?> valueType;
  private final boolean storesValue;
  private final boolean readsCache;
  private final boolean suspending;

  /** In an {@code Optional<Result>}, null means that the Optional is empty. */
  private final boolean inOptional;

  private EntryConverter(
      ResultMethod method, ResultTypes types, CacheStore store, boolean readsCache) {
    this.method = method;
    this.types = types;
    this.shape = method.shape();
    this.valueType = method.result().value().toClass();
    this.storesValue = store == CacheStore.VALUE;
    this.readsCache = readsCache;
    this.suspending = KotlinDetector.isSuspendingFunction(method.method());
    List<Shape.Layer> layers = shape.layers();
    this.inOptional =
        !layers.isEmpty() && layers.get(layers.size() - 1).declared() == Optional.class;
  }

  /**
   * Returns the converter of a method, or null if its entries stay as they are. A method that is
   * declared as Object has none, because nothing would tell whether a plain entry stands for an Ok.
   * A method that declares a type from {@code result.types} has none either, because the starter
   * cannot build that type.
   */
  static @Nullable EntryConverter of(
      ResultMethod method, ResultTypes types, CacheStore store, boolean readsCache) {
    return method.isDeclared()
            && !method.declaresNamedType()
            && method.shape().isReplaceable()
            && ErrAsException.reaches(method)
            && (readsCache || store == CacheStore.VALUE)
        ? new EntryConverter(method, types, store, readsCache)
        : null;
  }

  Call newCall() {
    return new Call();
  }

  /** The two conversions of one call. */
  final class Call {

    private volatile boolean gaveNull;

    /** Converts what the method returned to what Spring's interceptor is to store. */
    @Nullable Object toEntry(@Nullable Object returned) {
      return types.errIn(returned) != null ? returned : map(returned, this::entryOf);
    }

    /** Converts what Spring's interceptor returned to what the method declares. */
    @Nullable Object toResult(@Nullable Object returned) {
      return map(returned, this::resultOf);
    }

    private @Nullable Object entryOf(@Nullable Object content) {
      gaveNull = content == null;
      if (content == null) {
        return readsCache && !inOptional ? NO_RESULT : null;
      }
      return storesValue && content instanceof Result.Ok<?, ?> ok ? valueOf(ok) : content;
    }

    private @Nullable Object resultOf(@Nullable Object entry) {
      if (entry == NO_RESULT || (entry == null && (gaveNull || inOptional))) {
        return null;
      }
      if (entry instanceof Result<?, ?>) {
        return entry;
      }
      // Spring stores the content of an Optional, and null for Kotlin's Unit.
      if (valueType == Optional.class && !(entry instanceof Optional<?>)) {
        return Result.ok(Optional.ofNullable(entry));
      }
      // A method without a Result would fail with this exception too. Inside an Ok, an entry of the
      // wrong type would go unnoticed and could reach a client.
      if (entry != null && !valueType.isInstance(entry)) {
        throw new ClassCastException(
            "%s returns an Ok of %s, but its cache entry is a %s. Give the method a cache or keys of its own, or check the cache's serializer"
                .formatted(method, valueType.getName(), entry.getClass().getName()));
      }
      return Result.<@Nullable Object, Object>ok(
          entry == null && NoValue.is(valueType) ? NoValue.of(valueType) : entry);
    }
  }

  /** Returns the value of an Ok, or the Ok itself if it could not be built again from the entry. */
  private @Nullable Object valueOf(Result.Ok<?, ?> ok) {
    Object value = ok.value();
    if (value == null || NoValue.is(value.getClass())) {
      return inOptional ? ok : null;
    }
    // Spring would store what a future or a publisher gives, and not the value itself.
    boolean ambiguous =
        types.heldIn(value) != null
            || (inOptional && value instanceof Optional<?>)
            || value instanceof CompletionStage<?>
            || ReactiveAdapterRegistry.getSharedInstance().getAdapter(value.getClass()) != null;
    return ambiguous ? ok : value;
  }

  private @Nullable Object map(@Nullable Object value, UnaryOperator<@Nullable Object> step) {
    List<Shape.Layer> layers = shape.layers();
    // On a hit, Spring gives a suspending function the entry without a Mono around it.
    boolean bare = suspending && !layers.isEmpty() && !layers.get(0).declared().isInstance(value);
    return (bare ? new Shape(layers.subList(1, layers.size()), shape.content()) : shape)
        .map(value, step, Wrapper.Recovery.NONE);
  }
}
