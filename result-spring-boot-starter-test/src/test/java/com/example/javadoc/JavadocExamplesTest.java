package com.example.javadoc;

import static org.springframework.test.web.servlet.request.MockMvcRequestBuilders.get;
import static org.springframework.test.web.servlet.result.MockMvcResultMatchers.status;

import io.github.resultify.Result;
import io.github.resultify.spring.test.ResultMockMvc;
import org.junit.jupiter.api.Test;
import org.springframework.test.web.servlet.MockMvc;
import org.springframework.test.web.servlet.setup.MockMvcBuilders;
import org.springframework.web.bind.annotation.GetMapping;
import org.springframework.web.bind.annotation.PathVariable;
import org.springframework.web.bind.annotation.RestController;

/** The example that this module's Javadoc quotes. */
class JavadocExamplesTest {

  record NoOrder(long id) {}

  @RestController
  static class OrderController {
    @GetMapping("/orders/{id}")
    Result<String, NoOrder> order(@PathVariable long id) {
      return id == 1 ? Result.ok("books") : Result.err(new NoOrder(id));
    }
  }

  @Test
  void resultMockMvc() throws Exception {
    MockMvc mvc =
        MockMvcBuilders.standaloneSetup(new OrderController())
            .apply(ResultMockMvc.results("result.web.statuses.NoOrder=404"))
            .build();

    mvc.perform(get("/orders/7")).andExpect(status().isNotFound());

    mvc.perform(get("/orders/1")).andExpect(status().isOk());
  }
}
