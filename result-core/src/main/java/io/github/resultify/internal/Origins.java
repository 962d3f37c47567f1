package io.github.resultify.internal;

import static java.util.stream.Collectors.joining;

import java.lang.ref.Reference;
import java.lang.ref.ReferenceQueue;
import java.lang.ref.WeakReference;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * Remembers where each Err was made, while that is switched on. An Err is a record of its error
 * alone, so the frames are kept beside it: they are never serialized, and they go when the Err
 * does. An origin has eight frames, and survives {@code mapErr}, {@code binding}, an Action and
 * {@code orThrow()}.
 */
public final class Origins {

  public static final String PROPERTY = "result.origins.enabled";

  private static final int MAX_FRAMES = 8;

  private static final Pattern OWN_CLASSES =
      Pattern.compile(
          "io\\.github\\.resultify\\.(Result|ResultCollectors|ResultFunctions|Accumulation|Binding|Catching|Combining|action\\.(Action|Pipeline|Run)|internal\\.Origins)(\\$.*)?");

  /**
   * Proxy frames are skipped, or they would crowd out the application's in an Err that
   * {@code @Resultify} makes.
   */
  private static final Pattern PROXY_CLASSES =
      Pattern.compile(
          "io\\.github\\.resultify\\.spring\\.aop\\.(CaptureRule|ResultifiedClass)|org\\.springframework\\.aop\\..*");

  private static final Map<Key, List<StackTraceElement>> FRAMES = new ConcurrentHashMap<>();
  private static final ReferenceQueue<Object> COLLECTED = new ReferenceQueue<>();

  /** The system property is for tests without an application context. */
  private static int users = Boolean.getBoolean(PROPERTY) ? 1 : 0;

  private Origins() {}

  /** Switches recording on until {@link #stop} has been called as often. */
  public static synchronized void start() {
    users++;
  }

  public static synchronized void stop() {
    if (--users == 0) {
      FRAMES.clear();
    }
  }

  /**
   * Reads the switch without a lock, as every Err passes here. At worst, one that races with it has
   * no origin.
   */
  public static void record(Object err) {
    if (users > 0) {
      put(err, callers());
    }
  }

  /**
   * Drops the origin of an Err that was converted from another result type, as the failure arose
   * elsewhere.
   */
  public static void forget(Object err) {
    if (users > 0) {
      FRAMES.remove(new Key(err, null));
    }
  }

  /**
   * Copies the origin of an Err to the Err or exception that replaces it, and returns the
   * replacement.
   */
  public static <T> T passOn(Object err, T successor) {
    if (users > 0) {
      List<StackTraceElement> frames = of(err);
      if (!frames.isEmpty()) {
        put(successor, frames);
      }
    }
    return successor;
  }

  /**
   * Returns the frames of an Err or of its exception, innermost first; none if it has no known
   * origin.
   */
  public static List<StackTraceElement> of(Object err) {
    return FRAMES.isEmpty() ? List.of() : FRAMES.getOrDefault(new Key(err, null), List.of());
  }

  /** Returns the frames as lines to append to a message, or the empty string. */
  public static String describe(List<StackTraceElement> frames) {
    String indent = System.lineSeparator() + "\tat ";
    return frames.isEmpty()
        ? ""
        : frames.stream()
            .map(StackTraceElement::toString)
            .collect(joining(indent, System.lineSeparator() + "The Err was made" + indent, ""));
  }

  private static void put(Object err, List<StackTraceElement> frames) {
    for (Reference<?> gone = COLLECTED.poll(); gone != null; gone = COLLECTED.poll()) {
      FRAMES.remove((Key) gone);
    }
    FRAMES.put(new Key(err, COLLECTED), frames);
  }

  private static List<StackTraceElement> callers() {
    return StackWalker.getInstance()
        .walk(
            frames ->
                frames
                    .filter(frame -> !OWN_CLASSES.matcher(frame.getClassName()).matches())
                    .filter(frame -> !PROXY_CLASSES.matcher(frame.getClassName()).matches())
                    .limit(MAX_FRAMES)
                    .map(StackWalker.StackFrame::toStackTraceElement)
                    .toList());
  }

  /** By identity, since equal Errs come from different places. */
  private static final class Key extends WeakReference<Object> {

    private final int hash;

    Key(Object err, @Nullable ReferenceQueue<Object> queue) {
      super(err, queue);
      this.hash = System.identityHashCode(err);
    }

    @Override
    public boolean equals(@Nullable Object other) {
      Object err = get();
      return this == other || (err != null && other instanceof Key key && key.refersTo(err));
    }

    @Override
    public int hashCode() {
      return hash;
    }
  }
}
