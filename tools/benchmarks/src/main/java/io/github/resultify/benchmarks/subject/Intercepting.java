package io.github.resultify.benchmarks.subject;

import jakarta.servlet.http.HttpServletRequest;
import jakarta.servlet.http.HttpServletResponse;
import org.jspecify.annotations.Nullable;
import org.springframework.boot.autoconfigure.condition.ConditionalOnProperty;
import org.springframework.context.annotation.Bean;
import org.springframework.web.servlet.HandlerInterceptor;
import org.springframework.web.servlet.ModelAndView;
import org.springframework.web.servlet.handler.MappedInterceptor;

/** One interceptor with a postHandle, which an Err has to skip. */
@ConditionalOnProperty("intercepted")
class Intercepting {

  @Bean
  MappedInterceptor afterSuccess() {
    return new MappedInterceptor(
        null,
        new HandlerInterceptor() {
          @Override
          public void postHandle(
              HttpServletRequest request,
              HttpServletResponse response,
              Object handler,
              @Nullable ModelAndView view) {
            request.setAttribute("succeeded", true);
          }
        });
  }
}
