package dev.affina.internal;

import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CancellationException;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.function.Function;

/** Independent tasks on a chosen number of threads, with results that do not depend on it. */
public final class Parallel {

  private Parallel() {}

  /** The results in the order of the inputs. The first failure in that order is rethrown. */
  public static <T, R> List<R> map(List<T> inputs, int threads, Function<T, R> task) {
    if (threads == 1 || inputs.size() <= 1) {
      return inputs.stream().map(task).toList();
    }
    ExecutorService pool = Executors.newFixedThreadPool(Math.min(threads, inputs.size()));
    try {
      List<Future<R>> futures =
          inputs.stream().map(input -> pool.submit(() -> task.apply(input))).toList();
      List<R> results = new ArrayList<>();
      for (Future<R> future : futures) {
        results.add(future.get());
      }
      return results;
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
      throw new CancellationException("The computation was interrupted.");
    } catch (ExecutionException e) {
      if (e.getCause() instanceof Error error) {
        throw error;
      }
      throw e.getCause() instanceof RuntimeException failure
          ? failure
          : new IllegalStateException(e);
    } finally {
      pool.shutdownNow();
    }
  }
}
