package io.github.resultify.benchmarks;

import static java.util.Objects.requireNonNull;

import java.util.List;
import java.util.concurrent.TimeUnit;
import org.openjdk.jmh.annotations.Mode;
import org.openjdk.jmh.profile.GCProfiler;
import org.openjdk.jmh.results.IterationResult;
import org.openjdk.jmh.results.RunResult;
import org.openjdk.jmh.runner.Runner;
import org.openjdk.jmh.runner.RunnerException;
import org.openjdk.jmh.runner.options.ChainedOptionsBuilder;
import org.openjdk.jmh.runner.options.OptionsBuilder;
import org.openjdk.jmh.runner.options.TimeValue;
import org.openjdk.jmh.runner.options.VerboseMode;

/** The time and allocation of calls, by JMH, with one fork per benchmark and round. */
final class CallCost {

  private static final int ROUNDS = Integer.getInteger("rounds", 9);
  private static final List<String> BENCHMARKS =
      List.of(
          "chainOk",
          "chainRight",
          "chainErr",
          "chainLeft",
          "makeErr",
          "makeLeft",
          "framesReturned",
          "framesOneBinding",
          "framesTenBindings",
          "framesThrown",
          "proxyResultify",
          "proxyEmpty");

  private CallCost() {}

  private static ChainedOptionsBuilder options(String name) {
    return new OptionsBuilder()
        .include("\\." + name + "$")
        .mode(Mode.AverageTime)
        .timeUnit(TimeUnit.NANOSECONDS)
        .forks(1)
        .jvmArgs(Server.STEADY_HEAP.toArray(String[]::new))
        .warmupTime(TimeValue.milliseconds(500))
        .shouldFailOnError(true)
        .verbosity(VerboseMode.SILENT);
  }

  private static RunResult measure(String name) throws RunnerException {
    return new Runner(
            options(name)
                .warmupIterations(4)
                .measurementIterations(2)
                .measurementTime(TimeValue.milliseconds(500))
                .addProfiler(GCProfiler.class)
                .build())
        .runSingle();
  }

  /** Both sides run in one JVM, as two forks differ by more than the guards cost. */
  static void advised() throws RunnerException {
    Rounds.printHeader("Time per call without a Result");
    for (String name : List.of("transactional", "cacheable", "prototype")) {
      RunResult run =
          new Runner(
                  options(name)
                      .warmupIterations(20)
                      .measurementIterations(2 * 61)
                      .measurementTime(TimeValue.milliseconds(100))
                      .build())
              .runSingle();
      Rounds rounds = new Rounds();
      int turn = 0;
      for (IterationResult iteration : run.getAggregatedResult().getIterationResults()) {
        rounds.add(turn++ % 2 == 0 ? "with" : "without", iteration.getPrimaryResult().getScore());
      }
      rounds.print(name + " without the starter, nanoseconds", "without");
      rounds.printRatio("With the starter / without", "with", "without");
      rounds.print("Nanoseconds added", "with", "without", (with, without) -> with - without);
    }
  }

  static void run() throws RunnerException {
    Rounds rounds = new Rounds();
    for (int round = 0; round < ROUNDS; round++) {
      for (String name : Rounds.inOrderOf(round, BENCHMARKS)) {
        RunResult result = measure(name);
        rounds.add(name, result.getPrimaryResult().getScore());
        rounds.add(
            name + " bytes",
            requireNonNull(result.getSecondaryResults().get("gc.alloc.rate.norm")).getScore());
      }
    }
    Rounds.printHeader("Time per call");
    rounds.printRatio("Five steps on an Ok / Vavr 1.0.1 `Either`", "chainOk", "chainRight");
    rounds.printRatio("Five steps on an Err / Vavr", "chainErr", "chainLeft");
    rounds.printRatio("Making an Err and mapping its error / Vavr", "makeErr", "makeLeft");
    rounds.print("Bytes allocated on an Ok", "chainOk bytes");
    rounds.print("Bytes allocated on Vavr's Right", "chainRight bytes");
    rounds.print("Bytes allocated on an Err", "chainErr bytes");
    rounds.printRatio(
        "Throwing through ten frames / returning an Err", "framesThrown", "framesReturned");
    rounds.printRatio(
        "The same / returning into one `binding`", "framesThrown", "framesOneBinding");
    rounds.printRatio("The same / a `binding` in every frame", "framesThrown", "framesTenBindings");
    rounds.printRatio(
        "Successful `@Resultify` call / proxy with empty advice", "proxyResultify", "proxyEmpty");
  }
}
