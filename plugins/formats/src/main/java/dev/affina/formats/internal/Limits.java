package dev.affina.formats.internal;

import java.io.IOException;

/** The most that a file may hold. Each is far above real use, and stops a runaway input early. */
final class Limits {
  static final long FILE_BYTES = 8L << 30;

  /** A pipe and an unpacked workbook are held in memory, wholly or in part. */
  static final long HELD_BYTES = 2L << 30;

  static final int WORKBOOK_BYTES = 256 << 20;
  static final int JSON_BYTES = 64 << 20;
  static final int JSON_DEPTH = 64;
  static final int LINES = 200_000_000;
  static final int LINE_LENGTH = 1_000_000;
  static final int COLUMNS = 16_384;
  static final int CONTRACTS = 1000;

  /** Market data packs about five to one, and seldom thirty. */
  private static final int PACKING_RATIO = 200;

  private static final long ALWAYS_UNPACKED = 64 << 20;

  private Limits() {}

  /** The most that so many packed bytes may grow to. */
  static long unpacked(long packed, long ceiling) {
    return Math.min(ceiling, Math.max(ALWAYS_UNPACKED, PACKING_RATIO * packed));
  }

  static IOException unpacksTooFar(long ceiling) {
    return new IOException(
        "It unpacks to more than the limit of "
            + size(ceiling)
            + ", or "
            + PACKING_RATIO
            + " times its size; unpack it or split it");
  }

  static IOException tooLarge(long limit) {
    return new IOException("It is larger than the limit of " + size(limit) + "; split it");
  }

  static String size(long bytes) {
    return bytes >= 1 << 30 ? (bytes >> 30) + " GiB" : (bytes >> 20) + " MiB";
  }
}
