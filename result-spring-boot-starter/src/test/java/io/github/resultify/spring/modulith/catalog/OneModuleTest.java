package io.github.resultify.spring.modulith.catalog;

import static org.assertj.core.api.Assertions.assertThat;

import io.github.resultify.spring.TestApp;
import io.github.resultify.spring.internal.inventory.ResultInventory;
import io.github.resultify.spring.modulith.Library;
import org.junit.jupiter.api.Test;
import org.springframework.context.ApplicationContext;
import org.springframework.modulith.test.ApplicationModuleTest;
import org.springframework.test.context.TestPropertySource;
import org.springframework.web.bind.annotation.RestController;

@ApplicationModuleTest(classes = Library.Parts.class)
@TestPropertySource(properties = {Library.NO_BOOK, Library.NO_BOOKS, Library.MESSAGES})
class OneModuleTest {

  @Test
  void keysOfAnotherModuleGetNoWarning(ApplicationContext context) {
    assertThat(context.getBeanNamesForAnnotation(RestController.class)).containsExactly("catalog");
    assertThat(ResultInventory.of(context).report().warnings()).isEmpty();
  }

  @Test
  void sameBeansAndKeysGetWarningsOutsideAModuleTest() {
    try (TestApp app =
        TestApp.start(Catalog.class, Library.NO_BOOK, Library.NO_BOOKS, Library.MESSAGES)) {
      assertThat(ResultInventory.of(app.context()).report().warnings())
          .hasSize(2)
          .allMatch(warning -> warning.message().contains("no_books"));
    }
  }
}
