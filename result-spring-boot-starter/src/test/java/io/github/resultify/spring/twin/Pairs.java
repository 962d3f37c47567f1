package io.github.resultify.spring.twin;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Random;
import java.util.Set;
import java.util.stream.Stream;

/**
 * Chooses combinations so that any two values of different dimensions meet in at least one. The
 * seed is fixed, so every run makes the same ones.
 */
public final class Pairs {

  /** CI passes {@code -Dtwins=all}; otherwise only the first combinations run. */
  private static final boolean WHOLE = "all".equals(System.getProperty("twins"));

  private static final int CANDIDATES = 60;

  /** One value of each dimension. */
  public record Combination(List<Enum<?>> values) {

    public static Combination of(Enum<?>... values) {
      return new Combination(List.of(values));
    }

    public <E extends Enum<E>> E get(Class<E> dimension) {
      return values.stream()
          .filter(dimension::isInstance)
          .map(dimension::cast)
          .findFirst()
          .orElseThrow();
    }

    public boolean has(Enum<?>... any) {
      return Stream.of(any).anyMatch(values::contains);
    }

    @Override
    public String toString() {
      return values.toString();
    }
  }

  private Pairs() {}

  /** Returns the combinations of some enums, those that cover the most pairs first. */
  public static List<Combination> of(Class<?>... dimensions) {
    Random random = new Random(20261220);
    List<List<Enum<?>>> values =
        Stream.of(dimensions).map(type -> List.of((Enum<?>[]) type.getEnumConstants())).toList();
    Set<List<Enum<?>>> open = new LinkedHashSet<>();
    for (int i = 0; i < values.size(); i++) {
      for (int j = i + 1; j < values.size(); j++) {
        for (Enum<?> left : values.get(i)) {
          for (Enum<?> right : values.get(j)) {
            open.add(List.of(left, right));
          }
        }
      }
    }
    List<Combination> chosen = new ArrayList<>();
    while (!open.isEmpty()) {
      List<Enum<?>> needed = open.iterator().next();
      Combination best =
          Stream.generate(() -> including(needed, values, random))
              .limit(CANDIDATES)
              .max(
                  Comparator.comparingLong(
                      one -> pairsIn(one).stream().filter(open::contains).count()))
              .orElseThrow();
      pairsIn(best).forEach(open::remove);
      chosen.add(best);
    }
    return chosen;
  }

  /** Returns all combinations in the whole suite, and the first few in the quick one. */
  public static List<Combination> toRun(int quick, List<Combination> all) {
    return WHOLE ? all : all.subList(0, Math.min(quick, all.size()));
  }

  private static Combination including(
      List<Enum<?>> pair, List<List<Enum<?>>> dimensions, Random random) {
    List<Enum<?>> values = new ArrayList<>();
    for (List<Enum<?>> dimension : dimensions) {
      Enum<?> any = dimension.get(random.nextInt(dimension.size()));
      values.add(pair.stream().filter(dimension::contains).findFirst().orElse(any));
    }
    return new Combination(values);
  }

  private static List<List<Enum<?>>> pairsIn(Combination combination) {
    List<Enum<?>> values = combination.values();
    List<List<Enum<?>>> pairs = new ArrayList<>();
    for (int i = 0; i < values.size(); i++) {
      for (int j = i + 1; j < values.size(); j++) {
        pairs.add(List.of(values.get(i), values.get(j)));
      }
    }
    return pairs;
  }
}
