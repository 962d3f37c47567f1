package com.example.frameworks.slices;

import io.github.resultify.Result;
import io.github.resultify.spring.http.ErrorStatusMapper;
import org.springframework.boot.autoconfigure.SpringBootApplication;
import org.springframework.graphql.data.method.annotation.Argument;
import org.springframework.graphql.data.method.annotation.QueryMapping;
import org.springframework.http.HttpStatus;
import org.springframework.http.HttpStatusCode;
import org.springframework.stereotype.Component;
import org.springframework.stereotype.Controller;

/** An application for the slices to find. */
@SpringBootApplication
class SeatsApplication {

  @Controller
  static class SeatController {
    @QueryMapping
    Result<String, NoSeat> seat(@Argument int id) {
      return id > 10 ? Result.err(new NoSeat(id)) : Result.ok("A" + id);
    }
  }

  @Component
  static class Statuses implements ErrorStatusMapper {
    @Override
    public HttpStatusCode statusOf(Object error) {
      return HttpStatus.NOT_FOUND;
    }
  }
}
