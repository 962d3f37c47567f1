package io.github.resultify.benchmarks;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.File;
import java.io.IOException;
import java.io.InputStream;
import java.net.HttpURLConnection;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.net.Socket;
import java.net.URI;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** A Boot application in a JVM of its own, on a loopback port. */
record Server(Process process, int port) implements AutoCloseable {

  static final Path WORK = Path.of("tools/benchmarks/target");

  /** Touching fresh pages can cost more than the work that is measured. */
  static final List<String> STEADY_HEAP = List.of("-Xms512m", "-Xmx512m", "-XX:+AlwaysPreTouch");

  static ProcessBuilder java(List<String> arguments) {
    List<String> command =
        new ArrayList<>(
            List.of(Path.of(System.getProperty("java.home"), "bin", "java").toString()));
    command.addAll(arguments);
    command.add("--server.address=127.0.0.1");
    return new ProcessBuilder(command).redirectErrorStream(true);
  }

  static Server start(List<String> arguments) throws IOException, InterruptedException {
    int port;
    try (ServerSocket free = new ServerSocket(0, 0, InetAddress.getLoopbackAddress())) {
      port = free.getLocalPort();
    }
    File log = WORK.resolve("server-" + port + ".log").toFile();
    Process process =
        java(Stream.concat(arguments.stream(), Stream.of("--server.port=" + port)).toList())
            .redirectOutput(log)
            .start();
    Runtime.getRuntime().addShutdownHook(new Thread(process::destroyForcibly));
    for (int attempt = 0; attempt < 600 && process.isAlive(); attempt++) {
      try {
        new Socket(InetAddress.getLoopbackAddress(), port).close();
        return new Server(process, port);
      } catch (IOException notYet) {
        Thread.sleep(100);
      }
    }
    throw new IllegalStateException("The server did not start; see " + log);
  }

  String url(String path) {
    return "http://127.0.0.1:" + port + path;
  }

  record Reply(int status, String body) {}

  /** Sends a GET, or with a body a POST of JSON. Headers come as name and value in turn. */
  Reply send(String path, @Nullable String body, String... headers) throws IOException {
    HttpURLConnection connection =
        (HttpURLConnection) URI.create(url(path)).toURL().openConnection();
    connection.setConnectTimeout(30_000);
    connection.setReadTimeout(30_000);
    connection.setRequestProperty("Accept", "*/*");
    for (int i = 0; i < headers.length; i += 2) {
      connection.setRequestProperty(headers[i], headers[i + 1]);
    }
    if (body != null) {
      connection.setRequestProperty("Content-Type", "application/json");
      connection.setDoOutput(true);
      connection.getOutputStream().write(body.getBytes(UTF_8));
    }
    int status = connection.getResponseCode();
    try (InputStream in =
        status < 400 ? connection.getInputStream() : connection.getErrorStream()) {
      return new Reply(status, in == null ? "" : new String(in.readAllBytes(), UTF_8));
    }
  }

  /** Resets the connection as soon as the text is sent. */
  void hangUpAfter(String request) throws IOException {
    try (Socket socket = new Socket(InetAddress.getLoopbackAddress(), port)) {
      socket.setSoLinger(true, 0);
      socket.getOutputStream().write(request.getBytes(UTF_8));
    }
  }

  long probe(String name) throws IOException {
    return Long.parseLong(send("/probe/" + name, null).body());
  }

  @Override
  public void close() {
    process.destroyForcibly().onExit().join();
  }
}
