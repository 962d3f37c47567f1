package io.github.resultify.benchmarks.subject;

import static io.github.resultify.Result.err;
import static io.github.resultify.Result.ok;

import io.github.resultify.Result;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.CompilerControl;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.State;

/** A failure that passes ten frames, none of which is inlined. */
@State(Scope.Thread)
public class Frames {

  record Missing(int id) {}

  static final class MissingException extends RuntimeException {}

  private int depth = 10;

  @Benchmark
  public Object framesReturned() {
    return returning(depth);
  }

  @Benchmark
  public Object framesOneBinding() {
    return Result.<Integer, Missing>binding(scope -> ok(scope.bind(returning(depth)) + 1));
  }

  @Benchmark
  public Object framesTenBindings() {
    return binding(depth);
  }

  @Benchmark
  public Object framesThrown() {
    try {
      return throwing(depth);
    } catch (MissingException missing) {
      return missing;
    }
  }

  @CompilerControl(CompilerControl.Mode.DONT_INLINE)
  private static Result<Integer, Missing> returning(int frames) {
    return frames == 0 ? err(new Missing(frames)) : returning(frames - 1).map(n -> n + 1);
  }

  @CompilerControl(CompilerControl.Mode.DONT_INLINE)
  private static Result<Integer, Missing> binding(int frames) {
    return frames == 0
        ? err(new Missing(frames))
        : Result.<Integer, Missing>binding(scope -> ok(scope.bind(binding(frames - 1)) + 1));
  }

  @CompilerControl(CompilerControl.Mode.DONT_INLINE)
  @SuppressWarnings("InfiniteRecursion") // It ends by throwing.
  private static int throwing(int frames) {
    if (frames > 0) {
      return throwing(frames - 1) + 1;
    }
    throw new MissingException();
  }
}
