package io.github.resultify.benchmarks;

import java.io.IOException;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Locale;
import java.util.concurrent.Callable;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.concurrent.atomic.AtomicInteger;
import org.springframework.util.Assert;

/** A million requests to a server with a 256 MB heap. Throws if its memory grows. */
final class Load {

  private static final int STAGES = 10;
  private static final int REQUESTS_PER_STAGE = 100_000;
  private static final int CLIENTS = 16;
  private static final Duration TIME_LIMIT = Duration.ofMinutes(20);
  private static final long MAX_GROWTH = 4 << 20;

  /** Sends one request, and throws if the response does not match it. */
  interface Traffic {
    void send(int number) throws IOException;
  }

  private Load() {}

  static Server start(String... application) throws IOException, InterruptedException {
    System.setProperty("http.maxConnections", String.valueOf(CLIENTS));
    System.setProperty("sun.net.http.retryPost", "false");
    // Softly held objects are not live. The JDK keeps every locale that a server parses that way.
    List<String> arguments =
        new ArrayList<>(
            List.of("-Xmx256m", "-XX:+ExitOnOutOfMemoryError", "-XX:SoftRefLRUPolicyMSPerMB=0"));
    arguments.addAll(List.of(application));
    arguments.addAll(List.of("--result.web.scope=all", "--result.web.default-status=409"));
    return Server.start(arguments);
  }

  static void run(Server server, Traffic traffic) throws Exception {
    Instant deadline = Instant.now().plus(TIME_LIMIT);
    List<Long> live = new ArrayList<>();
    ExecutorService clients = Executors.newFixedThreadPool(CLIENTS);
    try {
      for (int stage = 0; stage < STAGES; stage++) {
        AtomicInteger next = new AtomicInteger(stage * REQUESTS_PER_STAGE);
        int end = (stage + 1) * REQUESTS_PER_STAGE;
        Callable<Boolean> client =
            () -> {
              for (int number = next.getAndIncrement();
                  number < end;
                  number = next.getAndIncrement()) {
                Assert.state(Instant.now().isBefore(deadline), "The run exceeded " + TIME_LIMIT);
                traffic.send(number);
              }
              return true;
            };
        for (Future<Boolean> done : clients.invokeAll(Collections.nCopies(CLIENTS, client))) {
          done.get();
        }
        long heap = server.probe("heap");
        long direct = server.probe("direct");
        live.add(heap + direct);
        System.out.printf(
            Locale.ROOT,
            "%,d requests, live heap %.1f MB, direct %.1f MB%n",
            end,
            heap / 1048576.0,
            direct / 1048576.0);
      }
    } finally {
      clients.shutdownNow();
    }
    Assert.state(live.get(STAGES - 1) - live.get(0) < MAX_GROWTH, "The live memory grows");
    System.out.println("Every response matched its request");
  }
}
