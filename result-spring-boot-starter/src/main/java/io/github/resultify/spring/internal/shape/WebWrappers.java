package io.github.resultify.spring.internal.shape;

import java.util.List;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;
import org.springframework.http.HttpEntity;
import org.springframework.http.HttpHeaders;
import org.springframework.http.ResponseEntity;
import org.springframework.web.context.request.async.DeferredResult;
import org.springframework.web.context.request.async.WebAsyncTask;

/** The wrappers of spring-web. Loaded only where that library is present. */
final class WebWrappers {

  private WebWrappers() {}

  static List<Wrapper> all() {
    return List.of(new OfEntity(), new OfDeferredResult(), new OfAsyncTask());
  }

  private static final class OfEntity extends FixedWrapper implements Wrapper.Replaceable {
    OfEntity() {
      super(HttpEntity.class, Timing.NOW);
    }

    @Override
    public @Nullable Object peek(Object wrapper) {
      return ((HttpEntity<?>) wrapper).getBody();
    }

    @Override
    public boolean fits(Class<?> declared) {
      return declared.isAssignableFrom(ResponseEntity.class);
    }

    /** Only an Err is ever put in a new entity. Over HTTP, its error replaces this status. */
    @Override
    public Object around(Object content) {
      return ResponseEntity.internalServerError().body(content);
    }

    @Override
    public Object map(Object wrapper, UnaryOperator<@Nullable Object> step, Recovery recovery) {
      HttpEntity<?> entity = (HttpEntity<?>) wrapper;
      Object body = step.apply(entity.getBody());
      if (body == entity.getBody()) {
        return entity;
      }
      return entity instanceof ResponseEntity<?> response
          ? ResponseEntity.status(response.getStatusCode()).headers(entity.getHeaders()).body(body)
          : new StatuslessEntity(body, entity.getHeaders());
    }
  }

  /** A copy would lose the timeout and the callbacks, which have no getters. */
  private static final class OfDeferredResult extends FixedWrapper {
    OfDeferredResult() {
      super(DeferredResult.class, Timing.LATER);
    }

    @Override
    public @Nullable Object peek(Object wrapper) {
      return ((DeferredResult<?>) wrapper).getResult();
    }
  }

  /** A copy would lose the callbacks, which have no getters. */
  private static final class OfAsyncTask extends FixedWrapper {
    OfAsyncTask() {
      super(WebAsyncTask.class, Timing.ON_DEMAND);
    }
  }

  /** Spring 6 and 7 share no constructor that takes headers and is not deprecated. */
  private static final class StatuslessEntity extends HttpEntity<Object> {
    private final HttpHeaders headers;

    @SuppressWarnings("NullAway") // An entity's body may be null.
    StatuslessEntity(@Nullable Object body, HttpHeaders headers) {
      super(body);
      this.headers = headers;
    }

    @Override
    public HttpHeaders getHeaders() {
      return headers;
    }
  }
}
