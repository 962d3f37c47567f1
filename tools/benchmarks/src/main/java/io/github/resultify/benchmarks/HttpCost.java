package io.github.resultify.benchmarks;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.github.resultify.benchmarks.subject.Endpoints;
import java.io.IOException;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.springframework.util.Assert;

/** The server's CPU time per request on Tomcat, under wrk with 16 connections. */
final class HttpCost {

  // JVMs differ in what they compile, so the rounds are spread over several launches.
  private static final int LAUNCHES = Integer.getInteger("launches", 3);
  private static final int ROUNDS = 7;
  private static final int WARM_UP_SECONDS = 30;

  private record Work(String name, Server server, String path, int status) {}

  private final Rounds rounds = new Rounds();

  static void run() throws IOException, InterruptedException {
    HttpCost cost = new HttpCost();
    for (int launch = 0; launch < LAUNCHES; launch++) {
      cost.compareAnswers();
      cost.comparePresence();
    }
    Rounds rounds = cost.rounds;
    Rounds.printHeader("Server CPU per request");
    rounds.print("A plain 200, in microseconds", "plain");
    rounds.printRatio("Err / plain 200", "err", "plain");
    rounds.printRatio("Hand-written `ResponseEntity` / plain 200", "entity", "plain");
    rounds.printRatio("Throw with `@ExceptionHandler` / plain 200", "handled", "plain");
    rounds.printRatio(
        "Throw with error-handling-spring-boot-starter 5.0.0 / plain 200",
        "rival",
        "rival's plain");
    rounds.printRatio("Ok / its plain twin", "ok", "plain");
    rounds.printRatio("Plain 200 with the starter / without", "present", "absent");
    rounds.printRatio("Err with 1,000 mappings / with 10", "1000", "10");
    rounds.printRatio("Noise: one plain 200 / the same in another JVM", "absent again", "absent");
  }

  private void compareAnswers() throws IOException, InterruptedException {
    try (Server ours = start(10, Server.RIVAL);
        Server rival = start(0, Server.STARTER)) {
      measure(
          List.of(
              new Work("ok", ours, "/ok/7", 200),
              new Work("plain", ours, "/plain/7", 200),
              new Work("err", ours, "/err/7", 404),
              new Work("entity", ours, "/entity/7", 404),
              new Work("handled", ours, "/handled/7", 404),
              new Work("rival", rival, "/thrown/7", 404),
              new Work("rival's plain", rival, "/plain/7", 200)));
    }
  }

  private void comparePresence() throws IOException, InterruptedException {
    try (Server present = start(10, Server.RIVAL);
        Server absent = start(0, Server.RIVAL, Server.STARTER);
        Server again = start(0, Server.RIVAL, Server.STARTER);
        Server few = start(10, Server.RIVAL);
        Server many = start(1000, Server.RIVAL)) {
      measure(
          List.of(
              new Work("present", present, "/plain/7", 200),
              new Work("absent", absent, "/plain/7", 200),
              new Work("absent again", again, "/plain/7", 200),
              new Work("10", few, "/err/7", 404),
              new Work("1000", many, "/err/7", 404)));
    }
  }

  private static Server start(int mappings, String... without)
      throws IOException, InterruptedException {
    List<String> arguments = new ArrayList<>(Server.STEADY_HEAP);
    arguments.addAll(
        List.of(
            "-cp",
            Server.classPathWithout(without),
            Endpoints.class.getName(),
            "--logging.level.root=error",
            "--error.handling.exception-logging=no_logging"));
    IntStream.range(0, mappings)
        .forEach(
            i ->
                arguments.add(
                    "--result.web.statuses."
                        + (i == 0 ? "product_not_found" : "error" + i)
                        + "=404"));
    return Server.start(arguments);
  }

  private void measure(List<Work> works) throws IOException, InterruptedException {
    for (Work work : works) {
      Server.Reply reply = work.server().send(work.path(), null);
      Assert.state(
          reply.status() == work.status() && reply.body().contains("7"),
          work.name() + " answers " + reply);
    }
    // Each JVM warms up on all of its endpoints in turn.
    for (int turn = 0; turn < 3; turn++) {
      for (Work work : works) {
        long siblings =
            works.stream().filter(other -> other.server().equals(work.server())).count();
        microsPerRequest(work, Math.max(3, WARM_UP_SECONDS / 3 / siblings));
      }
    }
    for (int round = 0; round < ROUNDS; round++) {
      for (Work work : Rounds.inOrderOf(round, works)) {
        rounds.add(work.name(), microsPerRequest(work, 2));
      }
    }
  }

  private static double microsPerRequest(Work work, long seconds)
      throws IOException, InterruptedException {
    Process server = work.server().process();
    Duration before = server.info().totalCpuDuration().orElseThrow();
    Process wrk =
        new ProcessBuilder(
                "wrk", "-t1", "-c16", "-d" + seconds + "s", work.server().url(work.path()))
            .redirectErrorStream(true)
            .start();
    String report = new String(wrk.getInputStream().readAllBytes(), UTF_8);
    Matcher requests = Pattern.compile("([0-9]+) requests in").matcher(report);
    Assert.state(
        wrk.waitFor() == 0 && requests.find() && !report.contains("Socket errors"), report);
    return server.info().totalCpuDuration().orElseThrow().minus(before).toNanos()
        / 1000.0
        / Long.parseLong(requests.group(1));
  }
}
