package io.github.resultify.spring.interop;

/** A home-made type: a class with a flag. */
final class Outcome<T, E> {

  private final boolean success;
  private final T value;
  private final E error;

  Outcome(boolean success, T value, E error) {
    this.success = success;
    this.value = value;
    this.error = error;
  }

  public boolean isSuccess() {
    return success;
  }

  public T getValue() {
    return value;
  }

  public E getError() {
    return error;
  }
}
