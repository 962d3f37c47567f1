package com.example.tickets;

import io.github.resultify.spring.http.ErrorFormat;
import org.springframework.context.annotation.Profile;
import org.springframework.http.ProblemDetail;
import org.springframework.stereotype.Component;

@Profile("old-format")
@Component
class OldErrorFormat implements ErrorFormat<OldErrorFormat.Body> {

  record Body(int status, String error) {}

  @Override
  public Body bodyOf(Object error, ProblemDetail problem) {
    return new Body(problem.getStatus(), problem.getTitle());
  }
}
