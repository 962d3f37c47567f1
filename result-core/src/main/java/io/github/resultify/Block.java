package io.github.resultify;

import org.jspecify.annotations.Nullable;

/** One run of a block that an Err can leave early, as in {@link Result#binding}. */
abstract class Block {

  /**
   * Null once the block has ended. Not volatile: another thread may read a stale value, but that
   * value is never the reading thread.
   */
  private @Nullable Thread owner = Thread.currentThread();

  /** Throws unless the block is running on this thread. */
  final void requireRunning(String rule) {
    if (!Thread.currentThread().equals(owner)) {
      throw new IllegalStateException(rule);
    }
  }

  final void end() {
    owner = null;
  }

  /** Returns what to throw in order to leave this block. */
  final Error exit() {
    return new Exit(this);
  }

  /** Code in between may have wrapped the exit, as a future does. */
  final boolean isOwnExit(Throwable thrown) {
    Throwable current = thrown;
    for (int depth = 0; current != null && depth < 64; depth++) {
      if (current instanceof Exit exit) {
        return exit.block == this;
      }
      current = current.getCause();
    }
    return false;
  }

  /** An Error, so that neither {@code catch (Exception e)} nor {@code Result.from} stops it. */
  private static final class Exit extends Error {
    private final transient Block block;

    Exit(Block block) {
      super("Leaves a Result.binding or Result.accumulating block; rethrow it", null, false, false);
      this.block = block;
    }
  }
}
