package dev.affina.fit;

import dev.affina.model.State;
import java.util.Map;

/** What a filter of a futures panel gives besides the filtered states. Dates are counted from 0. */
public interface FuturesFiltering {

  /** The state on a date, given all the data. */
  State smoothed(int date);

  /** Each quoted series' log price or yield, less its prediction from the dates before. */
  Map<String, Double> predictionErrors(int date);

  /**
   * For each state that has a least value, the dates on which an update went below it and was
   * projected back.
   */
  Map<String, Integer> datesAtLeastValue();
}
