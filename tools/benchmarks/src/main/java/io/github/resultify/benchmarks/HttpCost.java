package io.github.resultify.benchmarks;

import static io.github.resultify.benchmarks.Library.METRICS;
import static io.github.resultify.benchmarks.Library.NETTY;
import static io.github.resultify.benchmarks.Library.RIVAL;
import static io.github.resultify.benchmarks.Library.STARTER;
import static io.github.resultify.benchmarks.Library.TOMCAT;
import static java.util.Objects.requireNonNull;

import io.github.resultify.benchmarks.Wrk.Work;
import io.github.resultify.benchmarks.subject.Endpoints;
import java.io.File;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.springframework.util.Assert;

/** The server's CPU time per request, for each way to answer. */
final class HttpCost {

  // JVMs differ in what they compile, so more launches give steadier figures.
  private static final int LAUNCHES = Integer.getInteger("launches", 1);

  private HttpCost() {}

  /** Compares the answers of one application on Tomcat or Netty. */
  static void answers(Library stack) throws IOException, InterruptedException {
    Rounds rounds = new Rounds();
    for (int launch = 0; launch < LAUNCHES; launch++) {
      try (Server server = start(List.of(), stack, STARTER)) {
        Wrk.measure(
            rounds,
            new Work("ok", server, "ok", 200),
            new Work("plain", server, "plain", 200),
            new Work("err", server, "err", 404),
            new Work("orThrow", server, "or-throw", 404),
            new Work("handled", server, "handled", 404));
      }
    }
    Rounds.printHeader("Server CPU per request on " + stack);
    rounds.print("A plain 200, in microseconds", "plain");
    rounds.printRatio("Ok / its plain twin", "ok", "plain");
    rounds.printRatio("Err / plain 200", "err", "plain");
    rounds.printRatio("Throw with `@ExceptionHandler` / plain 200", "handled", "plain");
    rounds.printRatio("`orThrow()` / throw with `@ExceptionHandler`", "orThrow", "handled");
  }

  /** Compares a Left with an Err, in an application that names Vavr. */
  static void namedType(Library stack) throws IOException, InterruptedException {
    Rounds rounds = new Rounds();
    for (int launch = 0; launch < LAUNCHES; launch++) {
      try (Server server = start(List.of("--result.types=vavr"), stack, STARTER, Library.VAVR)) {
        Wrk.measure(
            rounds,
            new Work("left", server, "/left/7", 404, "product_not_found"),
            new Work("err", server, "/err/7", 404, "product_not_found"));
      }
    }
    Rounds.printHeader("Server CPU per request on " + stack + ", with Vavr named");
    rounds.printRatio("Left / Err", "left", "err");
  }

  /** An Err with a translated detail, and with metrics too. */
  static void deployed() throws IOException, InterruptedException {
    Rounds rounds = new Rounds();
    List<String> messages = List.of("--spring.messages.basename=details");
    for (int launch = 0; launch < LAUNCHES; launch++) {
      try (Server translated = start(messages, TOMCAT, STARTER);
          Server metered = start(messages, TOMCAT, STARTER, METRICS)) {
        Wrk.measure(
            rounds,
            new Work("translated", translated, "/err/7", 404, "There is no product 7"),
            new Work("plain", translated, "plain", 200),
            new Work("metered", metered, "/err/7", 404, "There is no product 7"),
            new Work("metered plain", metered, "plain", 200),
            new Work("metered ok", metered, "ok", 200));
        Assert.state(
            metered
                .send("/actuator/metrics/http.server.requests", null)
                .body()
                .contains("product_not_found"),
            "The Errs were not counted");
      }
    }
    Rounds.printHeader("Server CPU per request on Tomcat, as deployed");
    rounds.printRatio("Err with a translated detail / plain 200", "translated", "plain");
    rounds.printRatio("The same with metrics", "metered", "metered plain");
    rounds.printRatio("Ok with metrics / its plain twin", "metered ok", "metered plain");
  }

  static void intercepted() throws IOException, InterruptedException {
    Rounds rounds = new Rounds();
    try (Server server = start(List.of("--intercepted=true"), TOMCAT, STARTER)) {
      Wrk.measure(
          rounds,
          new Work("err", server, "err", 404),
          new Work("plain", server, "plain", 200),
          new Work("handled", server, "handled", 404));
    }
    Rounds.printHeader("Server CPU per request on Tomcat, with one interceptor");
    rounds.printRatio("Err / plain 200", "err", "plain");
    rounds.printRatio("Throw with `@ExceptionHandler` / plain 200", "handled", "plain");
  }

  /** Compares these jars with those of another version, each relative to its own plain 200. */
  static void baseline() throws IOException, InterruptedException {
    Rounds rounds = new Rounds();
    String jars =
        requireNonNull(
            System.getProperty("baseline"),
            "Set -Dbaseline to a folder with the other version's core and starter jars");
    for (int launch = 0; launch < LAUNCHES; launch++) {
      try (Server server = start(List.of(), TOMCAT, STARTER);
          Server other =
              start(
                  List.of(),
                  Path.of(jars)
                      + File.separator
                      + "*"
                      + File.pathSeparator
                      + Library.classPathWith(TOMCAT))) {
        Wrk.measure(
            rounds,
            new Work("err", server, "err", 404),
            new Work("plain", server, "plain", 200),
            new Work("ok", server, "ok", 200),
            new Work("other err", other, "err", 404),
            new Work("other plain", other, "plain", 200),
            new Work("other ok", other, "ok", 200));
      }
    }
    Rounds.printHeader("Server CPU per request on Tomcat, beside " + jars);
    rounds.printRatio("Err / plain 200", "err", "plain");
    rounds.printRatio("The same with the baseline", "other err", "other plain");
    rounds.printRatio("Ok / plain 200", "ok", "plain");
    rounds.printRatio("The same with the baseline", "other ok", "other plain");
  }

  static void rival() throws IOException, InterruptedException {
    Rounds.printHeader("Throw with error-handling-spring-boot-starter 5.0.0 / plain 200");
    for (Library stack : List.of(TOMCAT, NETTY)) {
      Rounds rounds = new Rounds();
      try (Server rival =
          start(List.of("--error.handling.exception-logging=no_logging"), stack, RIVAL)) {
        Wrk.measure(
            rounds,
            new Work("thrown", rival, "thrown", 404),
            new Work("plain", rival, "plain", 200));
      }
      rounds.printRatio("On " + stack, "thrown", "plain");
    }
  }

  static void presence() throws IOException, InterruptedException {
    Rounds rounds = new Rounds();
    try (Server present = start(List.of(), TOMCAT, STARTER);
        Server absent = start(List.of(), TOMCAT);
        Server again = start(List.of(), TOMCAT)) {
      Wrk.measure(
          rounds,
          new Work("present", present, "plain", 200),
          new Work("absent", absent, "plain", 200),
          new Work("again", again, "plain", 200));
    }
    Rounds.printHeader("Server CPU per request without a Result");
    rounds.printRatio("Plain 200 with the starter / without", "present", "absent");
    rounds.printRatio("Noise: one plain 200 / the same in another JVM", "again", "absent");
  }

  private static Server start(List<String> properties, Library... libraries)
      throws IOException, InterruptedException {
    return start(properties, Library.classPathWith(libraries));
  }

  private static Server start(List<String> properties, String classPath)
      throws IOException, InterruptedException {
    List<String> arguments = new ArrayList<>(Server.STEADY_HEAP);
    arguments.addAll(
        List.of(
            "-cp",
            classPath,
            Endpoints.class.getName(),
            "--logging.level.root=error",
            "--management.endpoints.web.exposure.include=metrics",
            "--result.web.statuses.product_not_found=404"));
    arguments.addAll(properties);
    Server server = Server.start(arguments);
    Assert.state(server.send("/first/7", null).status() == 200, "The server does not answer");
    return server;
  }
}
