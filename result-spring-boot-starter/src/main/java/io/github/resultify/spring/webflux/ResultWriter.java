package io.github.resultify.spring.webflux;

import io.github.resultify.Result.Err;
import io.github.resultify.spring.internal.error.TypeArguments;
import io.github.resultify.spring.internal.problem.ProblemLog;
import io.github.resultify.spring.internal.shape.HeldResult;
import io.github.resultify.spring.internal.shape.ResultTypes;
import io.github.resultify.spring.internal.shape.SubstituteReturnType;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.reactivestreams.Publisher;
import org.springframework.core.ReactiveAdapter;
import org.springframework.core.ReactiveAdapterRegistry;
import org.springframework.core.ResolvableType;
import org.springframework.http.MediaType;
import org.springframework.http.ReactiveHttpOutputMessage;
import org.springframework.http.codec.HttpMessageWriter;
import org.springframework.http.server.reactive.ServerHttpRequest;
import org.springframework.http.server.reactive.ServerHttpResponse;
import org.springframework.web.server.ServerWebExchange;
import reactor.core.publisher.Mono;

/**
 * Takes a functional route's body if that is one Result. Only a writer sees a body of every kind.
 */
record ResultWriter(
    ResultResponse response, ServerWebExchange web, List<HttpMessageWriter<?>> others)
    implements HttpMessageWriter<Object> {

  @Override
  public List<MediaType> getWritableMediaTypes() {
    return List.of();
  }

  @Override
  public boolean canWrite(ResolvableType type, @Nullable MediaType media) {
    return types().includes(type.toClass())
        || ((type.toClass() == Object.class || types().mayBeIn(type.toClass()))
            && otherFor(type, media) != null);
  }

  @Override
  public Mono<Void> write(
      Publisher<?> body,
      ResolvableType type,
      @Nullable MediaType media,
      ReactiveHttpOutputMessage message,
      Map<String, Object> hints) {
    return write(body, type, type, media, web.getRequest(), web.getResponse(), hints);
  }

  @Override
  public Mono<Void> write(
      Publisher<?> body,
      ResolvableType actual,
      ResolvableType type,
      @Nullable MediaType media,
      ServerHttpRequest request,
      ServerHttpResponse output,
      Map<String, Object> hints) {
    if (!(body instanceof Mono<?> single)) {
      return pass(body, type, media, hints);
    }
    return single
        .singleOptional()
        .flatMap(
            value -> {
              HeldResult held = types().heldIn(value.orElse(null));
              if (held != null) {
                return write(held, type, media, hints);
              }
              return value.isEmpty() && types().argumentsOf(type) != null
                  ? Mono.error(
                      new IllegalStateException(
                          "The body of "
                              + ProblemLog.text(request.getPath())
                              + " is an empty Mono in place of a Result"))
                  : pass(Mono.justOrEmpty(value), type, media, hints);
            });
  }

  private Mono<Void> write(
      HeldResult held,
      ResolvableType declared,
      @Nullable MediaType media,
      Map<String, Object> hints) {
    Err<?, ?> err = held.err();
    if (err != null) {
      ErrResponse.of(web).removeHeadersOfEntity(response.headers());
      return response.responder().send(err, SubstituteReturnType.NO_METHOD, web, true);
    }
    Object plainValue = held.plainValue();
    if (plainValue == null) {
      return Mono.empty();
    }
    ResolvableType type =
        held.wrappers().isEmpty()
            ? types().valueTypeOf(declared, held.depth())
            : ResolvableType.forClass(Object.class);
    ReactiveAdapter adapter =
        ReactiveAdapterRegistry.getSharedInstance().getAdapter(plainValue.getClass());
    return adapter != null
        ? pass(adapter.toPublisher(plainValue), TypeArguments.argument(type, 0), media, hints)
        : pass(
            Mono.just(plainValue),
            type.toClass() == Object.class ? ResolvableType.forInstance(plainValue) : type,
            media,
            hints);
  }

  @SuppressWarnings("unchecked") // It has said that it can write the type.
  private Mono<Void> pass(
      Publisher<?> body,
      ResolvableType type,
      @Nullable MediaType media,
      Map<String, Object> hints) {
    HttpMessageWriter<Object> writer = (HttpMessageWriter<Object>) otherFor(type, media);
    return writer == null
        ? Mono.error(new IllegalStateException("No HttpMessageWriter for " + type + " as " + media))
        : writer.write(body, type, type, media, web.getRequest(), web.getResponse(), hints);
  }

  private @Nullable HttpMessageWriter<?> otherFor(ResolvableType type, @Nullable MediaType media) {
    return others.stream().filter(writer -> writer.canWrite(type, media)).findFirst().orElse(null);
  }

  private ResultTypes types() {
    return response.responder().types();
  }
}
