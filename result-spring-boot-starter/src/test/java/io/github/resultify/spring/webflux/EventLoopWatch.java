package io.github.resultify.spring.webflux;

import static org.assertj.core.api.Assertions.assertThat;

import io.netty.util.ResourceLeakDetector;
import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.extension.AfterAllCallback;
import org.junit.jupiter.api.extension.BeforeAllCallback;
import org.junit.jupiter.api.extension.ExtensionContext;
import reactor.blockhound.BlockHound;

/** Fails a test class under which Netty finds a leaked buffer, or our code blocks an event loop. */
public final class EventLoopWatch implements BeforeAllCallback, AfterAllCallback {

  static final List<String> BLOCKED = new CopyOnWriteArrayList<>();

  private static final List<String> LEAKS = new CopyOnWriteArrayList<>();

  static {
    io.netty.buffer.ByteBufUtil.setLeakListener((type, records) -> LEAKS.add(records));
    ResourceLeakDetector.setLevel(ResourceLeakDetector.Level.PARANOID);
    BlockHound.builder()
        .with(new reactor.core.scheduler.ReactorBlockHoundIntegration())
        .nonBlockingThreadPredicate(
            others -> others.or(reactor.core.scheduler.NonBlocking.class::isInstance))
        .blockingMethodCallback(
            method -> {
              List<String> frames =
                  Stream.of(new Throwable().getStackTrace())
                      .map(StackTraceElement::toString)
                      .toList();
              // Loading classes and bundles, and logging, read and write files under Spring's own
              // code too.
              if (frames.stream()
                      .anyMatch(
                          frame ->
                              frame.matches(
                                  "io\\.github\\.resultify\\.(?!.*(EventLoopWatch|TestApp)).*"))
                  && frames.stream()
                      .noneMatch(
                          frame ->
                              frame.matches(
                                  ".*(ClassLoader|ResourceBundle|ServiceLoader|logback|<clinit>|EventLoopWatch\\.afterAll).*"))) {
                BLOCKED.add(method + " at " + frames.stream().limit(12).toList());
              }
            })
        .install();
  }

  @Override
  public void beforeAll(ExtensionContext context) {
    BLOCKED.clear();
  }

  @Override
  public void afterAll(ExtensionContext context) {
    // Netty reports a leak when it next allocates, once the buffer has been collected.
    System.gc();
    IntStream.range(0, 100)
        .forEach(i -> io.netty.buffer.ByteBufAllocator.DEFAULT.directBuffer().release());
    assertThat(LEAKS).isEmpty();
    assertThat(BLOCKED).isEmpty();
  }
}
