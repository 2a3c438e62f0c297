package dev.affina.estimation.internal.kalman;

/** The covariance {@code P} of the state's estimate. Matrices are by rows. */
interface Uncertainty {

  /** Sets it to a multiple of the identity. */
  void reset(double variance);

  /**
   * Takes in one observation whose loadings {@code z} begin at {@code row}: writes {@code m = Pz}
   * at {@code at}, subtracts {@code mm'/f} from {@code P}, and returns {@code f = z·m + error}.
   */
  double observe(double[] values, int row, double error, double[] tape, int at);

  /** {@code P = TPT' + noise}, where {@code values} begins with {@code T}. */
  void advance(double[] values, double[] noise);

  void copyTo(double[] target, int at);
}
