package com.example.compatibility.extras;

import static io.github.resultify.Result.ok;

import com.fasterxml.jackson.annotation.JsonProperty;
import io.github.resultify.Result;
import jakarta.validation.Valid;
import jakarta.validation.constraints.Min;
import jakarta.validation.constraints.NotBlank;
import org.jspecify.annotations.Nullable;
import org.springframework.web.bind.annotation.GetMapping;
import org.springframework.web.bind.annotation.PostMapping;
import org.springframework.web.bind.annotation.RequestBody;
import org.springframework.web.bind.annotation.RequestParam;
import org.springframework.web.bind.annotation.RestController;

@RestController
class SignUpController {

  record SignUp(@NotBlank String ownerName, @Min(18) int ageInYears) {}

  @PostMapping("/accounts")
  Result<@Nullable Void, String> signUp(@Valid @RequestBody SignUp signUp) {
    return ok();
  }

  @GetMapping("/accounts")
  Result<@Nullable Void, String> page(@RequestParam @Min(1) int page) {
    return ok();
  }

  record Age(@JsonProperty(required = true) int years) {}

  @PostMapping("/ages")
  Result<@Nullable Void, String> age(@RequestBody Age age) {
    return ok();
  }
}
