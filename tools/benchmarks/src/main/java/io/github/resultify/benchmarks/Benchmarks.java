package io.github.resultify.benchmarks;

import java.util.List;

/** Runs the suites that the arguments name, from the project's root, and prints their tables. */
public final class Benchmarks {

  private static final List<String> SPEED =
      List.of(
          "http",
          "netty",
          "deployed",
          "intercepted",
          "rival",
          "presence",
          "advised",
          "calls",
          "start-up");

  private Benchmarks() {}

  public static void main(String[] args) throws Exception {
    System.out.printf(
        "JDK %s, %d cores%n", Runtime.version(), Runtime.getRuntime().availableProcessors());
    for (String suite : args.length > 0 ? List.of(args) : SPEED) {
      switch (suite) {
        case "http" -> {
          HttpCost.answers(Library.TOMCAT);
          HttpCost.namedType(Library.TOMCAT);
        }
        case "netty" -> HttpCost.answers(Library.NETTY);
        case "deployed" -> HttpCost.deployed();
        case "intercepted" -> HttpCost.intercepted();
        case "baseline" -> HttpCost.baseline();
        case "rival" -> HttpCost.rival();
        case "presence" -> HttpCost.presence();
        case "advised" -> CallCost.advised();
        case "calls" -> CallCost.run();
        case "start-up" -> StartUpCost.run();
        case "load" -> ShopLoad.run(false);
        case "load-virtual" -> ShopLoad.run(true);
        case "load-netty" -> NettyLoad.run();
        default ->
            throw new IllegalArgumentException(
                suite + " is not baseline, load, load-virtual, load-netty or one of " + SPEED);
      }
    }
  }
}
