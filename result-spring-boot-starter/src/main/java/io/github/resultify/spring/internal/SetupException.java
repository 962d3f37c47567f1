package io.github.resultify.spring.internal;

import java.lang.reflect.Method;
import org.springframework.boot.diagnostics.AbstractFailureAnalyzer;
import org.springframework.boot.diagnostics.FailureAnalysis;
import org.springframework.util.ClassUtils;

/** A setting or declaration that cannot work, with what to do about it. */
public final class SetupException extends IllegalStateException {

  private final String fault;
  private final String remedy;

  public SetupException(String fault, String remedy) {
    super(fault + ". " + remedy);
    this.fault = fault;
    this.remedy = remedy;
  }

  /** Reports a fault of a method, which the message then starts with. */
  public static SetupException of(Method method, String fault, String remedy) {
    return new SetupException(ClassUtils.getQualifiedMethodName(method) + "() " + fault, remedy);
  }

  static final class Analyzer extends AbstractFailureAnalyzer<SetupException> {
    @Override
    protected FailureAnalysis analyze(Throwable rootFailure, SetupException cause) {
      return new FailureAnalysis(cause.fault + ".", cause.remedy, cause);
    }
  }
}
