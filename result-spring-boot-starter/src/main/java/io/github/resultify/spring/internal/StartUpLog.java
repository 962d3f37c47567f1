package io.github.resultify.spring.internal;

import org.apache.commons.logging.Log;
import org.apache.commons.logging.LogFactory;

/** The log of the places where an Err would pass for a success. */
public final class StartUpLog {

  private static final Log logger = LogFactory.getLog("io.github.resultify.places");

  private StartUpLog() {}

  public static boolean isOn() {
    return logger.isWarnEnabled();
  }

  public static void warn(String message) {
    logger.warn(message);
  }
}
