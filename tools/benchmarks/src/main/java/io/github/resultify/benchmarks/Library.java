package io.github.resultify.benchmarks;

import static java.util.stream.Collectors.joining;

import java.io.File;
import java.nio.file.Path;
import java.util.EnumSet;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** The jars that a measured application may have or lack. */
enum Library {
  STARTER("result-spring-boot-starter"),
  RIVAL("error-handling-spring-boot-starter"),
  TOMCAT("tomcat-embed-(core|websocket)|spring-webmvc|spring-boot-(tomcat|webmvc|servlet)"),
  NETTY("netty|reactor|reactive-streams|spring-webflux|spring-boot-(webflux|reactor|netty)"),
  METRICS("micrometer-(core|jakarta)|spring-boot-(actuator|micrometer|health)"),
  VAVR("vavr"),
  DATA(
      "spring-(tx|jdbc|context-support)|spring-boot-(jdbc|sql|transaction|persistence|cache)|HikariCP|h2-"),
  HARNESS("jmh");

  private final Pattern jars;

  Library(String prefixes) {
    this.jars = Pattern.compile(prefixes);
  }

  /** Returns this JVM's class path without the other libraries. */
  static String classPathWith(Library... wanted) {
    EnumSet<Library> unwanted = EnumSet.complementOf(EnumSet.copyOf(List.of(wanted)));
    return Stream.of(System.getProperty("java.class.path").split(File.pathSeparator, -1))
        .filter(
            entry ->
                unwanted.stream()
                    .noneMatch(
                        library ->
                            library
                                .jars
                                .matcher(Path.of(entry).getFileName().toString())
                                .lookingAt()))
        .collect(joining(File.pathSeparator));
  }
}
