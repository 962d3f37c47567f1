package com.example.tickets.manual;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** A Markdown file of the project. */
record Page(Path path) {

  static final Path ROOT = Path.of("../..");

  static List<Page> all() {
    return files(".md").stream().map(Page::new).toList();
  }

  /** Returns the project's files with an ending, but for those that a build has made. */
  static List<Path> files(String ending) {
    try (Stream<Path> paths = Files.walk(ROOT)) {
      return paths
          .filter(path -> path.toString().endsWith(ending) && !path.toString().contains("target"))
          .sorted()
          .toList();
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  static String read(Path file) {
    try {
      return Files.readString(file);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  String name() {
    return path.getFileName().toString();
  }

  boolean isInGuide() {
    return path.startsWith(ROOT.resolve("docs/guide"));
  }

  /** Returns the content of each fenced block of a language. */
  List<String> blocks(String language) {
    return matches("(?s)```" + language + "\n(.*?)```");
  }

  /** Returns the first group of each match. */
  List<String> matches(String regex) {
    return Pattern.compile(regex)
        .matcher(read(path))
        .results()
        .map(match -> match.group(1))
        .toList();
  }

  @Override
  public String toString() {
    return ROOT.relativize(path).toString();
  }
}
