package io.github.resultify.spring.webflux;

import static java.util.Objects.requireNonNull;

import io.github.resultify.spring.internal.shape.HeldResult;
import io.github.resultify.spring.internal.shape.ResultTypes;
import io.github.resultify.spring.internal.shape.Shape;
import io.github.resultify.spring.internal.shape.Wrapper;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.springframework.core.ReactiveAdapter;
import org.springframework.core.ReactiveAdapterRegistry;
import reactor.core.publisher.Mono;

/**
 * A Result that has come out of a Mono or a future. Spring decides whether and when to subscribe to
 * those, so the Result leaves Spring's writers as this error signal, which no exception handler
 * sees.
 */
final class AsyncResultSignal extends RuntimeException {

  private final transient HeldResult held;
  private final transient List<Object> outer;

  private AsyncResultSignal(HeldResult held, List<Object> outer) {
    super("The handler has given a Result", null, false, false);
    this.held =
        new HeldResult(
            Stream.concat(outer.stream(), held.wrappers().stream()).toList(),
            held.result(),
            held.depth());
    this.outer = outer;
  }

  /** Returns the Result with every entity and optional that was around it. */
  HeldResult held() {
    return held;
  }

  /** Returns the wrappers outside the Mono or future, which Spring has seen by now. */
  List<Object> outer() {
    return outer;
  }

  /** Returns whether a value is a Mono or a future, or an entity or optional of one. */
  static boolean canComeFrom(@Nullable Object value) {
    return sourceIn(value) != null;
  }

  /**
   * Returns a Mono or future like the given one, which fails with this signal when its content is a
   * Result.
   *
   * @param passesOk whether an Ok with a value is unwrapped in place, without a signal
   * @param other is called with any content that is not a Result, or with null if the source is
   *     empty
   */
  static @Nullable Object watch(
      ResultTypes types,
      @Nullable Object value,
      boolean passesOk,
      Consumer<@Nullable Object> other) {
    return watch(types, value, List.of(), passesOk, false, other);
  }

  private static @Nullable Object watch(
      ResultTypes types,
      @Nullable Object value,
      List<Object> outer,
      boolean passesOk,
      boolean passesEmpty,
      Consumer<@Nullable Object> other) {
    HeldResult held = types.heldIn(value);
    if (held != null) {
      if (passesOk && held.result().isOk()) {
        Object plainValue = held.plainValue();
        if ((plainValue != null || passesEmpty) && !canComeFrom(plainValue)) {

          return plainValue;
        }
      }
      throw new AsyncResultSignal(held, outer);
    }
    if (value == null || !canComeFrom(value)) {
      other.accept(value);
      return value;
    }
    Wrapper.Replaceable wrapper =
        (Wrapper.Replaceable) requireNonNull(Wrapper.of(value.getClass()));
    List<Object> around =
        wrapper.timing() == Wrapper.Timing.NOW
            ? Stream.concat(outer.stream(), Stream.of(value)).toList()
            : outer;
    // An entity's body is left empty, unless its type must have a value, as RxJava's Single must.
    boolean emptyBody =
        !outer.isEmpty()
            && wrapper.timing() != Wrapper.Timing.NOW
            && adapterOf(value).supportsEmpty();
    return wrapper.map(
        value,
        content -> watch(types, content, around, passesOk, emptyBody, other),
        Wrapper.Recovery.NONE);
  }

  /**
   * Subscribes to every Mono and future in a value, and gives the value with their contents in
   * their place.
   */
  static Mono<Optional<Object>> await(@Nullable Object value) {
    Object source = sourceIn(value);
    if (value == null || source == null) {
      return Mono.just(Optional.ofNullable(value));
    }
    if (source != value) {
      Wrapper.Replaceable holder =
          (Wrapper.Replaceable) requireNonNull(Wrapper.of(value.getClass()));
      return await(holder.peek(value))
          .map(
              content ->
                  Optional.of(
                      holder.map(value, old -> content.orElse(null), Wrapper.Recovery.NONE)));
    }
    return Mono.from(adapterOf(source).<Object>toPublisher(source))
        .singleOptional()
        .flatMap(content -> await(content.orElse(null)));
  }

  private static ReactiveAdapter adapterOf(Object source) {
    return requireNonNull(
        ReactiveAdapterRegistry.getSharedInstance().getAdapter(source.getClass()));
  }

  private static @Nullable Object sourceIn(@Nullable Object value) {
    Object content = value;
    for (int depth = 0; content != null && depth < Shape.MAX_LAYERS; depth++) {
      Wrapper wrapper = Wrapper.of(content.getClass());
      if (wrapper == null || wrapper.timing() != Wrapper.Timing.NOW) {
        return Wrapper.ofAsync(content.getClass()) != null ? content : null;
      }
      content = wrapper.peek(content);
    }
    return null;
  }
}
