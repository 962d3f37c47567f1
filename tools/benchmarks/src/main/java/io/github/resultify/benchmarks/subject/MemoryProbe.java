package io.github.resultify.benchmarks.subject;

import java.lang.management.BufferPoolMXBean;
import java.lang.management.ManagementFactory;
import java.lang.management.MemoryMXBean;
import org.springframework.util.ClassUtils;
import org.springframework.web.bind.annotation.GetMapping;
import org.springframework.web.bind.annotation.RestController;

/** Tells the load run how much memory is in use. */
@RestController
public class MemoryProbe {

  private static final String NETTY = "io.netty.buffer.ByteBufAllocator";

  @GetMapping("/probe/heap")
  long liveBytes() {
    MemoryMXBean memory = ManagementFactory.getMemoryMXBean();
    memory.gc();
    return memory.getHeapMemoryUsage().getUsed();
  }

  /** Netty can take memory that the JVM does not count, and then counts it itself. */
  @GetMapping("/probe/direct")
  long directBytes() {
    return ManagementFactory.getPlatformMXBeans(BufferPoolMXBean.class).stream()
            .mapToLong(BufferPoolMXBean::getMemoryUsed)
            .sum()
        + (ClassUtils.isPresent(NETTY, null)
            ? Math.max(0, io.netty.util.internal.PlatformDependent.usedDirectMemory())
            : 0);
  }
}
