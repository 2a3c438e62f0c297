package dev.affina.formats;

import dev.affina.Backtest;
import dev.affina.formats.internal.Journal;
import dev.affina.formats.internal.WindowCodec;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.atomic.AtomicInteger;

/**
 * Keeps a backtest's finished windows in a file, so that a run that is killed can resume. One file
 * can serve several models and options. It is a cache: another version of Affina computes afresh.
 */
public final class CheckpointFile implements Backtest.Checkpoint, AutoCloseable {
  private final Journal journal;
  private final AtomicInteger resumed = new AtomicInteger();

  private CheckpointFile(Journal journal) {
    this.journal = journal;
  }

  /** Opens a checkpoint, or starts one. Any other file is refused and left as it is. */
  public static CheckpointFile open(Path path) {
    return new CheckpointFile(Journal.open(path));
  }

  @Override
  public List<Backtest.Window> saved(String study) {
    List<Backtest.Window> windows = journal.read(study, WindowCodec::read);
    resumed.addAndGet(windows.size());
    return windows;
  }

  /** A window that failed is not kept, and so is tried again. */
  @Override
  public void save(String study, Backtest.Window window) {
    if (window.status() != Backtest.Status.FAILED) {
      journal.append(study, out -> WindowCodec.write(out, window));
    }
  }

  /** How many windows have been taken from the file and not computed. */
  public int resumed() {
    return resumed.get();
  }

  @Override
  public void close() {
    journal.close();
  }
}
