package io.github.resultify.spring.internal.contract;

import java.util.stream.IntStream;

/** Tells how far a key is from a name. */
final class Spelling {

  static final int MAX_TYPOS = 2;

  private Spelling() {}

  /** The Levenshtein distance. */
  static int distance(String from, String to) {
    int[] row = IntStream.rangeClosed(0, to.length()).toArray();
    for (int i = 0; i < from.length(); i++) {
      int diagonal = row[0]++;
      for (int j = 1; j < row.length; j++) {
        int replaced = diagonal + (from.charAt(i) == to.charAt(j - 1) ? 0 : 1);
        diagonal = row[j];
        row[j] = Math.min(replaced, Math.min(row[j], row[j - 1]) + 1);
      }
    }
    return row[to.length()];
  }
}
