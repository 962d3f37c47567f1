package io.github.resultify.errorprone;

import com.google.errorprone.CompilationTestHelper;
import org.junit.jupiter.api.Test;

/** In these sources, a line that starts with ! must be reported, and no other. */
class ResultSelfCallTest {

  private static final String IMPORTS =
      """
      import static org.springframework.transaction.annotation.Propagation.*;
      import io.github.resultify.Result;
      import io.github.resultify.spring.aop.Resultify;
      import io.github.resultify.spring.transaction.ResultTransactions;
      import java.util.*;
      import java.util.concurrent.*;
      import java.util.function.*;
      import org.springframework.cache.annotation.*;
      import org.springframework.core.annotation.AliasFor;
      import org.springframework.transaction.annotation.*;
      import org.springframework.transaction.reactive.TransactionalOperator;
      import org.springframework.transaction.support.*;
      import reactor.core.publisher.*;
      """;

  /** The starter's two types are declared here, so that this module builds without the starter. */
  private static void compile(String message, String source) {
    CompilationTestHelper.newInstance(ResultSelfCall.class, ResultSelfCallTest.class)
        .addSourceLines(
            "Resultify.java",
            """
            package io.github.resultify.spring.aop;
            public @interface Resultify { Class<? extends Exception>[] on() default Exception.class; }
            """)
        .addSourceLines(
            "ResultTransactions.java",
            """
            package io.github.resultify.spring.transaction;
            import org.springframework.transaction.support.*;
            public interface ResultTransactions {
              static <R> R execute(TransactionOperations template, TransactionCallback<R> work) { return template.execute(work); }
            }
            """)
        .addSourceLines(
            "Beans.java",
            IMPORTS
                + source
                    .replaceAll("\\bR\\b", "Result<String, String>")
                    .replaceAll("(?m)^!", "// BUG: Diagnostic contains: " + message + "\n"))
        .doTest();
  }

  @Test
  void everyWayToCallTheBeanItselfIsReported() {
    compile(
        "bypasses @Transactional, so an Err does not roll back",
        """
        abstract class Orders {
          Orders self;
          @Transactional abstract R save();
          @jakarta.transaction.Transactional abstract R jakarta();
          @Transactional abstract String plain();
          abstract R bare();
          void run(Orders other, List<Orders> all) {
        !   save();
        !   jakarta();
        !   this.save();
        !   ((Orders) this).save();
        !   Supplier<R> reference = this::save;
        !   Supplier<R> lambda = () -> save();
        !   new Object() { R get() { return Orders.this.save(); } };
            self.save(); this.self.save(); other.save(); all.forEach(Orders::save); reference = self::save;
            plain(); bare();
          }
          @SuppressWarnings("ResultSelfCall") void suppressed() { save(); }
        }
        abstract class Special extends Orders {
        ! void inherited() { save(); }
        }
        """);
  }

  @Test
  void resultsInWrappersCount() {
    compile(
        "@Transactional",
        """
        abstract class Base<T> { @Transactional abstract T generic(); }
        abstract class Orders extends Base<R> {
          @Transactional abstract Mono<R> mono();
          @Transactional abstract CompletableFuture<Optional<? extends R>> nested();
          @Transactional abstract List<R> list();
          @Transactional abstract Mono<String> text();
          @Transactional abstract Endless endless();
          interface Endless extends Callable<Endless> {}
          void run(TransactionalOperator operator) {
        !   mono();
        !   nested();
        !   generic();
            list(); text(); endless();
        !   operator.transactional(mono());
          }
          @Transactional Mono<R> covered() { return text().flatMap(text -> mono()); }
        }
        """);
  }

  @Test
  void callerNeedsTheKindOfTransactionThatTheMethodAsksFor() {
    compile(
        "@Transactional",
        """
        abstract class Orders {
          @Transactional abstract R write();
          @Transactional(readOnly = true) abstract R read();
          @Transactional(propagation = REQUIRES_NEW) abstract R fresh();
          @jakarta.transaction.Transactional(jakarta.transaction.Transactional.TxType.REQUIRES_NEW) abstract R jakarta();
          @Transactional(propagation = NESTED) abstract R nested();
          @Transactional(propagation = MANDATORY) abstract R mandatory();
          @Transactional(propagation = SUPPORTS) abstract R supports();
          @Transactional(propagation = NOT_SUPPORTED) abstract R outside();
          @Transactional("archive") abstract R archive();
          @Transactional(transactionManager = "orders") void writer() {
            write(); read(); mandatory(); supports();
        !   fresh();
        !   jakarta();
        !   nested();
        !   outside();
        !   archive();
          }
          @Transactional(readOnly = true) void reader() {
            read();
        !   write();
          }
          @Transactional(propagation = REQUIRES_NEW) void alsoFresh() { fresh(); jakarta(); write(); archive(); }
          @Transactional(propagation = SUPPORTS) void perhaps() {
        !   write();
          }
          void none() {
            supports(); outside();
        !   read();
        !   mandatory();
          }
        }
        """);
  }

  @Test
  void annotationsAreFoundWhereSpringFindsThem() {
    compile(
        "@Transactional",
        """
        @Transactional @interface UseCase {
          @AliasFor(annotation = Transactional.class, attribute = "readOnly") boolean query() default false;
        }
        interface Port { @Transactional R declared(); }
        @Transactional(readOnly = true) abstract class Reader { R find() { return null; } }
        abstract class Orders extends Reader implements Port {
          @Override public R declared() { return find(); }
          @UseCase abstract R composed();
          @UseCase void command() { declared(); composed(); }
          @UseCase(query = true) void query() {
        !   composed();
          }
          void readOnlyLikeItsSuperclass() {
            find();
        !   declared();
          }
        }
        class Overriding extends Reader {
          @Override @Transactional(propagation = NEVER) R find() { return super.find(); }
          @Transactional(propagation = NEVER) R other() {
        !   return super.find();
          }
        }
        @Transactional class Whole {
          Whole() {
            helper();
        !   save();
          }
          @jakarta.annotation.PostConstruct void load() {
        !   save();
          }
          R save() { return helper(); }
          R twice() { return save().flatMap(first -> save()); }
          private R helper() { return null; }
        }
        interface Books extends org.springframework.data.repository.Repository<String, Long> {
          @Transactional R lend();
          default R onTheProxy() { return lend(); }
        }
        interface Service extends Port {
        ! default R onTheTarget() { return declared(); }
        }
        """);
  }

  @Test
  void helpersAreCoveredIfAllTheirCallersAre() {
    compile(
        "@Transactional",
        """
        abstract class Orders {
          @Transactional abstract R save();
          @Transactional void covered() { first(); shared(); Runnable step = this::second; new Step(); new Shared(); }
          void open() { shared(); new Shared(); hook(); }
          private void first() { second(); }
          private void second() { first(); save(); }
        ! private void shared() { save(); }
        ! private void calledByAFramework() { save(); }
          protected void calledByASuperclass() { save(); }
        ! protected void hook() { save(); }
          class Step { void run() { save(); } }
        ! class Shared { void run() { save(); } }
        }
        """);
  }

  @Test
  void functionsAreCoveredUnlessTheyLeaveTheThread() {
    compile(
        "@Transactional",
        """
        abstract class Orders {
          final Supplier<R> kept = this::save;
          @Transactional abstract R save();
          @Transactional void covered(R result, ExecutorService pool) {
            result.flatMap(value -> save());
            new Runnable() { public void run() { save(); } }.run();
            CompletableFuture.completedFuture(save()).thenApplyAsync(saved -> saved);
        !   CompletableFuture.supplyAsync(this::save);
        !   pool.submit(() -> save());
        !   pool.execute(new Runnable() { public void run() { save(); } });
        !   new Thread(this::save);
          }
        }
        abstract class Dispatcher {
        ! final Supplier<R> kept = this::save;
          @Transactional abstract R save();
          R dispatch() { return kept.get(); }
        }
        """);
  }

  @Test
  void programmaticTransactionCoversUnlessItWouldCommitTheErr() {
    compile(
        "@Transactional",
        """
        abstract class Orders {
          @Transactional abstract R save();
          void run(TransactionTemplate template, Executor pool) {
            ResultTransactions.execute(template, status -> save());
            pool.execute(() -> template.executeWithoutResult(status -> save().orThrow()));
            template.execute(status -> save().inspectErr(error -> status.setRollbackOnly()));
        !   template.execute(status -> save());
          }
        }
        """);
  }

  @Test
  void callerMustCaptureTheSameExceptions() {
    compile(
        "bypasses @Resultify",
        """
        abstract class Payments {
          @Resultify(on = IllegalStateException.class) abstract R charge();
          @Resultify R all() { return charge(); }
          @Resultify(on = RuntimeException.class) R wider() { return charge(); }
        ! @Resultify(on = ArithmeticException.class) R other() { return charge(); }
        ! @Transactional R transactional() { return charge(); }
        }
        @Resultify abstract class Whole {
          abstract R charge();
          Mono<R> later() { return Mono.fromSupplier(this::charge); }
        ! String noResult() { return charge().orThrow(); }
        }
        """);
  }

  @Test
  void cacheUpdatesAreCoveredOnlyByUpdatesOfTheSameCaches() {
    compile(
        "bypasses @Cach",
        """
        abstract class Books {
          @Cacheable("books") abstract R find();
          @CacheEvict("books") abstract R remove();
          @Caching(put = @CachePut("books"), evict = @CacheEvict(cacheNames = "lists")) abstract R update();
          @javax.cache.annotation.CacheResult abstract R result();
          @javax.cache.annotation.CacheRemove(cacheName = "books") abstract R jcacheRemove();
          void none() {
        !   find();
        !   remove();
        !   update();
        !   result();
        !   jcacheRemove();
          }
          @Cacheable("titles") String cached() {
            find(); result();
        !   remove();
            return "";
          }
          @CacheEvict("books") void evicting() {
            find(); remove(); jcacheRemove();
        !   update();
          }
          @CacheEvict({"books", "lists"}) void evictingBoth() { update(); }
        }
        """);
  }

  @Test
  void messageNamesEachLossAndTheWayOut() {
    compile(
        "its writes; and @Resultify, so its exceptions are thrown instead of becoming an Err. No proxy reaches a private method",
        """
        class Orders {
          @Transactional @Resultify private R save() { return null; }
        ! R place() { return save(); }
        }
        """);
  }
}
