package io.github.resultify.spring.internal.status;

import static java.util.Objects.requireNonNull;

import io.github.resultify.spring.internal.SetupException;
import io.github.resultify.spring.internal.status.ErrorTable.Entry;
import io.github.resultify.spring.internal.status.ErrorTable.Source;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.BiFunction;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.springframework.boot.context.properties.source.ConfigurationProperty;
import org.springframework.boot.context.properties.source.ConfigurationPropertyName;
import org.springframework.boot.context.properties.source.ConfigurationPropertySource;
import org.springframework.boot.context.properties.source.IterableConfigurationPropertySource;
import org.springframework.boot.origin.PropertySourceOrigin;
import org.springframework.core.env.ConfigurableEnvironment;
import org.springframework.core.env.EnumerablePropertySource;
import org.springframework.core.env.PropertySource;
import org.springframework.core.env.SystemEnvironmentPropertySource;

/**
 * Reads an {@link ErrorTable} from the property sources themselves. Boot's binder drops characters
 * from map keys, merges some spellings of a key but not others, and forgets where an entry came
 * from.
 *
 * <p>A key that ends in {@code .status} is taken for wrongly nested YAML, so such a key has to be
 * written with {@code _status}.
 */
final class ErrorTableReader<V> {

  /**
   * One table under {@code result.web}.
   *
   * @param form what to write there, for messages
   * @param parser reads a value, or throws a SetupException that names its source
   */
  record Property<V>(String name, String form, BiFunction<String, Source, V> parser) {}

  /** In a .properties file, a byte-order mark ends up in the first name. */
  private static final String START = "(?is)(?:\uFEFF|\u00EF\u00BB\u00BF)?result[._]";

  /** Misspelt or wrongly indented, and so without effect. */
  private static final Pattern STRAY =
      Pattern.compile(
          START
              + "(?:(?:statuses|log[-_.]?levels)\\b.*|web[.\\[](?!(?:(?:statuses|log[-_.]?levels)(?:[._\\[].*)?|enabled|unmapped|scope|include[-_.]?trace[-_.]?id|error[-_.]?pages|default[-_.]?status|problem[-_.]?type[-_.]?base)$).+)");

  /** What YAML makes of a list, of a nested {@code status: 404}, and of an unquoted {@code no}. */
  private static final Pattern NOT_A_KEY =
      Pattern.compile(
          ".+\\[[0-9]+]|\\[[0-9]{1,2}].*|[^\\[]+\\.(?:http-?)?status|\\[(?:true|false|null)]");

  private final ConfigurableEnvironment environment;
  private final Property<V> table;
  private final Pattern entryName;
  private final Map<String, Entry<V>> entries = new LinkedHashMap<>();

  private ErrorTableReader(ConfigurableEnvironment environment, Property<V> table) {
    this.environment = environment;
    this.table = table;
    this.entryName =
        Pattern.compile(
            START + "web[._]" + table.name().replace("-", "[-_.]?") + "(?:[._]|(?=\\[)|$)(.*)");
  }

  static <V> ErrorTable<V> read(ConfigurableEnvironment environment, Property<V> table) {
    ErrorTableReader<V> reader = new ErrorTableReader<>(environment, table);
    environment.getPropertySources().forEach(reader::readSource);
    return new ErrorTable<>(reader.entries);
  }

  private void readSource(PropertySource<?> source) {
    Set<String> overridden = Set.copyOf(entries.keySet());
    if (source instanceof SystemEnvironmentPropertySource) {
      // Boot knows the application's prefix for environment variables.
      if (ConfigurationPropertySource.from(source)
          instanceof IterableConfigurationPropertySource names) {
        // In a variable's name, a dash is left out or written as an underscore.
        Stream.of(table.name(), table.name().replace('-', '.'))
            .distinct()
            .forEach(
                name ->
                    readVariables(
                        names, ConfigurationPropertyName.of("result.web." + name), overridden));
      }
    } else if (source instanceof EnumerablePropertySource<?> names) {
      for (String name : names.getPropertyNames()) {
        readProperty(source, name, overridden);
      }
    }
  }

  private void readVariables(
      IterableConfigurationPropertySource names,
      ConfigurationPropertyName prefix,
      Set<String> overridden) {
    for (ConfigurationPropertyName name : names.filter(prefix::isAncestorOf)) {
      ConfigurationProperty property = requireNonNull(names.getConfigurationProperty(name));
      String key =
          name.subName(prefix.getNumberOfElements())
              .toString()
              .replaceAll("[.\\[]", "_")
              .replace("]", "");
      add(key, property.getValue(), new Source(name.toString(), property.getOrigin()), overridden);
    }
  }

  private void readProperty(PropertySource<?> source, String name, Set<String> overridden) {
    Matcher entry = entryName.matcher(name);
    if (entry.matches()) {
      add(
          entry.group(1),
          source.getProperty(name),
          new Source(name, PropertySourceOrigin.get(source, name)),
          overridden);
    } else if (STRAY.matcher(name).matches()) {
      throw new SetupException(
          new Source(name, PropertySourceOrigin.get(source, name)) + " is not a property",
          "Check its spelling and indentation. An error's status goes under result.web.statuses,"
              + " and its log level under result.web.log-levels.");
    }
  }

  private void add(String key, @Nullable Object rawValue, Source source, Set<String> overridden) {
    String value = Objects.toString(rawValue, "");
    String normalKey = ErrorTable.normalize(key);
    if (overridden.contains(normalKey)
        || (key.isEmpty() && (value.isEmpty() || value.equals("{}")))) {
      return;
    }
    if (normalKey.isEmpty() || NOT_A_KEY.matcher(key).matches()) {
      throw new SetupException(
          source + " is '" + value + "', but its key does not name an error",
          form()
              + " If the key is meant as it is, write it as \"[key]\" with _ for its dots, or in quotes if YAML reads it as a boolean.");
    }
    Entry<V> entry =
        new Entry<>(
            key.replace("[", "").replace("]", ""),
            table.parser().apply(environment.resolvePlaceholders(value), source),
            source);
    Entry<V> earlier = entries.putIfAbsent(normalKey, entry);
    if (earlier != null && !earlier.value().equals(entry.value())) {
      throw new SetupException(
          earlier.source() + " is " + earlier.value() + ", but " + source + " is " + entry.value(),
          "Keys match without regard to case and punctuation, so these are one entry. Remove one.");
    }
  }

  private String form() {
    return "Under result.web." + table.name() + ", write " + table.form() + ".";
  }
}
