package io.github.resultify.benchmarks;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.github.resultify.benchmarks.subject.LoadProbe;
import java.io.IOException;
import java.net.InetAddress;
import java.net.Socket;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Base64;
import java.util.Collections;
import java.util.List;
import java.util.Locale;
import java.util.concurrent.Callable;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.atomic.LongAdder;
import org.jspecify.annotations.Nullable;
import org.springframework.util.Assert;

/** A million mixed requests to the shop in a 256 MB heap. Throws if anything does not add up. */
final class Load {

  private static final int STAGES = 10;
  private static final int REQUESTS_PER_STAGE = 100_000;
  private static final int CLIENTS = 16;
  private static final Duration TIME_LIMIT = Duration.ofMinutes(20);
  private static final long MAX_GROWTH = 4 << 20;

  private final Server shop;
  private final Instant deadline = Instant.now().plus(TIME_LIMIT);
  private final LongAdder confirmed = new LongAdder();
  private final LongAdder unconfirmed = new LongAdder();
  private final LongAdder restocked = new LongAdder();

  private Load(Server shop) {
    this.shop = shop;
  }

  static void run(boolean virtualThreads) throws Exception {
    Assert.state(
        !virtualThreads || Runtime.version().feature() >= 21,
        "Virtual threads need JDK 21 or later");
    System.setProperty("http.maxConnections", String.valueOf(CLIENTS));
    System.setProperty("sun.net.http.retryPost", "false");
    System.out.printf("%nLoad on %s threads%n", virtualThreads ? "virtual" : "platform");
    try (Server shop =
        Server.start(
            List.of(
                "-Xmx256m",
                "-XX:+ExitOnOutOfMemoryError",
                // Softly held objects are not live. The JDK keeps every locale that Tomcat parses
                // that way.
                "-XX:SoftRefLRUPolicyMSPerMB=0",
                "-Dloader.path=" + Server.WORK.resolve("classes"),
                "-cp",
                "sample-app/target/sample-app-0.2.0-exec.jar",
                "org.springframework.boot.loader.launch.PropertiesLauncher",
                "--spring.main.sources=" + LoadProbe.class.getName(),
                "--spring.threads.virtual.enabled=" + virtualThreads,
                "--result.web.default-status=409"))) {
      new Load(shop).run();
    }
  }

  private void run() throws Exception {
    long stockBefore = probe("stock");
    List<Long> heap = new ArrayList<>();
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
                send(number);
              }
              return true;
            };
        for (Future<Boolean> done : clients.invokeAll(Collections.nCopies(CLIENTS, client))) {
          done.get();
        }
        heap.add(probe("heap"));
        System.out.printf(
            Locale.ROOT, "%,d requests, live heap %.1f MB%n", end, heap.get(stage) / 1048576.0);
      }
    } finally {
      clients.shutdownNow();
    }
    long sold = probe("sold");
    System.out.printf(
        "Sold %d: %d confirmed, and %d more orders hung up on%n",
        sold, confirmed.sum(), unconfirmed.sum());
    Assert.state(
        probe("stock") + sold == stockBefore + restocked.sum(), "Stock and orders do not add up");
    Assert.state(
        sold >= confirmed.sum() && sold <= confirmed.sum() + unconfirmed.sum(),
        "The orders differ from those confirmed");
    Assert.state(heap.get(STAGES - 1) - heap.get(0) < MAX_GROWTH, "The live heap grows");
    System.out.println("Every response matched its request, and stock and orders add up");
  }

  /** Each request carries its number, and where the response can show that, it must. */
  private void send(int number) throws IOException {
    long id = 1_000_000L + number;
    if (number % 1000 == 0) {
      expect(number, "/products/1/restock", "{\"quantity\":1}", 200, "Green tea");
      restocked.increment();
      return;
    }
    switch (number % 20) {
      case 1 -> hangUp(number);
      case 2 -> order();
      case 3 -> expect(number, "/orders", order(3, 1, "declined"), 402, "payment_declined");
      case 4 -> expect(number, "/orders", order(2, id, "visa"), 422, "\"quantity\":" + id);
      case 5 -> expect(number, "/orders", order(id, 1, "card" + id), 404, "\"productId\":" + id);
      case 6 -> expect(number, "/orders", "{\"productId\":\"text" + id + "\"}", 400, "/productId");
      case 7 -> expect(number, "/products/text" + id, null, 400, "/products/text" + id);
      case 8 -> expect(number, "/nowhere/" + id, null, 404, "/nowhere/" + id);
      case 9, 10, 11 ->
          expect(number, "/probe/errors/code" + id, null, 409, "\"code\":\"code" + id);
      case 12, 13 ->
          expect(
              number, "/probe/errors/free%20text" + id, null, 409, "\"detail\":\"free text" + id);
      case 14, 15, 16 -> expect(number, "/products/" + id, null, 404, "\"productId\":" + id);
      default ->
          expect(number, "/products/" + (1 + number % 3), null, 200, "\"id\":" + (1 + number % 3));
    }
  }

  private void expect(int number, String path, @Nullable String body, int status, String content)
      throws IOException {
    Server.Reply reply =
        shop.send(
            path,
            body,
            "Accept-Language",
            "en-US-" + (1_000_000 + number),
            "Authorization",
            basic(path.endsWith("restock") ? "admin" : "customer"));
    Assert.state(
        reply.status() == status && reply.body().contains(content),
        () -> path + " " + body + " got " + reply);
  }

  private void order() throws IOException {
    Server.Reply reply =
        shop.send("/orders", order(1, 1, "visa"), "Authorization", basic("customer"));
    Assert.state(reply.status() == 201 || reply.status() == 409, () -> "An order got " + reply);
    if (reply.status() == 201) {
      confirmed.increment();
    }
  }

  private static String order(long product, long quantity, String card) {
    return "{\"productId\":"
        + product
        + ",\"quantity\":"
        + quantity
        + ",\"card\":\""
        + card
        + "\"}";
  }

  /** Resets the connection after a whole order, half of one, or a request that fails. */
  private void hangUp(int number) throws IOException {
    String body = order(1, 1, "visa");
    String post =
        "POST /orders HTTP/1.1\r\nHost: localhost\r\nAuthorization: "
            + basic("customer")
            + "\r\nContent-Type: application/json\r\nContent-Length: "
            + body.length()
            + "\r\n\r\n";
    int kind = number / 20 % 3;
    try (Socket socket = new Socket(InetAddress.getLoopbackAddress(), shop.port())) {
      socket.setSoLinger(true, 0);
      socket
          .getOutputStream()
          .write(
              (kind == 0
                      ? post + body
                      : kind == 1
                          ? post + "{"
                          : "GET /products/9" + number + " HTTP/1.1\r\nHost: localhost\r\n\r\n")
                  .getBytes(UTF_8));
    }
    if (kind == 0) {
      unconfirmed.increment();
    }
  }

  private static String basic(String account) {
    return "Basic " + Base64.getEncoder().encodeToString((account + ":" + account).getBytes(UTF_8));
  }

  private long probe(String name) throws IOException {
    return Long.parseLong(shop.send("/probe/" + name, null).body());
  }
}
