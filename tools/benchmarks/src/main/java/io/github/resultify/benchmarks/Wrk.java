package io.github.resultify.benchmarks;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.time.Duration;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.springframework.util.Assert;

/** Measures a server's CPU time per request, under wrk with 16 connections. */
final class Wrk {

  // A shared machine drifts from second to second, so many short rounds beat a few long ones.
  private static final int ROUNDS = Integer.getInteger("rounds", 61);
  private static final int ROUND_MILLIS = 300;
  private static final int WARM_UP_SECONDS = 70;

  /** A request, and the status and some text that its response must have. */
  record Work(String name, Server server, String path, int status, String content) {
    Work(String name, Server server, String route, int status) {
      this(name, server, "/" + route + "/7", status, "7");
    }
  }

  private Wrk() {}

  static void measure(Rounds rounds, Work... all) throws IOException, InterruptedException {
    List<Work> works = List.of(all);
    for (Work work : works) {
      Server.Reply reply = work.server().send(work.path(), null);
      Assert.state(
          reply.status() == work.status() && reply.body().contains(work.content()),
          work.name() + " answers " + reply);
    }
    // Each JVM warms up on all of its endpoints in turn. More connections would starve its
    // compiler.
    for (int turn = 0; turn < WARM_UP_SECONDS / 10; turn++) {
      for (Work work : works) {
        long siblings =
            works.stream().filter(other -> other.server().equals(work.server())).count();
        microsPerRequest(
            work, 10_000 / siblings, turn == 1 || turn == WARM_UP_SECONDS / 10 - 1 ? 16 : 2);
      }
    }
    for (int round = 0; round < ROUNDS; round++) {
      for (Work work : Rounds.inOrderOf(round, works)) {
        rounds.add(work.name(), microsPerRequest(work, ROUND_MILLIS, 16));
      }
    }
  }

  private static double microsPerRequest(Work work, long millis, int connections)
      throws IOException, InterruptedException {
    Process server = work.server().process();
    Duration before = server.info().totalCpuDuration().orElseThrow();
    Process wrk =
        new ProcessBuilder(
                "wrk", "-t1", "-c" + connections, "-d20s", work.server().url(work.path()))
            .redirectErrorStream(true)
            .start();
    // wrk counts in whole seconds, but also reports when it is interrupted.
    Thread.sleep(millis);
    new ProcessBuilder("sh", "-c", "kill -INT " + wrk.pid()).start().waitFor();
    String report = new String(wrk.getInputStream().readAllBytes(), UTF_8);
    Matcher requests = Pattern.compile("([0-9]+) requests in").matcher(report);
    Assert.state(
        wrk.waitFor() == 0 && requests.find() && !report.contains("Socket errors"), report);
    return server.info().totalCpuDuration().orElseThrow().minus(before).toNanos()
        / 1000.0
        / Long.parseLong(requests.group(1));
  }
}
