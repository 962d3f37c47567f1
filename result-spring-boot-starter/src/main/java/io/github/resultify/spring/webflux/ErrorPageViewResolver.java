package io.github.resultify.spring.webflux;

import io.github.resultify.spring.internal.web.Outcome;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.springframework.core.Ordered;
import org.springframework.http.MediaType;
import org.springframework.http.ProblemDetail;
import org.springframework.web.reactive.result.view.View;
import org.springframework.web.reactive.result.view.ViewResolver;
import org.springframework.web.server.ServerWebExchange;
import reactor.core.publisher.Flux;
import reactor.core.publisher.Mono;

/**
 * Adds an Err's problem to the model of the error page. Boot's handler takes its model from the
 * application's {@code ErrorAttributes} alone, so the view is the only place to add to it.
 */
record ErrorPageViewResolver(Supplier<List<ViewResolver>> resolvers)
    implements ViewResolver, Ordered {

  @Override
  public int getOrder() {
    return HIGHEST_PRECEDENCE;
  }

  @Override
  public Mono<View> resolveViewName(String name, Locale locale) {
    if (!name.startsWith("error/")) {
      return Mono.empty();
    }
    return Flux.fromIterable(resolvers.get())
        .filter(resolver -> resolver != this)
        .concatMap(resolver -> resolver.resolveViewName(name, locale))
        .next()
        .map(Page::new);
  }

  private record Page(View view) implements View {

    @Override
    public List<MediaType> getSupportedMediaTypes() {
      return view.getSupportedMediaTypes();
    }

    @Override
    public boolean isRedirectView() {
      return view.isRedirectView();
    }

    @Override
    public Mono<Void> render(
        @Nullable Map<String, ?> model, @Nullable MediaType type, ServerWebExchange web) {
      ProblemDetail problem = ErrorPageRequest.problemOf(web);
      if (problem == null) {
        return view.render(model, type, web);
      }
      Map<String, @Nullable Object> more = new LinkedHashMap<>();
      if (model != null) {
        more.putAll(model);
      }
      more.put(Outcome.Page.MODEL_NAME, problem);
      return view.render(more, type, web);
    }
  }
}
