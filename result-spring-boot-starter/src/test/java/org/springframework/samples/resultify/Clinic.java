package org.springframework.samples.resultify;

import io.github.resultify.Result;
import io.github.resultify.spring.aop.Resultify;

/** An application's class in a package that starts like Spring's own. */
@Resultify
public class Clinic {
  public Result<String, Exception> visit() {
    throw new IllegalStateException("closed");
  }
}
