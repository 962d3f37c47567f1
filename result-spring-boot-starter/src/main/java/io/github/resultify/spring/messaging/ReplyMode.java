package io.github.resultify.spring.messaging;

import org.springframework.boot.context.properties.bind.Binder;
import org.springframework.core.env.Environment;

/** The values of {@code result.messaging.reply}. */
enum ReplyMode {
  /** The Result itself is the reply. */
  RESULT,

  /** The value of an Ok is the reply, and an Err fails the message. */
  VALUE;

  static final String PROPERTY = "result.messaging.reply";

  static ReplyMode of(Environment environment) {
    return Binder.get(environment).bind(PROPERTY, ReplyMode.class).orElseGet(() -> RESULT);
  }

  static boolean isSetIn(Environment environment) {
    return Binder.get(environment).bind(PROPERTY, ReplyMode.class).isBound();
  }
}
