package dev.affina.fit;

/** Hears how far a long computation has come. It may be called from any thread. */
@FunctionalInterface
public interface Progress {

  /** Ignores every report. */
  Progress NONE = (stage, done, total) -> {};

  void report(String stage, int done, int total);
}
