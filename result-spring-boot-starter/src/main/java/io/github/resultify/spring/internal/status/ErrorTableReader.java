package io.github.resultify.spring.internal.status;

import static java.util.Objects.requireNonNull;

import io.github.resultify.spring.internal.SetupException;
import io.github.resultify.spring.internal.status.StatusTable.Entry;
import io.github.resultify.spring.internal.status.StatusTable.Source;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import org.springframework.boot.context.properties.source.ConfigurationProperty;
import org.springframework.boot.context.properties.source.ConfigurationPropertyName;
import org.springframework.boot.context.properties.source.ConfigurationPropertySource;
import org.springframework.boot.context.properties.source.ConfigurationPropertySources;
import org.springframework.boot.context.properties.source.IterableConfigurationPropertySource;
import org.springframework.boot.origin.PropertySourceOrigin;
import org.springframework.core.env.ConfigurableEnvironment;
import org.springframework.core.env.EnumerablePropertySource;
import org.springframework.core.env.PropertySource;
import org.springframework.core.env.SystemEnvironmentPropertySource;

/**
 * Reads the statuses from the property sources themselves. Boot's binder drops characters from map
 * keys, merges some spellings of a key but not others, and forgets where an entry came from.
 */
public final class ErrorTableReader {

  /** In a .properties file, a byte-order mark ends up in the first name. */
  private static final String START = "(?is)(?:\uFEFF|\u00EF\u00BB\u00BF)?result[._]";

  private static final Pattern ENTRY =
      Pattern.compile(START + "web[._]statuses(?:[._]|(?=\\[)|$)(.*)");

  /** Misspelt or wrongly indented, and so without effect. */
  private static final Pattern STRAY =
      Pattern.compile(
          START
              + "(?:statuses\\b.*|web[.\\[](?!(?:enabled|unmapped|scope|include[-_.]?trace[-_.]?id|error[-_.]?pages|default[-_.]?status|problem[-_.]?type[-_.]?base)$).+)");

  /** What YAML makes of a list, of a nested {@code status: 404}, and of an unquoted {@code no}. */
  private static final Pattern NOT_A_KEY =
      Pattern.compile(
          ".+\\[[0-9]+]|\\[[0-9]{1,2}].*|[^\\[]+\\.(?:http-?)?status|\\[(?:true|false|null)]");

  private static final String FORM =
      "Under result.web.statuses, write one error and its status per line, such as 'product_not_found: 404'.";

  private final ConfigurableEnvironment environment;
  private final Map<String, Entry> entries = new LinkedHashMap<>();

  private ErrorTableReader(ConfigurableEnvironment environment) {
    this.environment = environment;
  }

  public static StatusTable read(
      ConfigurableEnvironment environment, ResultWebProperties properties) {
    ErrorTableReader reader = new ErrorTableReader(environment);
    environment.getPropertySources().forEach(reader::readSource);
    return new StatusTable(reader.entries, reader.defaultStatus(properties.defaultStatus()));
  }

  private void readSource(PropertySource<?> source) {
    Set<String> overridden = Set.copyOf(entries.keySet());
    if (source instanceof SystemEnvironmentPropertySource) {
      // Boot knows the application's prefix for environment variables.
      if (ConfigurationPropertySource.from(source)
          instanceof IterableConfigurationPropertySource names) {
        for (ConfigurationPropertyName name :
            names.filter(ConfigurationPropertyName.of("result.web.statuses")::isAncestorOf)) {
          ConfigurationProperty property = requireNonNull(names.getConfigurationProperty(name));
          String key = name.subName(3).toString().replaceAll("[.\\[]", "_").replace("]", "");
          add(
              key,
              property.getValue(),
              new Source(name.toString(), property.getOrigin()),
              overridden);
        }
      }
    } else if (source instanceof EnumerablePropertySource<?> names) {
      for (String name : names.getPropertyNames()) {
        readProperty(source, name, overridden);
      }
    }
  }

  private void readProperty(PropertySource<?> source, String name, Set<String> overridden) {
    Matcher entry = ENTRY.matcher(name);
    if (entry.matches()) {
      add(
          entry.group(1),
          source.getProperty(name),
          new Source(name, PropertySourceOrigin.get(source, name)),
          overridden);
    } else if (STRAY.matcher(name).matches()) {
      throw new SetupException(
          new Source(name, PropertySourceOrigin.get(source, name)) + " is not a property",
          "Check its spelling and indentation. " + FORM);
    }
  }

  private void add(String key, @Nullable Object rawValue, Source source, Set<String> overridden) {
    String value = Objects.toString(rawValue, "");
    String normalKey = StatusTable.normalize(key);
    if (overridden.contains(normalKey)
        || (key.isEmpty() && (value.isEmpty() || value.equals("{}")))) {
      return;
    }
    if (normalKey.isEmpty() || NOT_A_KEY.matcher(key).matches()) {
      throw new SetupException(
          source + " is '" + value + "', but its key does not name an error",
          FORM
              + " If the key is meant as it is, write it as \"[key]\" with _ for its dots, or in quotes if YAML reads it as a boolean.");
    }
    Entry entry =
        new Entry(
            key.replace("[", "").replace("]", ""),
            status(environment.resolvePlaceholders(value), source),
            source);
    Entry earlier = entries.putIfAbsent(normalKey, entry);
    if (earlier != null && earlier.status() != entry.status()) {
      throw new SetupException(
          earlier.source()
              + " is "
              + earlier.status()
              + ", but "
              + source
              + " is "
              + entry.status(),
          "Keys match without regard to case and punctuation, so these are one entry. Remove one.");
    }
  }

  private int defaultStatus(String value) {
    ConfigurationPropertyName name = ConfigurationPropertyName.of("result.web.default-status");
    for (ConfigurationPropertySource source : ConfigurationPropertySources.get(environment)) {
      ConfigurationProperty property = source.getConfigurationProperty(name);
      if (property != null) {
        return status(value, new Source(name.toString(), property.getOrigin()));
      }
    }
    return status(value, new Source(name.toString(), null));
  }

  private static int status(String value, Source source) {
    Integer status = StatusNames.parse(value);
    if (status == null || !StatusNames.isError(status)) {
      throw new SetupException(
          source + " is '" + value + "'; an error needs a status from 400 to 599",
          "Give a number such as 404, or a status name such as not_found.");
    }
    return status;
  }
}
