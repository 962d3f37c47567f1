package io.github.resultify.spring.aop;

import static io.github.resultify.Result.err;
import static io.github.resultify.Result.ok;
import static org.assertj.core.api.Assertions.assertThat;

import io.github.resultify.Result;
import io.github.resultify.spring.TestApp;
import java.util.List;
import java.util.concurrent.CompletionException;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.springframework.beans.factory.annotation.Autowired;
import org.springframework.context.annotation.Bean;
import org.springframework.http.HttpHeaders;
import org.springframework.security.access.prepost.PostAuthorize;
import org.springframework.security.access.prepost.PreAuthorize;
import org.springframework.security.authorization.method.AuthorizeReturnObject;
import org.springframework.security.config.Customizer;
import org.springframework.security.config.annotation.method.configuration.EnableMethodSecurity;
import org.springframework.security.config.annotation.web.builders.HttpSecurity;
import org.springframework.security.config.annotation.web.configuration.EnableWebSecurity;
import org.springframework.security.core.userdetails.User;
import org.springframework.security.core.userdetails.UserDetailsService;
import org.springframework.security.provisioning.InMemoryUserDetailsManager;
import org.springframework.security.web.SecurityFilterChain;
import org.springframework.web.bind.annotation.GetMapping;
import org.springframework.web.bind.annotation.PathVariable;
import org.springframework.web.bind.annotation.RestController;

class SecurityTest {

  private static TestApp app;

  @BeforeAll
  static void start() {
    app =
        TestApp.start(
            Security.class,
            Documents.class,
            Api.class,
            "result.web.statuses.missing=404",
            "result.web.statuses.Exception=503",
            "result.web.statuses.refusal=422",
            Vault.class);
  }

  @AfterAll
  static void stop() {
    app.close();
  }

  @ParameterizedTest
  @CsvSource({
    "/admin, , 401",
    "/admin, reader, 403",
    "/admin, admin, 200",
    "/documents/reader, reader, 200",
    "/documents/admin, reader, 403",
    "/documents/none, reader, 404",
    "/caught/bare, , 401",
    "/caught/bare, reader, 403",
    "/caught/wrapped, reader, 403",
    "/caught/held, reader, 403",
    "/caught/listed, reader, 403",
    "/caught/mapped, reader, 422",
    "/secrets/a, admin, 200",
    "/secrets/a, reader, 403",
    "/secrets/none, reader, 404"
  })
  void filterChainAnswersRefusalsAndAnErrKeepsItsStatus(String path, String user, int status) {
    String[] headers =
        user == null
            ? new String[0]
            : new String[] {
              "Authorization", "Basic " + HttpHeaders.encodeBasicAuth(user, "pw", null)
            };
    TestApp.Reply reply = app.get(path, headers);
    assertThat(reply.status()).isEqualTo(status);
    assertThat(reply.header("WWW-Authenticate") != null).isEqualTo(status == 401);
  }

  public record Document(String owner) {}

  @Resultify
  static class Documents {
    @PreAuthorize("hasRole('ADMIN')")
    Result<String, Object> administer() {
      return ok("done");
    }

    @PostAuthorize("returnObject.isErr() or returnObject.unwrap().owner == authentication.name")
    Result<Document, Object> find(String name) {
      return name.equals("none") ? err("missing") : ok(new Document(name));
    }
  }

  record Held(Exception cause) {}

  record Refusal(Exception cause) {}

  public static class Secret {
    @PreAuthorize("hasRole('ADMIN')")
    public String text() {
      return "text";
    }
  }

  static class Vault {
    @AuthorizeReturnObject
    Result<Secret, Object> find(String name) {
      return name.equals("none") ? err("missing") : ok(new Secret());
    }
  }

  @RestController
  @Resultify
  static class Api {
    @Autowired Documents documents;

    @Autowired Vault vault;

    @GetMapping("/secrets/{name}")
    Result<String, Object> secret(@PathVariable String name) {
      return vault.find(name).map(Secret::text);
    }

    @GetMapping("/caught/{form}")
    Result<String, Object> caught(@PathVariable String form) {
      return Result.from(
          () -> documents.administer().unwrap(),
          denial ->
              switch (form) {
                case "wrapped" -> new CompletionException(denial);
                case "held" -> new Held(denial);
                case "listed" -> List.of(new Held(denial));
                case "mapped" -> new Refusal(denial);
                default -> denial;
              });
    }

    @GetMapping("/admin")
    Result<String, Object> admin() {
      return documents.administer();
    }

    @GetMapping("/documents/{name}")
    Result<Document, Object> document(@PathVariable String name) {
      return documents.find(name);
    }
  }

  @EnableWebSecurity
  @EnableMethodSecurity
  static class Security {
    @Bean
    SecurityFilterChain chain(HttpSecurity http) {
      return http.httpBasic(Customizer.withDefaults()).build();
    }

    @Bean
    UserDetailsService users() {
      return new InMemoryUserDetailsManager(
          User.withUsername("reader").password("{noop}pw").roles("READER").build(),
          User.withUsername("admin").password("{noop}pw").roles("ADMIN").build());
    }
  }
}
