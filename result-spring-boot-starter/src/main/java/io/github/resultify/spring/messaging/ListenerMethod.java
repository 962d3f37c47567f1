package io.github.resultify.spring.messaging;

import static java.util.Objects.requireNonNull;
import static org.springframework.context.ConfigurableApplicationContext.ENVIRONMENT_BEAN_NAME;

import io.github.resultify.spring.internal.advice.ErrAsException;
import io.github.resultify.spring.internal.inventory.ResultInventory;
import io.github.resultify.spring.internal.inventory.ResultMethod;
import io.github.resultify.spring.internal.inventory.StartUpReport;
import io.github.resultify.spring.internal.inventory.StartUpReport.Topic;
import io.github.resultify.spring.internal.shape.HeldResult;
import io.github.resultify.spring.internal.shape.ResultTypes;
import io.github.resultify.spring.internal.shape.Wrapper;
import io.github.resultify.spring.transaction.CommitOnErr;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.BiFunction;
import org.jspecify.annotations.Nullable;
import org.springframework.beans.factory.config.ConfigurableListableBeanFactory;
import org.springframework.core.annotation.AnnotatedElementUtils;
import org.springframework.core.env.Environment;
import org.springframework.messaging.handler.annotation.SendTo;

/**
 * A listener method that can give a Result, with the reply rules that all brokers share.
 *
 * <p>The listener acts as under {@code value} if {@code @SendTo} resolves to no destination, or
 * RabbitMQ's reply address is empty. An Ok that holds a Kafka {@code Message} with a topic header,
 * or a {@code JmsResponse}, is always sent to that destination without the Result.
 */
final class ListenerMethod {

  private final ResultMethod method;
  private final ErrAsException rule;
  private final ReplyMode mode;
  private final StartUpReport report;
  private volatile boolean repliesByDefault;
  private final @Nullable SendToDestination sendTo;
  private final Set<String> warned = ConcurrentHashMap.newKeySet();

  ListenerMethod(
      ResultMethod method,
      ConfigurableListableBeanFactory beans,
      ReplyMode mode,
      boolean classSendTo) {
    this.method = method;
    this.mode = mode;
    this.repliesByDefault =
        !ReplyMode.isSetIn(beans.getBean(ENVIRONMENT_BEAN_NAME, Environment.class));
    this.report = ResultInventory.of(beans).report();
    this.rule =
        requireNonNull(
            ErrAsException.of(
                ResultInventory.of(beans), method.method(), method.owner(), CommitOnErr.class));
    SendTo annotation = AnnotatedElementUtils.findMergedAnnotation(method.method(), SendTo.class);
    if (annotation == null && classSendTo) {
      annotation = AnnotatedElementUtils.findMergedAnnotation(method.owner(), SendTo.class);
    }
    this.sendTo = annotation != null ? new SendToDestination(annotation, beans) : null;
  }

  ResultMethod method() {
    return method;
  }

  ResultTypes types() {
    return rule.types();
  }

  ErrAsException rule() {
    return rule;
  }

  @Nullable SendToDestination sendTo() {
    return sendTo;
  }

  /**
   * A Kotlin value class is never the reply. It often has no box, and Jackson writes a box as an
   * empty object or shows Kotlin's internals. Its listener replies with the value.
   */
  boolean repliesWithResult() {
    return mode == ReplyMode.RESULT && !types().isValueClass(method.shape().content().toClass());
  }

  /** Also asks the returned object, for a method whose signature does not show its type. */
  boolean repliesWith(Object content) {
    Object original = types().originalIn(content);
    return repliesWithResult() && (original == null || !types().isValueClass(original.getClass()));
  }

  /** Returns whether the signature alone says that a Result will be the reply. */
  boolean alwaysRepliesWithResult() {
    return repliesWithResult() && sendTo != null && method.isDeclared();
  }

  /** Applies a step to the Result in a returned value, now or when its future or Mono completes. */
  @Nullable Object whenResult(
      @Nullable Object returned, BiFunction<Object, HeldResult, @Nullable Object> step) {
    if (returned == null) {
      return null;
    }
    HeldResult held = types().heldIn(types().fromCall(method.method(), returned));
    if (held != null) {
      return step.apply(returned, held);
    }
    Wrapper.Replaceable late = Wrapper.ofAsync(returned.getClass());
    return late != null
        ? late.map(returned, content -> whenResult(content, step), Wrapper.Recovery.NONE)
        : returned;
  }

  /** Returns the value of an Ok, and null for an Err. */
  static @Nullable Object valueIn(HeldResult held) {
    return held.result().isOk() ? held.plainValue() : null;
  }

  /** Returns whether a Result is an Err whose work has to be undone. */
  boolean rollsBack(HeldResult held) {
    return held.result().isErr() && !rule.commits().test(held.result().unwrapErr());
  }

  /**
   * Notes that a Result is or will be a reply. The application is warned once if it has not chosen
   * that.
   */
  void noteResultReply() {
    if (repliesByDefault) {
      repliesByDefault = false;
      report.warnOnce(
          ReplyMode.PROPERTY,
          Topic.PLACES,
          method
              + " replies with its Result, because "
              + ReplyMode.PROPERTY
              + " is not set. So an Err is sent like a success, and its message is neither retried nor dead-lettered. We recommend "
              + ReplyMode.PROPERTY
              + "=value, which replies with the value of an Ok and fails the message for an Err. Set it to result to keep this behaviour without the warning.");
    }
  }

  /** Warns, once, that an Err as the reply commits the listener's other messages. */
  void warnThatSendsCommit(String transaction) {
    if (!rule.commits().test(null)) {
      warnOnce(
          "replies with its Result in "
              + transaction
              + ". If it is an Err, the messages that the method has sent are committed with the reply. Send them only"
              + " once the Result is known to be an Ok, or set "
              + ReplyMode.PROPERTY
              + "=value so that an Err fails the message.");
    }
  }

  /** Warns with a sentence whose subject is this method. */
  void warnOnce(String predicate) {
    if (warned.add(predicate)) {
      report.warn(Topic.PLACES, method + " " + predicate);
    }
  }

  static IllegalStateException replyFailure(String listener, Exception cause) {
    return new IllegalStateException(
        listener
            + " could not reply with its Result. Use a serializer or message converter that can"
            + " write a Result, or set "
            + ReplyMode.PROPERTY
            + "=value to reply with the value of an Ok.",
        cause);
  }
}
