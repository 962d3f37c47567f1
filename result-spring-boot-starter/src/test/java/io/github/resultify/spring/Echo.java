package io.github.resultify.spring;

import static io.github.resultify.Result.err;

import com.fasterxml.jackson.annotation.JsonView;
import io.github.resultify.Result;
import io.github.resultify.spring.TestApp.Reply;
import jakarta.servlet.http.HttpServletResponse;
import java.io.IOException;
import org.springframework.http.HttpStatus;
import org.springframework.web.bind.annotation.GetMapping;
import org.springframework.web.bind.annotation.ResponseStatus;
import org.springframework.web.bind.annotation.RestController;

/** A controller that fails with whatever error a test hands it. */
@RestController
public class Echo {

  private volatile Object error;

  public static Reply fail(TestApp app, Object error, String... headers) {
    return failAt(app, "/fail", error, headers);
  }

  public static Reply failAt(TestApp app, String path, Object error, String... headers) {
    app.bean(Echo.class).error = error;
    return app.get(path, headers);
  }

  @GetMapping("/fail/**")
  Result<String, Object> plain() {
    return err(error);
  }

  @GetMapping(path = "/csv", produces = "text/csv")
  @ResponseStatus(HttpStatus.CREATED)
  Result<String, Object> csv() {
    return err(error);
  }

  @GetMapping("/view")
  @JsonView(Echo.class)
  Result<String, Object> view() {
    return err(error);
  }

  @GetMapping("/begun")
  Result<Void, Object> begun(HttpServletResponse response) throws IOException {
    response.setContentType("text/csv;charset=UTF-16");
    response.setHeader("Content-Disposition", "attachment");
    response.setHeader("X-Trace", "7");
    response.getWriter().write("id,name");
    return err(error);
  }
}
