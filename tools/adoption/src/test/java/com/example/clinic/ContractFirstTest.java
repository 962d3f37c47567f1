package com.example.clinic;

import static io.github.resultify.Result.err;
import static io.github.resultify.spring.test.ResultMockMvc.results;
import static org.assertj.core.api.Assertions.assertThat;
import static org.springframework.test.web.servlet.request.MockMvcRequestBuilders.get;
import static org.springframework.test.web.servlet.setup.MockMvcBuilders.standaloneSetup;

import com.example.clinic.api.Owner;
import com.example.clinic.api.OwnersApi;
import io.github.resultify.Result;
import io.github.resultify.spring.http.ThrowsErr;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.ExtendWith;
import org.springframework.boot.test.system.CapturedOutput;
import org.springframework.boot.test.system.OutputCaptureExtension;
import org.springframework.context.annotation.Import;
import org.springframework.http.HttpMethod;
import org.springframework.http.ResponseEntity;
import org.springframework.jdbc.core.simple.JdbcClient;
import org.springframework.test.web.servlet.MockMvc;
import org.springframework.transaction.annotation.Transactional;
import org.springframework.web.bind.annotation.ExceptionHandler;
import org.springframework.web.bind.annotation.GetMapping;
import org.springframework.web.bind.annotation.PathVariable;
import org.springframework.web.bind.annotation.RestController;
import org.springframework.web.bind.annotation.RestControllerAdvice;

/** A controller whose interface is generated, beside a catch-all exception handler. */
@ExtendWith(OutputCaptureExtension.class)
class ContractFirstTest {

  sealed interface OwnerError {}

  record OwnerNotFound(int ownerId) implements OwnerError {}

  record HasPets(int pets) implements OwnerError {}

  static class Owners {
    private final JdbcClient jdbc;

    Owners(JdbcClient jdbc) {
      this.jdbc = jdbc;
    }

    Result<Owner, OwnerError> find(int id) {
      return Result.fromOptional(
          jdbc.sql("select name from owner where id = ?").param(id).query(Owner.class).optional(),
          () -> new OwnerNotFound(id));
    }

    /** Finds its reason only after it has written. */
    Result<Void, OwnerError> delete(int id) {
      jdbc.sql("delete from owner where id = ?").param(id).update();
      return err(new HasPets(2));
    }
  }

  @RestController
  @ThrowsErr(OwnerError.class)
  static class OwnerController implements OwnersApi {
    private final Owners owners;

    OwnerController(Owners owners) {
      this.owners = owners;
    }

    @Override
    public ResponseEntity<Owner> getOwner(Integer id) {
      return ResponseEntity.ok(owners.find(id).orThrow());
    }

    @Override
    @Transactional
    public ResponseEntity<Void> deleteOwner(Integer id) {
      owners.delete(id).orThrow();
      return ResponseEntity.noContent().build();
    }
  }

  @RestController
  record Twin(Owners owners) {
    @GetMapping(path = "/owners/{id}", params = "result", produces = "application/json")
    Result<Owner, OwnerError> find(@PathVariable int id) {
      return owners.find(id);
    }

    @GetMapping(path = "/owners/{id}", params = "future", produces = "application/json")
    CompletableFuture<Owner> later(@PathVariable int id) {
      return CompletableFuture.supplyAsync(() -> owners.find(id).orThrow());
    }
  }

  @RestControllerAdvice
  static class CatchAll {
    @ExceptionHandler
    ResponseEntity<String> any(Exception exception) {
      return ResponseEntity.internalServerError().body("Sorry");
    }
  }

  @Import({Owners.class, OwnerController.class, Twin.class, CatchAll.class})
  static class Clinic {}

  @Test
  void orThrowAnswersAsAResultHandlerAndRollsBack(CapturedOutput log) {
    try (Running app =
        Running.start(
            Clinic.class,
            "--result.web.unmapped=fail",
            "--result.web.statuses.owner_not_found=404",
            "--result.web.statuses.has_pets=409")) {
      app.context()
          .getBean(JdbcClient.class)
          .sql("create table owner as select 1 id, 'Ann' name")
          .update();

      assertThat(app.send(HttpMethod.DELETE, "/owners/1", "").getStatusCode().value())
          .isEqualTo(409);
      assertThat(answer(app, "/owners/1")).contains("Ann");
      assertThat(answer(app, "/owners/9")).contains("owner_not_found");
      for (String path : List.of("/owners/1", "/owners/9")) {
        assertThat(List.of(answer(app, path + "?result"), answer(app, path + "?future")))
            .containsOnly(answer(app, path));
      }
      assertThat(log).doesNotContain("matches no error");
    }
  }

  private static String answer(Running app, String path) {
    ResponseEntity<String> reply = app.send(HttpMethod.GET, path, "");
    return reply.getStatusCode()
        + " "
        + reply.getHeaders().getContentType()
        + " "
        + reply.getBody();
  }

  @Test
  void standaloneTestNeedsOneLine() throws Exception {
    Owners owners = org.mockito.Mockito.mock(Owners.class);
    org.mockito.Mockito.when(owners.find(9)).thenReturn(Result.err(new OwnerNotFound(9)));
    OwnerController controller = new OwnerController(owners);

    MockMvc mvc =
        standaloneSetup(controller)
            .apply(results("result.web.statuses.owner_not_found=404"))
            .build();

    assertThat(mvc.perform(get("/owners/9")).andReturn().getResponse().getContentAsString())
        .contains("owner_not_found");
  }
}
