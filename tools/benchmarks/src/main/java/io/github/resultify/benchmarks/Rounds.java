package io.github.resultify.benchmarks;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.DoubleBinaryOperator;
import java.util.stream.IntStream;

/** Measurements by name, one per round. Only those of one round are ever compared. */
final class Rounds {

  private final Map<String, List<Double>> samples = new HashMap<>();

  static void printHeader(String title) {
    System.out.printf(
        "%n%s%n%n| Work | Median | Middle half | Range |%n|---|---|---|---|%n", title);
  }

  void add(String name, double value) {
    samples.computeIfAbsent(name, absent -> new ArrayList<>()).add(value);
    System.err.printf(Locale.ROOT, "  %s: %.2f%n", name, value);
  }

  void printRatio(String label, String work, String beside) {
    print(label, work, beside, (first, second) -> first / second);
  }

  void print(String label, String name) {
    print(label, name, name, (first, same) -> first);
  }

  void print(String label, String work, String beside, DoubleBinaryOperator figure) {
    List<Double> first = requireNonNull(samples.get(work), work);
    List<Double> second = requireNonNull(samples.get(beside), beside);
    double[] sorted =
        IntStream.range(0, first.size())
            .mapToDouble(round -> figure.applyAsDouble(first.get(round), second.get(round)))
            .sorted()
            .toArray();
    int last = sorted.length - 1;
    System.out.printf(
        Locale.ROOT,
        "| %s | %.2f | %.2f to %.2f | %.2f to %.2f |%n",
        label,
        (sorted[last / 2] + sorted[(last + 1) / 2]) / 2,
        sorted[last / 4],
        sorted[last - last / 4],
        sorted[0],
        sorted[last]);
  }

  /** Turns the order around in every other round, so that drift favours nobody. */
  static <T> List<T> inOrderOf(int round, List<T> work) {
    List<T> order = new ArrayList<>(work);
    if (round % 2 == 1) {
      Collections.reverse(order);
    }
    return order;
  }
}
