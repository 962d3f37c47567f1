package io.github.resultify.errorprone;

import io.github.resultify.Result;
import org.springframework.transaction.annotation.Transactional;

/** The examples that this module's Javadoc quotes. {@link JavadocExamplesTest} checks them. */
class JavadocExamples {

  abstract static class Orders {
    abstract Result<String, String> find(long id);

    abstract Result<Void, String> save(String order);
  }

  abstract static class IgnoredExample extends Orders {
    void dropped() {
      // ResultIgnored reports this:
      save("order");
    }

    void corrected() {
      save("order").orThrow();
    }
  }

  abstract static class NestedExample extends Orders {
    Result<Void, String> nested() {
      // ResultNested reports this:
      return find(1).map(order -> save(order)).map(saved -> null);
    }

    Result<Void, String> corrected() {
      return find(1).flatMap(order -> save(order));
    }
  }

  abstract static class NotOptionalExample extends Orders {
    boolean alwaysTrue() {
      // ResultNotOptional reports this:
      return find(1) != null;
    }

    boolean corrected() {
      return find(1).isOk();
    }
  }

  abstract static class NullExample extends Orders {
    Result<Void, String> nothing() {
      // ResultNull reports this:
      return null;
    }

    Result<Void, String> corrected() {
      return Result.ok();
    }
  }

  abstract static class RequiredExample extends Orders {
    // ResultRequired reports this:
    public String plain() {
      return find(1).orThrow();
    }

    public Result<String, String> corrected() {
      return find(1);
    }
  }

  abstract static class SelfCallExample extends Orders {
    @Transactional
    Result<Void, String> place(String order) {
      return save(order);
    }

    Result<Void, String> withoutTransaction() {
      // ResultSelfCall reports this:
      return place("order");
    }

    @Transactional
    Result<Void, String> corrected() {
      return place("order");
    }
  }

  abstract static class UnreadExample extends Orders {
    void unread() {
      // ResultUnread reports this:
      var order = find(1);
    }

    void corrected() {
      find(1).orThrow();
    }
  }

  abstract static class UnwrapExample extends Orders {
    String unchecked(Result<String, String> order) {
      // ResultUnwrap reports this:
      return order.unwrap();
    }

    String corrected(Result<String, String> order) {
      return order.isOk() ? order.unwrap() : "none";
    }
  }
}
