package io.github.resultify.benchmarks;

import java.util.List;

/** Runs the suites that the arguments name, from the project's root, and prints their tables. */
public final class Benchmarks {

  private Benchmarks() {}

  public static void main(String[] args) throws Exception {
    System.out.printf(
        "JDK %s, %d cores%n", Runtime.version(), Runtime.getRuntime().availableProcessors());
    for (String suite : args.length > 0 ? List.of(args) : List.of("http", "calls", "start-up")) {
      switch (suite) {
        case "http" -> HttpCost.run();
        case "calls" -> CallCost.run();
        case "start-up" -> StartUpCost.run();
        case "load" -> Load.run(false);
        case "load-virtual" -> Load.run(true);
        default ->
            throw new IllegalArgumentException(
                suite + " is not one of http, calls, start-up, load and load-virtual");
      }
    }
  }
}
