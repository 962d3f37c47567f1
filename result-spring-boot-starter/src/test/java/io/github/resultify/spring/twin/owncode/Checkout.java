package io.github.resultify.spring.twin.owncode;

import io.github.resultify.Result;
import jakarta.validation.Valid;
import jakarta.validation.constraints.NotBlank;
import java.util.Locale;
import org.springframework.http.HttpStatus;
import org.springframework.http.ResponseEntity;
import org.springframework.stereotype.Controller;
import org.springframework.ui.Model;
import org.springframework.validation.annotation.Validated;
import org.springframework.web.bind.annotation.GetMapping;
import org.springframework.web.bind.annotation.PostMapping;
import org.springframework.web.bind.annotation.RequestParam;
import org.springframework.web.bind.annotation.ResponseBody;
import org.springframework.web.bind.annotation.RestController;
import org.springframework.web.bind.annotation.SessionAttribute;
import org.springframework.web.bind.annotation.SessionAttributes;
import org.springframework.web.bind.support.SessionStatus;
import org.springframework.web.server.ResponseStatusException;
import reactor.core.publisher.Mono;

/**
 * A controller that keeps a cart in the session, with each handler in its plain and its Result
 * form.
 */
@Controller
@SessionAttributes("cart")
class Checkout {

  enum Ending {
    SUCCEEDS,
    FAILS,
    FAILS_BY_OR_THROW,
    RETURNS_INVALID_VALUE
  }

  public record Label(@NotBlank String title) {}

  record OnLoan() {}

  /** Validated by a proxy, where the superclass is validated by the web stack. */
  @Validated
  static class WithProxy extends Checkout {}

  /** Changes the session as a handler does before it learns of its failure, and then ends. */
  static Result<Label, OnLoan> result(
      Ending ending, boolean completes, Model model, SessionStatus session) {
    model.addAttribute("cart", "changed");
    if (completes) {
      session.setComplete();
    }
    return result(ending);
  }

  static Result<Label, OnLoan> result(Ending ending) {
    return switch (ending) {
      case SUCCEEDS -> Result.ok(new Label("Emma"));
      case RETURNS_INVALID_VALUE -> Result.ok(new Label(" "));
      case FAILS -> Result.err(new OnLoan());
      case FAILS_BY_OR_THROW -> Result.ok(result(Ending.FAILS).orThrow());
    };
  }

  static Label plain(Ending ending, boolean completes, Model model, SessionStatus session) {
    return plain(
        result(
            ending == Ending.FAILS_BY_OR_THROW ? Ending.FAILS : ending, completes, model, session));
  }

  static Label plain(Result<Label, OnLoan> result) {
    return result.unwrapOrThrow(error -> new ResponseStatusException(HttpStatus.CONFLICT));
  }

  @GetMapping("/fill")
  public String fill(Model model) {
    model.addAttribute("cart", "filled");
    return "book";
  }

  @PostMapping("/simple/body")
  @ResponseBody
  @Valid
  public Label body(
      @RequestParam Ending ending,
      @RequestParam boolean completes,
      Model model,
      SessionStatus session) {
    return plain(ending, completes, model, session);
  }

  @PostMapping("/result/body")
  @ResponseBody
  @Valid
  public Result<Label, OnLoan> bodyResult(
      @RequestParam Ending ending,
      @RequestParam boolean completes,
      Model model,
      SessionStatus session) {
    return result(ending, completes, model, session);
  }

  @PostMapping("/simple/entity")
  public ResponseEntity<Label> entity(
      @RequestParam Ending ending,
      @RequestParam boolean completes,
      Model model,
      SessionStatus session) {
    return ResponseEntity.ok(plain(ending, completes, model, session));
  }

  @PostMapping("/result/entity")
  public ResponseEntity<Result<Label, OnLoan>> entityResult(
      @RequestParam Ending ending,
      @RequestParam boolean completes,
      Model model,
      SessionStatus session) {
    return ResponseEntity.ok(result(ending, completes, model, session));
  }

  @PostMapping("/simple/mono")
  @ResponseBody
  public Mono<Label> mono(
      @RequestParam Ending ending,
      @RequestParam boolean completes,
      Model model,
      SessionStatus session) {
    return Mono.fromSupplier(() -> plain(ending, completes, model, session));
  }

  @PostMapping("/result/mono")
  @ResponseBody
  public Mono<Result<Label, OnLoan>> monoResult(
      @RequestParam Ending ending,
      @RequestParam boolean completes,
      Model model,
      SessionStatus session) {
    return Mono.fromSupplier(() -> result(ending, completes, model, session));
  }

  @PostMapping("/simple/view")
  public String view(
      @RequestParam Ending ending,
      @RequestParam boolean completes,
      Model model,
      SessionStatus session) {
    return viewOf(plain(ending, completes, model, session));
  }

  @PostMapping("/result/view")
  public Result<String, OnLoan> viewResult(
      @RequestParam Ending ending,
      @RequestParam boolean completes,
      Model model,
      SessionStatus session) {
    return result(ending, completes, model, session).map(Checkout::viewOf);
  }

  private static String viewOf(Label label) {
    return "book";
  }

  /** Shows what a visit has left behind, without changing it. */
  @RestController
  static class Inspector {
    @GetMapping("/cart")
    String cart(@SessionAttribute(required = false) String cart) {
      return String.valueOf(cart);
    }

    @GetMapping("/language")
    String language(Locale locale) {
      return locale.getLanguage();
    }
  }
}
