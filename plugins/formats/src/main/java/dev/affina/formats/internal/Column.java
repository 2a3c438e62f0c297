package dev.affina.formats.internal;

import org.jspecify.annotations.Nullable;

/**
 * A column by position.
 *
 * @param name its header as the file spells it, which may be empty
 * @param key the header as {@link Cells#key} gives it
 */
record Column(int index, String name, String key) {
  Column(int index, String name) {
    this(index, name, Cells.key(name));
  }

  @Override
  public String toString() {
    return name.isEmpty() ? Integer.toString(index + 1) : Cells.quoted(name);
  }

  // A record's own equals and hashCode are linked on first use, which slows a cold start.
  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof Column that && index == that.index;
  }

  @Override
  public int hashCode() {
    return index;
  }
}
