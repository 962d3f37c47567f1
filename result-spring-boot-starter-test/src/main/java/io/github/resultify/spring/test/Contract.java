package io.github.resultify.spring.test;

import java.text.Normalizer;
import java.util.Comparator;
import java.util.SortedMap;
import java.util.SortedSet;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** The errors of each operation, as a client sees them. */
record Contract(SortedMap<Operation, SortedMap<Code, Shape>> operations) {

  /** The status of an error whose value decides it. */
  static final String ANY_STATUS = "any";

  Contract() {
    this(new TreeMap<>());
  }

  /** Returns the errors of an operation, for the caller to add to. */
  SortedMap<Code, Shape> errorsOf(Operation operation) {
    return operations.computeIfAbsent(operation, first -> new TreeMap<>());
  }

  /**
   * An HTTP method and a path, such as {@code POST /rides/{id}}. They are ordered by path, and
   * without regard to the names of variables, which no client sees.
   */
  record Operation(String text, String key) implements Comparable<Operation> {

    private static final Pattern VARIABLE = Pattern.compile("(\\{\\*?)\\p{L}[^:{}]*");

    static Operation of(String text) {
      String normal = normalized(text);
      int space = normal.indexOf(' ');
      return new Operation(
          normal,
          VARIABLE.matcher(normal.substring(space + 1)).replaceAll("$1")
              + " "
              + normal.substring(0, space + 1));
    }

    @Override
    public int compareTo(Operation other) {
      return key.compareTo(other.key);
    }
  }

  /**
   * An error's code.
   *
   * @param value null for an open error type, whose codes are not known
   * @param inList whether it comes as an entry of {@code multiple_errors}
   */
  record Code(@Nullable String value, boolean inList) implements Comparable<Code> {

    private static final Comparator<Code> ORDER =
        Comparator.comparing(Code::value, Comparator.nullsLast(Comparator.<String>naturalOrder()))
            .thenComparing(Code::inList);

    Code {
      value = value != null ? normalized(value) : null;
    }

    @Override
    public int compareTo(Code other) {
      return ORDER.compare(this, other);
    }

    @Override
    public String toString() {
      return (value != null ? value : "an open error type") + (inList ? " (in a list)" : "");
    }
  }

  /**
   * What comes with a code.
   *
   * @param members the JSON types of each member by its path, such as {@code data.lines[].sku}
   */
  record Shape(SortedSet<String> statuses, SortedMap<String, SortedSet<String>> members) {

    Shape() {
      this(new TreeSet<>(), new TreeMap<>());
    }

    void addMember(String path, String type) {
      members.computeIfAbsent(normalized(path), first -> new TreeSet<>()).add(type);
    }
  }

  /** An editor may store an accented letter as one character or as two. */
  private static String normalized(String text) {
    return Normalizer.normalize(text, Normalizer.Form.NFC);
  }
}
