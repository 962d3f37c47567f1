package io.github.resultify.spring.internal.status;

import java.util.Collection;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.springframework.boot.origin.Origin;

/** The entries of {@code result.web.statuses}, and the default status. */
public final class StatusTable {

  /**
   * One entry.
   *
   * @param key as the user wrote it
   */
  public record Entry(String key, int status, Source source) {}

  /** A property's name and where it was set. Few are ever shown, so the text is made only then. */
  public record Source(String name, @Nullable Origin origin) {
    @Override
    public String toString() {
      return origin != null ? name + " (from " + origin + ")" : name;
    }
  }

  private final Map<String, Entry> entries;
  private final int defaultStatus;

  StatusTable(Map<String, Entry> entries, int defaultStatus) {
    this.entries = entries;
    this.defaultStatus = defaultStatus;
  }

  /** Returns the entry whose key is the name but for case and punctuation. */
  public @Nullable Entry find(String name) {
    return entries.get(normalize(name));
  }

  public Collection<Entry> entries() {
    return entries.values();
  }

  int defaultStatus() {
    return defaultStatus;
  }

  public static String normalize(String name) {
    StringBuilder normal = new StringBuilder(name.length());
    for (int i = 0; i < name.length(); i++) {
      if (Character.isLetterOrDigit(name.charAt(i))) {
        normal.append(Character.toLowerCase(name.charAt(i)));
      }
    }
    return normal.toString();
  }
}
