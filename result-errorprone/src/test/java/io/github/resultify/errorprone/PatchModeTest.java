package io.github.resultify.errorprone;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import javax.tools.ToolProvider;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Runs javac with Error Prone's patch mode on files, as a build would. */
class PatchModeTest {

  private static final String PATCH =
      "-Xplugin:ErrorProne -XepPatchChecks:ResultIgnored,ResultUnread -XepPatchLocation:IN_PLACE";

  private static final String CHECK =
      "-Xplugin:ErrorProne -XepDisableAllChecks -Xep:ResultIgnored:ERROR -Xep:ResultUnread:ERROR";

  private static final String THROWING =
      """
      static String check(String slug) {
        if (slug.equals("missing")) { throw new NoSuchElementException(slug); }
        return slug;
      }
      String find(String slug) { return check(slug); }
      String both(String first, String second) { return check(second); }
      String self() { return check(name); }
      """;

  private static final String RETURNING =
      """
      static Result<String, String> check(String slug) {
        return slug.equals("missing") ? Result.err(slug) : Result.ok(slug);
      }
      Result<String, String> find(String slug) { return check(slug); }
      Result<String, String> both(String first, String second) { return check(second); }
      Result<String, String> self() { return check(name); }
      """;

  private static final List<String> CALLERS =
      List.of(
          "articles.find(slug);",
          "var article = articles.find(slug);",
          "final var article = articles.find(slug);",
          "switch (slug) { default: var article = articles.find(slug); }",
          "switch (slug) { default -> articles.find(slug); }",
          "List.of(slug).forEach(each -> articles.find(each));",
          "List.of(slug).forEach(articles::find);",
          "for (String it : List.of(slug)) { List.of(it).forEach(Articles::check); }",
          "List.of(slug).forEach(articles.injected::find);",
          "Map.of(slug, slug).forEach(articles::both);",
          "List.of(articles).forEach(Articles::self);",
          "Runnable step = articles::self; step.run();",
          "try { articles.find(slug); } catch (RuntimeException e) { log.add(\"caught\"); }",
          "try { articles.find(slug); } finally { log.add(\"finally\"); }");

  @TempDir private Path directory;

  @Test
  void patchedCallersBehaveAsTheyDidWhenTheMethodThrew() throws Exception {
    Path threw = write("threw", THROWING, CALLERS);
    compile(threw, CHECK);
    Path moved = write("moved", RETURNING, CALLERS);
    compile(moved, "-proc:none");
    assertThat(run(moved)).doesNotContain("threw");

    compile(moved, PATCH);
    compile(moved, CHECK);

    assertThat(run(moved)).isEqualTo(run(threw)).contains("threw", "caught", "deleted present");
    assertThat(Files.readString(moved))
        .contains("forEach(it2 -> articles.find(it2).orThrow());")
        .doesNotContain("var article ");
  }

  @Test
  void nothingIsPatchedThatMightNotCompileOrWouldMeanSomethingElse() throws IOException {
    List<String> callers =
        List.of(
            "later();",
            "var future = later();",
            "Runnable step = Articles::later;",
            "articles.find(slug).inspectErr(log::add);",
            "Result.from(() -> Integer.parseInt(slug));",
            "Result.err(slug);",
            "new Result.Err<>(slug);",
            "inTransaction(() -> articles.find(slug));",
            "perhaps();",
            "try { articles.find(slug); } catch (NoSuchElementException e) { log.add(slug); }",
            "try { List.of(slug).forEach(articles::find); } catch (NoSuchElementException e) {}",
            "try { var a = check(slug); } catch (NoSuchElementException | AssertionError e) {}",
            "var assigned = articles.find(slug); assigned = articles.find(slug);",
            "Result<String, String> late; late = articles.find(slug);",
            "Result<String, String> first = check(slug), second = check(slug); log.add(\"\" + second);",
            "for (var each : List.of(articles.find(slug))) {}",
            "for (var once = articles.find(slug); log.isEmpty(); ) {}",
            "var either = log.isEmpty() ? check(slug) : check(slug);",
            "List.of(slug).forEach(new Articles(slug)::find);",
            "articles = new Articles(slug); List.of(slug).forEach(articles::find);",
            "infer(Articles::self);");
    Path source =
        write(
            "left",
            RETURNING
                + """
                static java.util.concurrent.Future<Result<String, String>> later() { return null; }
                static @org.jspecify.annotations.Nullable Result<String, String> perhaps() { return null; }
                static <T> T inTransaction(Supplier<T> work) { return work.get(); }
                static <T> void infer(Consumer<T> step) {}
                """,
            callers);
    String before = Files.readString(source);

    String output = compile(source, PATCH);

    assertThat(source).hasContent(before);
    assertThat(output.lines().filter(line -> line.contains("[Result"))).hasSameSizeAs(callers);
    assertThat(output).doesNotContain("Did you mean");
  }

  /**
   * Writes a program that runs each caller before a delete, for a present and a missing article.
   */
  private Path write(String name, String methods, List<String> callers) throws IOException {
    StringBuilder steps = new StringBuilder();
    for (String caller : callers) {
      steps.append(
          "attempt(log, (articles, slug) -> {\n%s\nlog.add(\"deleted \" + slug); });\n"
              .formatted(caller));
    }
    return Files.writeString(
        Files.createDirectory(directory.resolve(name)).resolve("Articles.java"),
        """
        import io.github.resultify.Result;
        import java.util.*;
        import java.util.function.*;
        public class Articles {
          final String name;
          @jakarta.annotation.Resource Articles injected = this;
          Articles(String name) { this.name = name; }
          %s
          static void attempt(List<String> log, BiConsumer<Articles, String> caller) {
            for (String slug : List.of("present", "missing")) {
              try { caller.accept(new Articles(slug), slug); } catch (RuntimeException e) { log.add("threw"); }
            }
          }
          public static String run() {
            List<String> log = new ArrayList<>();
            %s
            return String.join(", ", log);
          }
        }
        """
            .formatted(methods, steps));
  }

  private static String compile(Path source, String option) {
    String classPath = System.getProperty("java.class.path");
    List<String> arguments =
        new ArrayList<>(List.of("-XDcompilePolicy=simple", "--should-stop=ifError=FLOW", option));
    arguments.addAll(List.of("-cp", classPath, "-processorpath", classPath, source.toString()));
    ByteArrayOutputStream output = new ByteArrayOutputStream();
    int status =
        ToolProvider.getSystemJavaCompiler()
            .run(null, output, output, arguments.toArray(String[]::new));
    assertThat(status).as(output.toString(StandardCharsets.UTF_8)).isZero();
    return output.toString(StandardCharsets.UTF_8);
  }

  private static String run(Path source) throws Exception {
    URL[] classes = {source.resolveSibling("").toUri().toURL()};
    try (URLClassLoader loader =
        new URLClassLoader(classes, PatchModeTest.class.getClassLoader())) {
      return (String) loader.loadClass("Articles").getMethod("run").invoke(null);
    }
  }
}
