package io.github.resultify.spring.internal.status;

import io.github.resultify.spring.internal.SetupException;
import io.github.resultify.spring.internal.status.ErrorTable.Source;
import org.springframework.boot.context.properties.source.ConfigurationProperty;
import org.springframework.boot.context.properties.source.ConfigurationPropertyName;
import org.springframework.boot.context.properties.source.ConfigurationPropertySource;
import org.springframework.boot.context.properties.source.ConfigurationPropertySources;
import org.springframework.core.env.ConfigurableEnvironment;

/** The entries of {@code result.web.statuses}, and the default status. */
public record StatusTable(ErrorTable<Integer> byError, int defaultStatus) {

  private static final ErrorTableReader.Property<Integer> STATUSES =
      new ErrorTableReader.Property<>(
          "statuses",
          "one error and its status per line, such as 'product_not_found: 404'",
          StatusTable::status);

  public static StatusTable read(
      ConfigurableEnvironment environment, ResultWebProperties properties) {
    return new StatusTable(
        ErrorTableReader.read(environment, STATUSES),
        status(properties.defaultStatus(), sourceOfDefault(environment)));
  }

  private static Source sourceOfDefault(ConfigurableEnvironment environment) {
    ConfigurationPropertyName name = ConfigurationPropertyName.of("result.web.default-status");
    for (ConfigurationPropertySource source : ConfigurationPropertySources.get(environment)) {
      ConfigurationProperty property = source.getConfigurationProperty(name);
      if (property != null) {
        return new Source(name.toString(), property.getOrigin());
      }
    }
    return new Source(name.toString(), null);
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
