package io.github.resultify.spring.webmvc;

import static io.github.resultify.Result.ok;
import static org.assertj.core.api.Assertions.assertThat;

import io.github.resultify.Result;
import io.github.resultify.spring.TestApp;
import jakarta.servlet.http.HttpServletResponse;
import java.util.List;
import java.util.concurrent.Callable;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.springframework.core.MethodParameter;
import org.springframework.http.ResponseEntity;
import org.springframework.web.bind.annotation.GetMapping;
import org.springframework.web.bind.annotation.RestController;
import org.springframework.web.context.request.NativeWebRequest;
import org.springframework.web.method.support.HandlerMethodReturnValueHandler;
import org.springframework.web.method.support.ModelAndViewContainer;
import org.springframework.web.servlet.mvc.method.annotation.RequestMappingHandlerAdapter;

/** An application that changes Spring's return-value handlers, as for a response envelope. */
class OwnHandlersTest {

  record Job(String name) implements Callable<Job> {
    @Override
    public Job call() {
      return this;
    }
  }

  record Item(String name) {}

  @RestController
  static class Items {
    @GetMapping("/entity")
    ResponseEntity<Job> entity() {
      return ResponseEntity.ok(new Job("a"));
    }

    @GetMapping("/ok")
    Result<Item, String> item() {
      return ok(new Item("a"));
    }
  }

  record Stamping(HandlerMethodReturnValueHandler inner)
      implements HandlerMethodReturnValueHandler {
    @Override
    public boolean supportsReturnType(MethodParameter type) {
      return inner.supportsReturnType(type);
    }

    @Override
    public void handleReturnValue(
        Object value, MethodParameter type, ModelAndViewContainer mav, NativeWebRequest request)
        throws Exception {
      request.getNativeResponse(HttpServletResponse.class).addHeader("X-Stamp", "yes");
      inner.handleReturnValue(value, type, mav, request);
    }
  }

  @ParameterizedTest
  @ValueSource(booleans = {false, true})
  void decoratorRunsOnceWhetherOrNotItWrapsOurHandler(boolean wrapsOurs) {
    try (TestApp app = TestApp.start(Items.class)) {
      RequestMappingHandlerAdapter adapter = app.bean(RequestMappingHandlerAdapter.class);
      adapter.setReturnValueHandlers(
          adapter.getReturnValueHandlers().stream()
              .map(
                  handler ->
                      wrapsOurs || !(handler instanceof ResultReturnValueHandler)
                          ? new Stamping(handler)
                          : handler)
              .toList());

      assertThat(List.of(app.get("/entity"), app.get("/ok")))
          .allSatisfy(
              reply -> {
                assertThat(reply.body()).isEqualTo("{\"name\":\"a\"}");
                assertThat(reply.headers().allValues("X-Stamp")).hasSize(1);
              });
    }
  }
}
