package com.example.clinic;

import static io.github.resultify.Result.ok;
import static org.assertj.core.api.Assertions.assertThat;

import io.github.resultify.Result;
import java.util.Map;
import org.junit.jupiter.api.Test;

/** One service moved to Result, between code that still throws. */
class MovingTest {

  record ArticleNotFound(String slug) {}

  static class ArticleNotFoundException extends RuntimeException {}

  private final Map<String, String> texts = Map.of("hello", "Hello");

  Result<String, ArticleNotFound> bySlug(String slug) {
    return Result.fromNullable(texts.get(slug), () -> new ArticleNotFound(slug));
  }

  String forOldCallers(String slug) {
    return bySlug(slug).unwrapOrThrow(missing -> new ArticleNotFoundException());
  }

  Result<String, Exception> fromOldCode(String slug) {
    return Result.from(() -> forOldCallers(slug));
  }

  @Test
  void bridgesLeadBothWays() {
    assertThat(fromOldCode("hello")).isEqualTo(ok("Hello"));
    assertThat(fromOldCode("gone").unwrapErr()).isInstanceOf(ArticleNotFoundException.class);
  }
}
