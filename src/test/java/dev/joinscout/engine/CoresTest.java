package dev.joinscout.engine;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeUnit;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class CoresTest {
  private static final List<Integer> ITEMS = IntStream.range(0, 1000).boxed().toList();

  @Test
  void resultsKeepTheOrderOfTheItems() {
    assertThat(new Cores(4).map(ITEMS, () -> (Integer item) -> -item))
        .isEqualTo(ITEMS.stream().map(item -> -item).toList());
  }

  @Test
  void anIdleCoreHelpsAndItsFailureReachesTheCaller() {
    Thread caller = Thread.currentThread();
    var helped = new CompletableFuture<Integer>();
    Function<Integer, Integer> failsOnAHelper =
        item -> {
          if (Thread.currentThread() == caller) {
            return helped.orTimeout(1, TimeUnit.MINUTES).join();
          }
          helped.complete(item);
          throw new IllegalStateException("on a helper");
        };
    assertThatThrownBy(() -> new Cores(2).map(ITEMS, () -> failsOnAHelper))
        .hasMessage("on a helper");
  }

  @Test
  void aSearchGetsNoHelperWhileOthersUseTheCores() {
    var cores = new Cores(2);
    Function<Integer, List<Thread>> asAnotherSearch =
        only -> cores.map(ITEMS, () -> (Integer item) -> Thread.currentThread());
    assertThat(cores.map(List.of(0), () -> asAnotherSearch).get(0))
        .containsOnly(Thread.currentThread());
  }
}
