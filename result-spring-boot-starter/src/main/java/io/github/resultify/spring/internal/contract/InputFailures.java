package io.github.resultify.spring.internal.contract;

import org.springframework.beans.factory.ListableBeanFactory;
import org.springframework.http.converter.HttpMessageNotReadableException;
import org.springframework.web.bind.MethodArgumentNotValidException;
import org.springframework.web.bind.support.WebExchangeBindException;
import org.springframework.web.method.annotation.MethodArgumentTypeMismatchException;
import org.springframework.web.server.ServerWebInputException;

/** What a web stack throws for a faulty request. */
public record InputFailures(
    Class<? extends Throwable> invalidBody,
    Class<? extends Throwable> unreadableBody,
    Class<? extends Throwable> mismatch) {

  static InputFailures of(ListableBeanFactory beans) {
    return beans.containsBean("resultifyValueHandler")
        ? new InputFailures(
            WebExchangeBindException.class,
            ServerWebInputException.class,
            ServerWebInputException.class)
        : new InputFailures(
            MethodArgumentNotValidException.class,
            HttpMessageNotReadableException.class,
            MethodArgumentTypeMismatchException.class);
  }
}
