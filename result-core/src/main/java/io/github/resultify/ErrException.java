package io.github.resultify;

import java.io.IOException;
import java.io.NotSerializableException;
import java.io.ObjectOutputStream;
import java.io.OutputStream;
import java.lang.reflect.Method;
import java.lang.reflect.RecordComponent;
import org.jspecify.annotations.Nullable;

/**
 * Carries the error of an Err as an exception. {@link Result#orThrow} throws it, and the starter
 * answers it as it would answer the Err. Unlike {@link UnwrapException}, it is no sign of a bug.
 *
 * <pre>{@code
 * Result<Integer, String> result = Result.err("sold out");
 * try {
 *   result.orThrow();
 * } catch (ErrException ex) {
 *   errors.add(ex.error()); // "sold out"
 * }
 * }</pre>
 *
 * <p>The message names the error's type and none of its content. The cause is the error, if that is
 * a {@link Throwable}, or the Throwable inside an {@link ErrorWrapper}.
 *
 * @since 0.2.0
 */
public final class ErrException extends RuntimeException {

  private static final long serialVersionUID = 1L;

  /** Ends the search in a wrapper that gives itself as its error. */
  private static final int MAX_WRAPPERS = 256;

  private final @Nullable Object error;

  ErrException(@Nullable Object error) {
    super("Err of " + typeOf(error), causeIn(error));
    this.error = error;
  }

  /**
   * Returns what the Err held. After Java serialization, that is null if it was not serializable.
   */
  public @Nullable Object error() {
    return error;
  }

  /** Retry policies, error handlers and logs look for an exception among the causes. */
  private static @Nullable Throwable causeIn(@Nullable Object error) {
    Object inner = error;
    for (int depth = 0; depth < MAX_WRAPPERS && inner instanceof Record record; depth++) {
      inner = wrappedBy(record);
    }
    return inner instanceof Throwable cause ? cause : null;
  }

  private static @Nullable Object wrappedBy(Record error) {
    if (!error.getClass().isAnnotationPresent(ErrorWrapper.class)) {
      return null;
    }
    RecordComponent[] components = error.getClass().getRecordComponents();
    if (components.length != 1) {
      return null;
    }
    Method accessor = components[0].getAccessor();
    try {
      accessor.trySetAccessible();
      return accessor.invoke(error);
    } catch (ReflectiveOperationException unreadable) {
      // The Err must still be thrown, if without a cause.
      return null;
    }
  }

  private static String typeOf(@Nullable Object error) {
    if (error instanceof Enum<?> constant) {
      return constant.getDeclaringClass().getName();
    }
    return error != null ? error.getClass().getName() : "null";
  }

  /**
   * An error that cannot be serialized is left out, so that the exception can still be sent, as a
   * RabbitMQ listener does.
   */
  private void writeObject(ObjectOutputStream out) throws IOException {
    out.putFields().put("error", isSerializable(error) ? error : null);
    out.writeFields();
  }

  private static boolean isSerializable(@Nullable Object value) throws IOException {
    try (ObjectOutputStream trial =
        new ObjectOutputStream(OutputStream.nullOutputStream()) {
          {
            enableReplaceObject(true);
          }

          /** An error can refer to its exception, which would start another trial. */
          @Override
          protected @Nullable Object replaceObject(Object part) {
            return part instanceof ErrException ? null : part;
          }
        }) {
      trial.writeObject(value);
      return true;
    } catch (NotSerializableException refused) {
      return false;
    }
  }
}
