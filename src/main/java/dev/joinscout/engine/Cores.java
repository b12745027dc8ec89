package dev.joinscout.engine;

import dev.joinscout.api.Internal;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.concurrent.Executor;
import java.util.concurrent.Executors;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.locks.ReadWriteLock;
import java.util.concurrent.locks.ReentrantReadWriteLock;
import java.util.function.BooleanSupplier;
import java.util.function.Function;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * Spreads a search's work over the cores that no other search is using. The caller always works
 * itself, so nothing waits for a thread, and helpers leave as soon as the cores are needed.
 */
@Internal
public final class Cores {
  /** The machine's cores, which all searchers share. */
  static final Cores ALL = new Cores(Runtime.getRuntime().availableProcessors());

  /** Work is handed out in about this many pieces for each core. */
  private static final int PIECES = 32;

  private final int count;
  private final AtomicInteger busy = new AtomicInteger();
  private final Executor helpers =
      Executors.newCachedThreadPool(
          task -> {
            var thread = new Thread(task, "search-helper");
            thread.setDaemon(true);
            return thread;
          });

  Cores(int count) {
    this.count = count;
  }

  /**
   * Applies a function to each item, and gives the results in the items' order.
   *
   * @param workers makes the function anew for each thread, so that it may keep scratch space
   */
  public <T, R> List<R> map(List<T> items, Supplier<Function<T, R>> workers) {
    var job = new Job<>(items, workers);
    int idle = count - busy.incrementAndGet();
    try {
      for (int helper = 0; helper < Math.min(idle, items.size() - 1); helper++) {
        helpers.execute(job::help);
      }
      job.work(() -> true);
    } finally {
      busy.decrementAndGet();
    }
    return job.results();
  }

  private final class Job<T, R> {
    private final List<T> items;
    private final Supplier<Function<T, R>> workers;
    private final List<R> results;
    private final int piece;
    private final AtomicInteger next = new AtomicInteger();

    /** Helpers hold its read lock while they work, so its write lock waits for them. */
    private final ReadWriteLock working = new ReentrantReadWriteLock();

    private volatile @Nullable Throwable failure;

    Job(List<T> items, Supplier<Function<T, R>> workers) {
      this.items = items;
      this.workers = workers;
      results = new ArrayList<>(Collections.nCopies(items.size(), null));
      piece = 1 + items.size() / (PIECES * count);
    }

    void help() {
      working.readLock().lock();
      busy.incrementAndGet();
      try {
        work(() -> busy.get() <= count);
      } catch (RuntimeException | Error e) {
        failure = e;
      } finally {
        busy.decrementAndGet();
        working.readLock().unlock();
      }
    }

    void work(BooleanSupplier mayGoOn) {
      Function<T, R> worker = workers.get();
      while (mayGoOn.getAsBoolean() && next.get() < items.size()) {
        int from = next.getAndAdd(piece);
        for (int i = from; i < Math.min(items.size(), from + piece); i++) {
          results.set(i, worker.apply(items.get(i)));
        }
      }
    }

    List<R> results() {
      working.writeLock().lock();
      try {
        if (failure instanceof RuntimeException e) {
          throw e;
        } else if (failure instanceof Error e) {
          throw e;
        }
        return results;
      } finally {
        working.writeLock().unlock();
      }
    }
  }
}
