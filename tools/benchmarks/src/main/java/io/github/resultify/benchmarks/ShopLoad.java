package io.github.resultify.benchmarks;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.github.resultify.benchmarks.subject.LoadProbe;
import io.github.resultify.benchmarks.subject.MemoryProbe;
import java.io.IOException;
import java.util.Base64;
import java.util.concurrent.atomic.LongAdder;
import org.jspecify.annotations.Nullable;
import org.springframework.util.Assert;

/** Orders, errors and hang-ups for the shop, whose stock and orders must add up afterwards. */
final class ShopLoad implements Load.Traffic {

  private final Server shop;
  private final LongAdder confirmed = new LongAdder();
  private final LongAdder unconfirmed = new LongAdder();
  private final LongAdder restocked = new LongAdder();

  private ShopLoad(Server shop) {
    this.shop = shop;
  }

  static void run(boolean virtualThreads) throws Exception {
    Assert.state(
        !virtualThreads || Runtime.version().feature() >= 21,
        "Virtual threads need JDK 21 or later");
    System.out.printf("%nLoad on Tomcat, on %s threads%n", virtualThreads ? "virtual" : "platform");
    try (Server shop =
        Load.start(
            "-Dloader.path=" + Server.WORK.resolve("classes"),
            "-cp",
            "sample-app/target/sample-app-0.4.0-exec.jar",
            "org.springframework.boot.loader.launch.PropertiesLauncher",
            "--spring.main.sources="
                + LoadProbe.class.getName()
                + ","
                + MemoryProbe.class.getName(),
            "--spring.threads.virtual.enabled=" + virtualThreads)) {
      new ShopLoad(shop).run();
    }
  }

  private void run() throws Exception {
    long stockBefore = shop.probe("stock");
    Load.run(shop, this);
    long sold = shop.probe("sold");
    System.out.printf(
        "Sold %d: %d confirmed, and %d more orders hung up on%n",
        sold, confirmed.sum(), unconfirmed.sum());
    Assert.state(
        shop.probe("stock") + sold == stockBefore + restocked.sum(),
        "Stock and orders do not add up");
    Assert.state(
        sold >= confirmed.sum() && sold <= confirmed.sum() + unconfirmed.sum(),
        "The orders differ from those confirmed");
    System.out.println("Stock and orders add up");
  }

  /** Each request carries its number, and where the response can show that, it must. */
  @Override
  public void send(int number) throws IOException {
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
    shop.hangUpAfter(
        kind == 0
            ? post + body
            : kind == 1
                ? post + "{"
                : "GET /products/9" + number + " HTTP/1.1\r\nHost: localhost\r\n\r\n");
    if (kind == 0) {
      unconfirmed.increment();
    }
  }

  private static String basic(String account) {
    return "Basic " + Base64.getEncoder().encodeToString((account + ":" + account).getBytes(UTF_8));
  }
}
