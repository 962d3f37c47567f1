package io.github.resultify.spring.internal.status;

import io.github.resultify.spring.internal.error.ErrorCodes;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.springframework.boot.origin.Origin;

/** A map property whose keys name errors. This is the one definition of how such a key matches. */
public final class ErrorTable<V> {

  /**
   * One entry.
   *
   * @param key as the user wrote it
   */
  public record Entry<V>(String key, V value, Source source) {}

  /** A property's name and where it was set. Few are ever shown, so the text is made only then. */
  public record Source(String name, @Nullable Origin origin) {
    @Override
    public String toString() {
      return origin != null ? name + " (from " + origin + ")" : name;
    }
  }

  private final Map<String, Entry<V>> entries;

  ErrorTable(Map<String, Entry<V>> entries) {
    this.entries = entries;
  }

  /** Returns the entry whose key is the name but for case and punctuation. */
  public @Nullable Entry<V> find(String name) {
    return entries.get(normalize(name));
  }

  /** Returns the entry that names this very type, and not one of its supertypes. */
  @Nullable Entry<V> find(Class<?> type) {
    for (String key : keysOf(type)) {
      Entry<V> entry = find(key);
      if (entry != null) {
        return entry;
      }
    }
    return null;
  }

  public Collection<Entry<V>> entries() {
    return entries.values();
  }

  /** Returns the keys that can name a type, in the order in which they count. */
  public static List<String> keysOf(Class<?> type) {
    String nameInPackage = type.getName().substring(type.getName().lastIndexOf('.') + 1);
    return type.isMemberClass()
        ? List.of(type.getName(), nameInPackage, ErrorCodes.ofType(type), type.getSimpleName())
        : List.of(type.getName(), ErrorCodes.ofType(type), type.getSimpleName());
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
