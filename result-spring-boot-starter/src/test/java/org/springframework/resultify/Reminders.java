package org.springframework.resultify;

import io.github.resultify.Result;
import java.util.concurrent.TimeUnit;
import org.springframework.kafka.annotation.KafkaListener;
import org.springframework.scheduling.annotation.EnableScheduling;
import org.springframework.scheduling.annotation.Scheduled;

/** An application's class that the start-up checks take for one of Spring's own. */
@EnableScheduling
public class Reminders {
  @Scheduled(initialDelay = 1, timeUnit = TimeUnit.DAYS)
  public Result<Void, String> send() {
    return Result.err("offline");
  }

  @KafkaListener(id = "kafka", topics = "in")
  public Result<Void, String> on(String message) {
    return Result.err("offline");
  }
}
