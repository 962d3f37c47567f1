package io.github.resultify.spring.test;

import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.springframework.context.ApplicationContext;

/**
 * Guards the errors of an HTTP API against changes that break its clients. It compares the errors
 * that the request handlers declare with a Markdown file, which you commit with the application:
 *
 * <pre>{@code
 * @Test
 * void clientsKeepWorking(@Autowired ApplicationContext context) {
 *   ErrorContract.of(context).verify(Path.of("src/test/resources/errors.md"));
 * }
 * }</pre>
 *
 * <p>For each code the file has the status, the members with their JSON types, and the operations
 * that can return it. To write it, run the test with the system property {@code
 * result.contract.update=true}.
 *
 * @since 0.4.0
 */
public final class ErrorContract {

  private static final String UPDATE = "result.contract.update";

  private final Contract contract;

  private ErrorContract(Contract contract) {
    this.contract = contract;
  }

  /**
   * Returns the contract of the annotated controllers in a Spring MVC or WebFlux application.
   *
   * @throws IllegalArgumentException if the context has no web support of the starter
   */
  public static ErrorContract of(ApplicationContext context) {
    return new ErrorContract(ApplicationErrors.in(requireNonNull(context, "context")));
  }

  /**
   * Compares the contract with a file. With {@code result.contract.update=true} it writes the file
   * instead.
   *
   * @throws AssertionError if the file is missing, cannot be understood or differs; the message
   *     says of each difference whether it breaks clients
   */
  public void verify(Path file) {
    Path absolute = file.toAbsolutePath();
    try {
      if (Boolean.getBoolean(UPDATE)) {
        write(absolute);
      } else if (Files.exists(absolute)) {
        compareWith(file);
      } else {
        throw new AssertionError(
            absolute + " does not exist. To create it, run this test with -D" + UPDATE + "=true.");
      }
    } catch (IOException failure) {
      throw new UncheckedIOException("Cannot use " + absolute + " as the error contract", failure);
    }
  }

  private void write(Path file) throws IOException {
    Path folder = file.getParent();
    if (folder != null && !Files.isDirectory(folder)) {
      Files.createDirectories(folder);
    }
    Files.writeString(file, ContractWriter.textOf(contract));
  }

  private void compareWith(Path file) throws IOException {
    String differences = Differences.between(ContractReader.read(file), contract);
    if (!differences.isEmpty()) {
      throw new AssertionError(
          "The API's errors differ from "
              + file
              + ".\n"
              + differences
              + "\nTo accept the changes, run this test with -D"
              + UPDATE
              + "=true and commit the file.");
    }
  }
}
