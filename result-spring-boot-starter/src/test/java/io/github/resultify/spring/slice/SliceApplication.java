package io.github.resultify.spring.slice;

import io.github.resultify.Result;
import io.github.resultify.spring.aop.ExceptionTranslator;
import io.github.resultify.spring.aop.Resultify;
import io.github.resultify.spring.http.ErrorStatusMapper;
import io.github.resultify.spring.http.ProblemCustomizer;
import org.springframework.boot.autoconfigure.SpringBootApplication;
import org.springframework.http.HttpHeaders;
import org.springframework.http.HttpStatus;
import org.springframework.http.HttpStatusCode;
import org.springframework.http.ProblemDetail;
import org.springframework.stereotype.Component;
import org.springframework.web.bind.annotation.GetMapping;
import org.springframework.web.bind.annotation.RestController;

/**
 * An application for the slice tests to find, with one bean of each kind that they must pick up.
 */
@SpringBootApplication
class SliceApplication {

  record Refused(String why) {}

  @RestController
  static class Doors {
    @GetMapping("/door")
    @Resultify
    Result<String, Refused> open() {
      throw new IllegalStateException("locked");
    }
  }

  @Component
  static class Translator implements ExceptionTranslator<IllegalStateException, Refused> {
    @Override
    public Refused translate(IllegalStateException ex) {
      return new Refused(ex.getMessage());
    }
  }

  @Component
  static class Mapper implements ErrorStatusMapper {
    @Override
    public HttpStatusCode statusOf(Object error) {
      return HttpStatus.LOCKED;
    }
  }

  @Component
  static class Customizer implements ProblemCustomizer {
    @Override
    public void customize(Object error, ProblemDetail problem, HttpHeaders headers) {
      headers.set("Retry-After", "5");
    }
  }
}
