package dev.affina.estimation.internal.recursion;

/** A value at each step, and the one value that stands for all time before the first. */
@SuppressWarnings("ArrayRecordComponent")
record Series(double[] values, double start) {

  double at(int t) {
    return t < 0 ? start : values[t];
  }
}
