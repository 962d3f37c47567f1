package io.github.resultify.spring.twin.owncode;

import io.github.resultify.Result;
import io.github.resultify.spring.TestApp;
import io.github.resultify.spring.twin.Pairs;
import io.github.resultify.spring.twin.Pairs.Combination;
import jakarta.servlet.Filter;
import jakarta.servlet.http.HttpServletRequest;
import jakarta.servlet.http.HttpServletResponse;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.concurrent.CopyOnWriteArrayList;
import org.springframework.boot.autoconfigure.ImportAutoConfiguration;
import org.springframework.boot.autoconfigure.condition.ConditionalOnProperty;
import org.springframework.boot.thymeleaf.autoconfigure.ThymeleafAutoConfiguration;
import org.springframework.boot.validation.autoconfigure.ValidationAutoConfiguration;
import org.springframework.context.MessageSource;
import org.springframework.context.annotation.Bean;
import org.springframework.context.i18n.LocaleContext;
import org.springframework.context.support.StaticMessageSource;
import org.springframework.core.Ordered;
import org.springframework.http.HttpCookie;
import org.springframework.http.ResponseEntity;
import org.springframework.web.bind.annotation.ControllerAdvice;
import org.springframework.web.bind.annotation.ExceptionHandler;
import org.springframework.web.server.ServerWebExchange;
import org.springframework.web.server.WebFilter;
import org.springframework.web.server.i18n.FixedLocaleContextResolver;
import org.springframework.web.server.i18n.LocaleContextResolver;
import org.springframework.web.servlet.HandlerExceptionResolver;
import org.springframework.web.servlet.HandlerInterceptor;
import org.springframework.web.servlet.LocaleResolver;
import org.springframework.web.servlet.ModelAndView;
import org.springframework.web.servlet.config.annotation.InterceptorRegistry;
import org.springframework.web.servlet.config.annotation.WebMvcConfigurer;
import org.springframework.web.servlet.function.RouterFunction;
import org.springframework.web.servlet.function.RouterFunctions;
import org.springframework.web.servlet.function.ServerRequest;
import org.springframework.web.servlet.function.ServerResponse;
import org.springframework.web.servlet.handler.HandlerExceptionResolverComposite;
import org.springframework.web.servlet.handler.MappedInterceptor;
import org.springframework.web.servlet.i18n.CookieLocaleResolver;

/** What an application plugs into Spring's web stacks. */
final class OwnCode {

  enum Stack {
    MVC,
    WEBFLUX
  }

  enum Interceptor {
    NO_INTERCEPTOR,
    REGISTERED,
    MAPPED_BEAN
  }

  enum CatchAll {
    NO_CATCH_ALL,
    HANDLER,
    FIRST_RESOLVER
  }

  enum Validation {
    BY_WEB_STACK,
    BY_PROXY
  }

  enum Language {
    FROM_HEADER,
    FROM_COOKIE
  }

  static final List<Combination> ALL =
      Pairs.of(Interceptor.class, CatchAll.class, Stack.class, Validation.class, Language.class);

  static final int OF_CATCH_ALL = 502;

  private OwnCode() {}

  static TestApp start(Combination setUp, String... more) {
    boolean mvc = setUp.has(Stack.MVC);
    List<Object> parts = new ArrayList<>(List.of(more));
    parts.addAll(
        List.of(
            Common.class,
            Checkout.Inspector.class,
            "result.web.statuses.on_loan=409",
            "spring.thymeleaf.prefix=classpath:/pages/stock/"));
    parts.add(setUp.has(Validation.BY_PROXY) ? Checkout.WithProxy.class : Checkout.class);
    parts.add(mvc ? ServletParts.class : ReactiveParts.class);
    if (setUp.has(CatchAll.HANDLER)) {
      parts.add(CatchAllAdvice.class);
    }
    setUp
        .values()
        .forEach(
            value -> parts.add(value.name().toLowerCase(Locale.ROOT).replace('_', '-') + "=true"));
    return mvc ? TestApp.start(parts.toArray()) : TestApp.startReactive(parts.toArray());
  }

  /** Notes its calls, and fills the model of every view. */
  static class Calls implements HandlerInterceptor {
    private final List<String> calls = new CopyOnWriteArrayList<>();

    @Override
    public void postHandle(
        HttpServletRequest request,
        HttpServletResponse response,
        Object handler,
        ModelAndView view) {
      if (request.getRequestURI().matches("/(simple|result)/.*")) {
        calls.add("postHandle");
        if (request.getRequestURI().endsWith("/view")) {
          view.addObject("user", "Ann");
        }
      }
    }

    List<String> take() {
      List<String> taken = List.copyOf(calls);
      calls.clear();
      return taken;
    }
  }

  @ImportAutoConfiguration({ThymeleafAutoConfiguration.class, ValidationAutoConfiguration.class})
  static class Common {
    @Bean
    Calls calls() {
      return new Calls();
    }

    /** The detail of the error tells its language. */
    @Bean
    MessageSource messageSource() {
      StaticMessageSource messages = new StaticMessageSource();
      messages.addMessage("problemDetail.on_loan", Locale.GERMAN, "de");
      messages.addMessage("problemDetail.on_loan", Locale.FRENCH, "fr");
      return messages;
    }
  }

  @ControllerAdvice
  static class CatchAllAdvice {
    @ExceptionHandler
    ResponseEntity<String> handle(Exception failure) {
      return ResponseEntity.status(OF_CATCH_ALL).body("advice");
    }
  }

  static class ServletParts {
    @Bean
    RouterFunction<ServerResponse> routes() {
      return RouterFunctions.route()
          .POST(
              "/simple/route",
              request -> ServerResponse.ok().body(Checkout.plain(resultFor(request))))
          .POST("/result/route", request -> ServerResponse.ok().body(resultFor(request)))
          .build();
    }

    private static Result<Checkout.Label, Checkout.OnLoan> resultFor(ServerRequest request) {
      Checkout.Ending ending = Checkout.Ending.valueOf(request.param("ending").orElseThrow());
      return Checkout.result(
          ending == Checkout.Ending.FAILS_BY_OR_THROW ? Checkout.Ending.FAILS : ending);
    }

    /** Reads a parameter, as a filter for CSRF tokens does, and refuses one path. */
    @Bean
    Filter gate() {
      return (request, response, chain) -> {
        if (request.getParameter("refused") != null) {
          Result.err(new Checkout.OnLoan()).orThrow();
        }
        chain.doFilter(request, response);
      };
    }

    @Bean
    @ConditionalOnProperty("registered")
    WebMvcConfigurer registration(Calls calls) {
      return new WebMvcConfigurer() {
        @Override
        public void addInterceptors(InterceptorRegistry registry) {
          registry.addInterceptor(calls);
        }
      };
    }

    @Bean
    @ConditionalOnProperty("mapped-bean")
    MappedInterceptor mapped(Calls calls) {
      return new MappedInterceptor(new String[] {"/**"}, calls);
    }

    @Bean
    @ConditionalOnProperty("first-resolver")
    HandlerExceptionResolver firstResolver() {
      HandlerExceptionResolverComposite first = new HandlerExceptionResolverComposite();
      first.setOrder(Ordered.HIGHEST_PRECEDENCE);
      first.setExceptionResolvers(
          List.of(
              (request, response, handler, failure) -> {
                response.setStatus(OF_CATCH_ALL);
                return new ModelAndView();
              }));
      return first;
    }

    @Bean
    @ConditionalOnProperty("from-cookie")
    LocaleResolver localeResolver() {
      return new CookieLocaleResolver("language");
    }
  }

  static class ReactiveParts {
    @Bean
    WebFilter gate() {
      return (web, chain) -> {
        if (web.getRequest().getQueryParams().containsKey("refused")) {
          Result.err(new Checkout.OnLoan()).orThrow();
        }
        return chain.filter(web);
      };
    }

    @Bean
    @ConditionalOnProperty("from-cookie")
    LocaleContextResolver localeContextResolver() {
      return new FixedLocaleContextResolver() {
        @Override
        public LocaleContext resolveLocaleContext(ServerWebExchange web) {
          HttpCookie cookie = web.getRequest().getCookies().getFirst("language");
          return () -> cookie != null ? Locale.forLanguageTag(cookie.getValue()) : Locale.ROOT;
        }
      };
    }
  }
}
