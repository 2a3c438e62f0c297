package dev.affina.engine;

/** A replaceable part of the computation. Implementations are stateless and thread-safe. */
public interface Engine {

  /** The name by which users choose it: lower case, words joined by hyphens. */
  String id();

  /** Among the engines that accept a task, the default is the one with the highest priority. */
  default int priority() {
    return 0;
  }
}
