package com.example.tickets.manual;

import com.sun.net.httpserver.HttpExchange;
import com.sun.net.httpserver.HttpServer;
import java.io.IOException;
import java.net.InetSocketAddress;
import java.nio.charset.StandardCharsets;

/** The other service, on loopback. It declines the card "expired" and hangs up on "offline". */
final class PaymentService implements AutoCloseable {

  private final HttpServer server;

  PaymentService() throws IOException {
    server = HttpServer.create(new InetSocketAddress("127.0.0.1", 0), 0);
    server.createContext("/charges", PaymentService::charge);
    server.start();
  }

  String url() {
    return "http://127.0.0.1:" + server.getAddress().getPort();
  }

  private static void charge(HttpExchange exchange) throws IOException {
    try (exchange) {
      String query = exchange.getRequestURI().getQuery();
      if (query.contains("expired")) {
        send(
            exchange,
            402,
            "application/problem+json",
            "{\"status\":402,\"code\":\"card_declined\",\"data\":{\"reason\":\"expired\"}}");
      } else if (!query.contains("offline")) {
        send(exchange, 200, "application/json", "{\"reference\":\"pay-1\"}");
      }
    }
  }

  private static void send(HttpExchange exchange, int status, String type, String body)
      throws IOException {
    exchange.getResponseHeaders().set("Content-Type", type);
    exchange.sendResponseHeaders(status, 0);
    exchange.getResponseBody().write(body.getBytes(StandardCharsets.UTF_8));
  }

  @Override
  public void close() {
    server.stop(0);
  }
}
