package dev.affina.engine;

/** Complex numbers as two parallel, mutable arrays: the layout that vector units need. */
@SuppressWarnings("ArrayRecordComponent")
public record ComplexArray(double[] re, double[] im) {

  public static ComplexArray zeros(int length) {
    return new ComplexArray(new double[length], new double[length]);
  }

  public int length() {
    return re.length;
  }
}
