package dev.affina.cli.internal;

import dev.affina.fit.Progress;
import java.io.PrintWriter;
import java.util.concurrent.TimeUnit;

/** Reports on standard error once a computation has taken a while, and then now and again. */
final class ProgressLine implements Progress {

  private static final long INTERVAL = TimeUnit.SECONDS.toNanos(3);

  private final PrintWriter err;
  private long last = System.nanoTime();

  ProgressLine(PrintWriter err) {
    this.err = err;
  }

  @Override
  public synchronized void report(String stage, int done, int total) {
    if (System.nanoTime() - last >= INTERVAL) {
      last = System.nanoTime();
      err.println(stage + ": " + done + " of " + total);
      err.flush();
    }
  }
}
