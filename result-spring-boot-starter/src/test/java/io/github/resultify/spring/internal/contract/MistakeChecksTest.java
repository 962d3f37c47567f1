package io.github.resultify.spring.internal.contract;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.annotation.JsonIgnore;
import com.fasterxml.jackson.annotation.JsonIgnoreProperties;
import com.fasterxml.jackson.annotation.JsonValue;
import io.github.resultify.ErrorCode;
import io.github.resultify.ErrorWrapper;
import io.github.resultify.Result;
import io.github.resultify.spring.LogCapture;
import io.github.resultify.spring.webmvc.ResultWebMvcAutoConfiguration;
import jakarta.persistence.Entity;
import jakarta.persistence.Id;
import java.io.IOException;
import java.lang.module.ModuleFinder;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.jar.JarEntry;
import java.util.jar.JarOutputStream;
import javax.tools.ToolProvider;
import org.junit.jupiter.api.Nested;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.springframework.boot.autoconfigure.AutoConfigurations;
import org.springframework.boot.test.context.FilteredClassLoader;
import org.springframework.boot.test.context.runner.WebApplicationContextRunner;
import org.springframework.boot.webmvc.autoconfigure.WebMvcAutoConfiguration;
import org.springframework.context.MessageSource;
import org.springframework.context.support.ReloadableResourceBundleMessageSource;
import org.springframework.context.support.ResourceBundleMessageSource;
import org.springframework.http.HttpStatus;
import org.springframework.web.bind.annotation.GetMapping;
import org.springframework.web.bind.annotation.ResponseStatus;
import org.springframework.web.bind.annotation.RestController;
import tools.jackson.databind.json.JsonMapper;

class MistakeChecksTest {

  private final WebApplicationContextRunner runner =
      new WebApplicationContextRunner()
          .withConfiguration(
              AutoConfigurations.of(
                  WebMvcAutoConfiguration.class, ResultWebMvcAutoConfiguration.class))
          .withPropertyValues("result.web.unmapped=ignore");

  private static List<String> warnings(WebApplicationContextRunner runner) {
    return LogCapture.of(() -> runner.run(context -> assertThat(context).hasNotFailed()))
        .starterEntries();
  }

  abstract static class Api<E> {
    @GetMapping("/")
    Result<String, E> get() {
      return null;
    }
  }

  @Nested
  class Entities {

    @Entity
    static class Member {
      @Id public long id;
      public String passwordHash;
    }

    @Entity
    static class Tag {
      @Id @JsonValue public long id;
    }

    record Loan(Member member, Loan previous) {}

    record Box<T>(T content) {}

    record Foreign(Member member) {}

    sealed interface Leaking {
      record Direct(Member member) implements Leaking {}

      record Deep(Loan loan) implements Leaking {}

      record Many(Map<String, List<Member[]>> byCity) implements Leaking {}

      record Generic(Box<String> name, Box<Member> box) implements Leaking {}

      @ErrorWrapper
      record Wrapped(Foreign error) implements Leaking {}
    }

    sealed interface Safe {
      record ById(long id, List<String> names) implements Safe {}

      record Ignored(@JsonIgnore Member member) implements Safe {}

      @JsonIgnoreProperties("member")
      record IgnoredByName(long id, Member member) implements Safe {}

      record MixedOut(Member member) implements Safe {}

      record ByClass(Class<Member> type) implements Safe {}

      record AsId(Tag tag) implements Safe {}

      @ResponseStatus(HttpStatus.BAD_GATEWAY)
      record WithoutData(Member member) implements Safe {}

      final class WithoutGetter implements Safe {
        private Member member;
      }
    }

    @JsonIgnoreProperties("member")
    interface NoMember {}

    @RestController
    static class Leaks extends Api<Leaking> {}

    @RestController
    static class Keeps extends Api<Safe> {}

    static class Service {
      Result<String, Foreign> find() {
        return null;
      }
    }

    private WebApplicationContextRunner withJackson(int line) {
      return line == 3
          ? runner.withBean(
              JsonMapper.class,
              () -> JsonMapper.builder().addMixIn(Safe.MixedOut.class, NoMember.class).build())
          : runner.withBean(
              com.fasterxml.jackson.databind.ObjectMapper.class,
              () ->
                  new com.fasterxml.jackson.databind.ObjectMapper()
                      .addMixIn(Safe.MixedOut.class, NoMember.class));
    }

    @ParameterizedTest
    @ValueSource(ints = {2, 3})
    void entityIsNamedWithItsPath(int jackson) {
      assertThat(warnings(withJackson(jackson).withBean(Leaks.class)))
          .allMatch(warning -> warning.contains("Put its id or a record into the error"))
          .map(warning -> warning.replaceAll(".*Entities\\.| holds the JPA entity Member,.*", ""))
          .containsExactlyInAnyOrder(
              "Leaking.Direct.member",
              "Leaking.Deep.loan.member",
              "Leaking.Many.byCity",
              "Leaking.Generic.box.content",
              "Foreign.member");
    }

    @ParameterizedTest
    @ValueSource(ints = {2, 3})
    void entityThatIsNotWrittenIsFine(int jackson) {
      assertThat(warnings(withJackson(jackson).withBean(Keeps.class))).isEmpty();
    }

    @Test
    void errorOfAServiceCountsOnceItHasAStatus() {
      WebApplicationContextRunner service = withJackson(3).withBean(Service.class);

      assertThat(warnings(service)).isEmpty();
      assertThat(warnings(service.withPropertyValues("result.web.statuses.foreign=409")))
          .singleElement()
          .asString()
          .contains("Foreign.member holds the JPA entity Member");
    }

    @Test
    void nothingIsSearchedWithoutJpa() {
      assertThat(
              warnings(
                  withJackson(3)
                      .withBean(Leaks.class)
                      .withClassLoader(new FilteredClassLoader(Entity.class))))
          .isEmpty();
    }
  }

  @Nested
  class OwnCodes {

    sealed interface AccessError {
      record Forbidden() implements AccessError {}

      @ErrorCode("no_such_book")
      record NotFound() implements AccessError {}

      record ValidationFailed() implements AccessError {}
    }

    enum Fault implements AccessError {
      INTERNAL_ERROR,
      TOO_LATE
    }

    @RestController
    static class Access extends Api<AccessError> {}

    @Test
    void codeOfTheStarterIsNamedUnderScopeAll() {
      assertThat(warnings(runner.withBean(Access.class).withPropertyValues("result.web.scope=all")))
          .allMatch(warning -> warning.contains("give it another @ErrorCode"))
          .satisfiesExactly(
              first -> assertThat(first).contains("Forbidden has the code 'forbidden'"),
              second ->
                  assertThat(second).contains("INTERNAL_ERROR has the code 'internal_error'"));
    }

    @Test
    void sameCodeIsFineUnderTheDefaultScope() {
      assertThat(warnings(runner.withBean(Access.class))).isEmpty();
    }
  }

  @Nested
  class Messages {

    record OutOfStock(int available) {}

    @RestController
    static class Orders extends Api<OutOfStock> {}

    @TempDir Path directory;

    private WebApplicationContextRunner with(String... lines) throws IOException {
      Files.write(directory.resolve("texts.properties"), List.of(lines));
      ReloadableResourceBundleMessageSource source = new ReloadableResourceBundleMessageSource();
      source.setBasenames(directory.toUri() + "texts", "classpath:absent");
      return runner
          .withBean(Orders.class)
          .withBean("messageSource", MessageSource.class, () -> source);
    }

    @ParameterizedTest
    @CsvSource({
      "out_of_stok, out_of_stock",
      "title.OutOfStock, title.out_of_stock",
      "validation_faild, validation_failed"
    })
    void misspeltCodeIsNamed(String key, String meant) throws IOException {
      assertThat(warnings(with("problemDetail." + key + "=Sold out")))
          .containsExactly(
              "WARN The message problemDetail."
                  + key
                  + " in texts.properties matches no error. If it is misspelt, rename it to problemDetail."
                  + meant);
    }

    @ParameterizedTest
    @ValueSource(strings = {"{limit}", "{1}"})
    void placeholderThatTheErrorLacksIsNamedInATranslationToo(String placeholder)
        throws IOException {
      Files.writeString(
          directory.resolve("texts_de.properties"),
          "problemDetail.out_of_stock=Nur " + placeholder);

      assertThat(warnings(with("problemDetail.out_of_stock=Only {available}")))
          .singleElement()
          .asString()
          .contains(
              "texts_de.properties has the placeholder " + placeholder, "Use one of {available}");
    }

    @Test
    void rightKeysAndThoseOfOthersAreFine() throws IOException {
      assertThat(
              warnings(
                  with(
                      "problemDetail.out_of_stock=Only {available,number} or {0}, not '{'limit'}'",
                      "problemDetail.title." + OutOfStock.class.getName() + "={available} left",
                      "problemDetail.not_found=Nothing here",
                      "problemDetail.code_of_a_string=No",
                      "problemDetail.org.springframework.web.ErrorResponseException={0} and {1}",
                      "problemDetail.type.org.springframework.web.ErrorResponseException=about:blank",
                      "out_of_stok={limit}")))
          .isEmpty();
    }

    @Test
    void sliceChecksPlaceholdersButNotSpelling() throws IOException {
      assertThat(
              warnings(
                  with("problemDetail.out_of_stok=No", "problemDetail.out_of_stock={limit}")
                      .withPropertyValues("spring.boot.enableautoconfiguration=false")))
          .singleElement()
          .asString()
          .contains("{limit}");
    }

    @Test
    void checkThatFailsDoesNotStopStartUp() throws IOException {
      WebApplicationContextRunner unreachable =
          with("problemDetail.out_of_stok=Sold out")
              .withInitializer(
                  context ->
                      context.addProtocolResolver(
                          (location, loader) -> {
                            if (location.endsWith("texts.properties")) {
                              throw new IllegalStateException("The store of the messages is down");
                            }
                            return null;
                          }));

      assertThat(warnings(unreachable))
          .containsExactly("DEBUG Could not finish a check for likely mistakes");
    }

    @Test
    void bundleInAJarIsRead() throws IOException {
      Path jar = directory.resolve("texts.jar");
      try (JarOutputStream out = new JarOutputStream(Files.newOutputStream(jar))) {
        out.putNextEntry(new JarEntry("packed.properties"));
        out.putNextEntry(new JarEntry("packed_de.properties"));
        out.write("problemDetail.out_of_stok=Aus".getBytes(StandardCharsets.UTF_8));
      }
      ResourceBundleMessageSource source = new ResourceBundleMessageSource();
      source.setBasename("packed");

      try (URLClassLoader loader =
          new URLClassLoader(new URL[] {jar.toUri().toURL()}, getClass().getClassLoader())) {
        assertThat(
                warnings(
                    runner
                        .withClassLoader(loader)
                        .withBean(Orders.class)
                        .withBean("messageSource", MessageSource.class, () -> source)))
            .singleElement()
            .asString()
            .contains("out_of_stok in packed_de.properties");
      }
    }
  }

  @Nested
  class Modules {

    @TempDir Path directory;

    /** Compiles a module with an error and a service that returns it, and loads it in a layer. */
    private List<String> warningsOf(String directives, String error) throws Exception {
      Path classes = directory.resolve("classes");
      Path sources = Files.createDirectories(directory.resolve("loans"));
      Path descriptor =
          Files.writeString(
              directory.resolve("module-info.java"),
              "module library { exports loans.api; " + directives + " }");
      Path overdue =
          Files.writeString(sources.resolve("Overdue.java"), "package loans; public " + error);
      Path service =
          Files.writeString(
              sources.resolve("Loans.java"),
              "package loans.api; public class Loans { public io.github.resultify.Result<String, loans.Overdue> renew() { return null; } }");
      String core =
          Path.of(Result.class.getProtectionDomain().getCodeSource().getLocation().toURI())
              .toString();
      assertThat(
              ToolProvider.getSystemJavaCompiler()
                  .run(
                      null,
                      null,
                      null,
                      "-proc:none",
                      "-cp",
                      core,
                      "--add-reads",
                      "library=ALL-UNNAMED",
                      "-d",
                      classes.toString(),
                      descriptor.toString(),
                      overdue.toString(),
                      service.toString()))
          .isZero();
      ModuleLayer boot = ModuleLayer.boot();
      ClassLoader loader =
          boot.defineModulesWithOneLoader(
                  boot.configuration()
                      .resolve(ModuleFinder.of(classes), ModuleFinder.of(), Set.of("library")),
                  getClass().getClassLoader())
              .findLoader("library");
      return warnings(
          runner
              .withBean(loader.loadClass("loans.api.Loans"))
              .withPropertyValues("result.web.statuses.overdue=409"));
    }

    @ParameterizedTest
    @ValueSource(
        strings = {
          "record Overdue(int days) {}",
          "enum Overdue { LONG; public String detail() { return \"Late\"; } }"
        })
    void errorInAClosedPackageIsNamed(String error) throws Exception {
      assertThat(warningsOf("", error))
          .singleElement()
          .asString()
          .contains("cannot read Overdue, because the module library", "Add 'opens loans;'");
    }

    @ParameterizedTest
    @CsvSource({
      "opens loans;, record Overdue(int days) {}",
      "exports loans;, record Overdue(int days) {}",
      "'', enum Overdue { LONG }"
    })
    void errorThatCanBeReadIsFine(String directives, String error) throws Exception {
      assertThat(warningsOf(directives, error)).isEmpty();
    }
  }
}
