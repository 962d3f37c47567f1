package io.github.resultify.benchmarks;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.stream.Collectors.joining;

import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import javax.tools.ToolProvider;
import org.springframework.util.Assert;

/** The time from JVM start to ready of a generated application, with and without the starter. */
final class StartUpCost {

  private static final int ROUNDS = Integer.getInteger("rounds", 31);

  private static final String APPLICATION =
      """
      package generated;
      @org.springframework.boot.autoconfigure.SpringBootApplication
      @org.springframework.cache.annotation.EnableCaching
      @org.springframework.scheduling.annotation.EnableScheduling
      public class App {
        @org.springframework.scheduling.annotation.Scheduled(fixedDelay = 60_000)
        void job() {}

        public static void main(String[] args) {
          org.springframework.boot.SpringApplication.run(App.class, args);
          System.out.println("ready " + java.lang.management.ManagementFactory.getRuntimeMXBean().getUptime());
          Runtime.getRuntime().halt(0);
        }
      }
      """;

  private static final String SERVICE =
      """
      package generated;
      @org.springframework.stereotype.Service
      class Service# {
        public int first() { return #; }
        public String second(String text) { return text; }
      }
      """;

  private static final String ADVISED_SERVICE =
      """
      package generated;
      @org.springframework.stereotype.Service
      class Service# {
        @org.springframework.transaction.annotation.Transactional
        public int first() { return #; }
        @org.springframework.cache.annotation.Cacheable("texts")
        public String second(String text) { return text; }
      }
      """;

  private static final String CONTROLLER =
      """
      package generated;
      @org.springframework.web.bind.annotation.RestController
      class Controller# {
        HANDLERS
      }
      """;

  private static final String HANDLER =
      """
      record Value#(String name) {}
      sealed interface Failure# {}
      record Missing#(long id) implements Failure# {}
      record Taken#(String name) implements Failure# {}
      @org.springframework.web.bind.annotation.GetMapping("/#")
      io.github.resultify.Result<Value#, Failure#> get#() { return io.github.resultify.Result.ok(new Value#("")); }
      """;

  private static final String PLAIN_HANDLER =
      """
      record Value#(String name) {}
      @org.springframework.web.bind.annotation.GetMapping("/#")
      Value# get#() { return new Value#(""); }
      """;

  private StartUpCost() {}

  static void run() throws IOException, InterruptedException {
    Rounds.printHeader("Start-up");
    measure("plain", PLAIN_HANDLER, 1, ROUNDS);
    measure("Result", HANDLER, 1, ROUNDS);
    measure("Result", HANDLER, 10, ROUNDS / 8 + 1);
  }

  private static void measure(String kind, String handler, int scale, int count)
      throws IOException, InterruptedException {
    Path classes = generate(kind, handler, scale);
    Rounds rounds = new Rounds();
    for (int round = 0; round < count; round++) {
      for (String name : Rounds.inOrderOf(round, List.of("with", "without"))) {
        rounds.add(
            name,
            millisToStart(
                classes,
                name.equals("with")
                    ? Library.classPathWith(
                        Library.TOMCAT, Library.DATA, Library.METRICS, Library.STARTER)
                    : Library.classPathWith(Library.TOMCAT, Library.DATA, Library.METRICS)));
      }
    }
    rounds.printRatio(
        "%,d %s handlers and %,d other beans, with the starter / without"
            .formatted(500 * scale, kind, 1000 * scale),
        "with",
        "without");
    rounds.print(
        "The same, milliseconds added", "with", "without", (with, without) -> with - without);
  }

  /**
   * Ten handlers to a controller, and each handler with its own value. A Result has two mapped
   * errors too. One service in fifty has a transaction and a cache.
   */
  private static Path generate(String kind, String handler, int scale) throws IOException {
    Path folder = Files.createDirectories(Server.WORK.resolve("start-up-" + kind + "-" + scale));
    List<String> javac =
        new ArrayList<>(
            List.of(
                "-proc:none",
                "-d",
                folder.toString(),
                "-cp",
                Library.classPathWith(Library.TOMCAT, Library.DATA, Library.METRICS)));
    javac.add(Files.writeString(folder.resolve("App.java"), APPLICATION).toString());
    StringBuilder properties =
        new StringBuilder("server.port=0\nlogging.level.root=warn\nresult.web.unmapped=fail\n");
    for (int i = 0; i < 1000 * scale; i++) {
      javac.add(
          Files.writeString(
                  folder.resolve("Service" + i + ".java"),
                  (i % 50 == 0 ? ADVISED_SERVICE : SERVICE).replace("#", "" + i))
              .toString());
      if (i < 50 * scale) {
        String handlers =
            IntStream.range(10 * i, 10 * i + 10)
                .mapToObj(number -> handler.replace("#", "" + number))
                .collect(joining());
        javac.add(
            Files.writeString(
                    folder.resolve("Controller" + i + ".java"),
                    CONTROLLER.replace("#", "" + i).replace("HANDLERS", handlers))
                .toString());
      }
      if (i < 500 * scale && handler.equals(HANDLER)) {
        properties.append(
            "result.web.statuses.missing#=404\nresult.web.statuses.taken#=409\n"
                .replace("#", "" + i));
      }
    }
    Files.writeString(folder.resolve("application.properties"), properties);
    Assert.state(
        ToolProvider.getSystemJavaCompiler().run(null, null, null, javac.toArray(String[]::new))
            == 0,
        "The generated application does not compile");
    return folder;
  }

  private static double millisToStart(Path classes, String libraries)
      throws IOException, InterruptedException {
    Process process =
        Server.java(
                List.of(
                    "-Xms1g",
                    "-Xmx1g",
                    "-cp",
                    classes + File.pathSeparator + libraries,
                    "generated.App"))
            .start();
    String output = new String(process.getInputStream().readAllBytes(), UTF_8);
    Matcher ready = Pattern.compile("ready ([0-9]+)").matcher(output);
    Assert.state(process.waitFor() == 0 && ready.find(), output);
    return Long.parseLong(ready.group(1));
  }
}
