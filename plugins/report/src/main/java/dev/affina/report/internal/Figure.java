package dev.affina.report.internal;

/** One picture with its caption. */
public interface Figure {
  String html();
}
