package com.example.tickets.concerts;

import static org.assertj.core.api.Assertions.assertThat;

import io.github.resultify.Result;
import java.lang.invoke.MethodHandles;
import java.lang.reflect.Method;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.stream.Stream;
import javax.tools.ToolProvider;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledForJreRange;
import org.junit.jupiter.api.condition.JRE;
import org.junit.jupiter.api.io.TempDir;

class AnnouncementsTest {

  private static final Result<Reservation, ConcertError> RESERVED =
      Result.ok(new Reservation(2, 60));
  private static final Result<Reservation, ConcertError> SOLD_OUT =
      Result.err(new ConcertError.SoldOut(3));

  @Test
  void matchAndInstanceofTellTheSidesApart() {
    assertThat(Stream.of(RESERVED, SOLD_OUT).map(Announcements::headline))
        .containsExactly("Pay 60", "Sorry");
    assertThat(Stream.of(RESERVED, SOLD_OUT).map(Announcements::seatsToOffer))
        .containsExactly(0, 3);
  }

  @Test
  @EnabledForJreRange(min = JRE.JAVA_21)
  void patternSwitchNeedsNoDefault(@TempDir Path classes) throws Exception {
    int exitCode =
        ToolProvider.getSystemJavaCompiler()
            .run(
                null,
                null,
                null,
                "--release",
                "21",
                "-proc:none",
                "-d",
                classes.toString(),
                "-cp",
                System.getProperty("java.class.path"),
                "src/java21/java/com/example/tickets/concerts/SwitchAnnouncements.java");

    assertThat(exitCode).isZero();
    Class<?> compiled =
        MethodHandles.lookup()
            .defineClass(
                Files.readAllBytes(
                    classes.resolve("com/example/tickets/concerts/SwitchAnnouncements.class")));
    Method describe = compiled.getDeclaredMethod("describe", Result.class);
    assertThat(describe.invoke(null, RESERVED)).isEqualTo("Pay 60");
    assertThat(describe.invoke(null, SOLD_OUT)).isEqualTo("Only 3 left");
  }
}
