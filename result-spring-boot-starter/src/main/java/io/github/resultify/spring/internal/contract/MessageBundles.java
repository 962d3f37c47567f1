package io.github.resultify.spring.internal.contract;

import io.github.resultify.spring.internal.problem.ProblemLog;
import java.io.File;
import java.io.IOException;
import java.io.InputStreamReader;
import java.io.Reader;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.List;
import java.util.Properties;
import java.util.stream.Stream;
import org.springframework.context.support.AbstractResourceBasedMessageSource;
import org.springframework.context.support.ResourceBundleMessageSource;
import org.springframework.core.io.FileSystemResource;
import org.springframework.core.io.Resource;
import org.springframework.core.io.support.ResourcePatternResolver;

/** Reads the properties files behind a message source, which cannot list its keys. */
final class MessageBundles {

  record Message(String file, String key, String text) {}

  private static final String EXTENSION = ".properties";

  private MessageBundles() {}

  /** Returns the messages whose keys have a prefix, in all languages. */
  static List<Message> read(Object source, String prefix, ResourcePatternResolver resources) {
    if (!(source instanceof AbstractResourceBasedMessageSource bundles)) {
      return List.of();
    }
    List<Message> messages = new ArrayList<>();
    for (String basename : bundles.getBasenameSet()) {
      String location =
          source instanceof ResourceBundleMessageSource
              ? "classpath:" + basename.replace('.', '/')
              : basename;
      try {
        for (Resource file :
            withTranslations(resources.getResource(location + EXTENSION), resources)) {
          messages.addAll(read(file, prefix));
        }
      } catch (IOException | IllegalArgumentException unreadable) {
        ProblemLog.debug("Could not check the messages of " + basename, unreadable);
      }
    }
    return messages;
  }

  private static List<Message> read(Resource file, String prefix) throws IOException {
    Properties properties = new Properties();
    try (Reader reader = new InputStreamReader(file.getInputStream(), StandardCharsets.UTF_8)) {
      properties.load(reader);
    }
    return properties.stringPropertyNames().stream()
        .filter(key -> key.startsWith(prefix))
        .sorted()
        .map(
            key ->
                new Message(String.valueOf(file.getFilename()), key, properties.getProperty(key)))
        .toList();
  }

  /** Looks only beside the default file, since a search of the whole class path is slow. */
  private static List<Resource> withTranslations(Resource main, ResourcePatternResolver resources)
      throws IOException {
    if (!main.exists()) {
      return List.of();
    }
    List<Resource> files = new ArrayList<>(List.of(main));
    if (main.isFile()) {
      String stem = stemOf(main.getFile().getName());
      File[] siblings =
          main.getFile()
              .getAbsoluteFile()
              .getParentFile()
              .listFiles((directory, name) -> name.startsWith(stem) && name.endsWith(EXTENSION));
      Stream.ofNullable(siblings)
          .flatMap(Stream::of)
          .sorted()
          .map(FileSystemResource::new)
          .forEach(files::add);
    } else {
      files.addAll(
          List.of(resources.getResources(stemOf(main.getURL().toString()) + "*" + EXTENSION)));
    }
    return files;
  }

  private static String stemOf(String name) {
    return name.substring(0, name.length() - EXTENSION.length()) + "_";
  }
}
