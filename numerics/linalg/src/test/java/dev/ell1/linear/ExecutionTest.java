package dev.ell1.linear;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.Arrays;
import java.util.Objects;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.atomic.AtomicInteger;
import org.junit.jupiter.api.Test;

class ExecutionTest {
  @Test
  void everyTaskRunsOnceOnNoMoreThreadsThanAllowed() {
    Execution execution = Execution.of(3);
    for (int round = 0; round < 500; round++) {
      int[] runs = new int[12];
      Set<Thread> threads = ConcurrentHashMap.newKeySet();
      execution.forEach(
          6,
          i -> {
            threads.add(Thread.currentThread());
            execution.forEach(2, k -> runs[2 * i + k]++);
          });
      assertTrue(Arrays.stream(runs).allMatch(count -> count == 1));
      assertTrue(threads.size() <= 3);
      threads.remove(Thread.currentThread());
      assertTrue(threads.stream().allMatch(Thread::isDaemon));
    }
  }

  @Test
  void aTasksExceptionReachesTheCallerAndLeavesTheExecutionUsable() {
    Execution execution = Execution.of(2);
    assertThrows(
        IndexOutOfBoundsException.class, () -> execution.forEach(9, i -> Objects.checkIndex(i, 5)));
    AtomicInteger sum = new AtomicInteger();
    execution.forEach(5, sum::addAndGet);
    assertEquals(10, sum.get());
  }
}
