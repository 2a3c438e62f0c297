package dev.affina;

import dev.affina.data.FuturesPanel;
import dev.affina.diffusion.SpotDiffusion;
import dev.affina.diffusion.SpotModel;
import dev.affina.fit.States;
import dev.affina.internal.Loadings;
import dev.affina.model.Parameters;
import dev.affina.model.State;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;

/**
 * A model's errors on futures contracts, each priced from the state filtered through its date.
 *
 * @param all over every quote
 * @param predictiveLogLikelihood that of filtering these contracts alone at the model's parameters,
 *     each with its mean squared log error as its error variance
 */
public record FuturesErrors(
    Map<String, Measures> byContract, Measures all, double predictiveLogLikelihood) {

  /**
   * A mean log density below this puts the quotes ten standard deviations from their predictions.
   */
  private static final double DIVERGED = -50;

  /** The root mean squared error in the prices' unit, and the mean absolute error in percent. */
  public record Measures(int quotes, double rmse, double mape) {}

  private record Miss(double market, double model) {}

  /**
   * The panel's dates must be among those filtered. Its contracts are usually ones that were held
   * out.
   */
  public static FuturesErrors of(Model model, States states, FuturesPanel panel) {
    ModelFamily family = model.family().adaptedTo(panel);
    SpotDiffusion kernel = model.spotKernel();
    List<State> known = panel.dates().stream().map(states::stateOn).toList();
    Map<String, Measures> byContract = new LinkedHashMap<>();
    List<Miss> all = new ArrayList<>();
    Map<String, Double> values = model.parameters().toMap();
    values.keySet().retainAll(family.parameters().names());
    for (FuturesPanel.Column contract : panel.contracts()) {
      int[] dates = IntStream.range(0, panel.size()).filter(contract::isQuoted).toArray();
      double[] years =
          Arrays.stream(dates).mapToDouble(contract::years).distinct().sorted().toArray();
      double[][] rows = Loadings.futures(kernel, years, Loadings.DAILY);
      List<Miss> misses =
          Arrays.stream(dates)
              .mapToObj(
                  t ->
                      new Miss(
                          contract.value(t),
                          Math.exp(
                              Loadings.at(
                                  rows[Arrays.binarySearch(years, contract.years(t))],
                                  known.get(t).toArray()))))
              .toList();
      byContract.put(contract.name(), measure(misses));
      all.addAll(misses);
      values.put(
          SpotModel.errorVarianceName(contract.name()),
          mean(misses, miss -> Math.pow(Math.log(miss.model() / miss.market()), 2)));
    }
    return new FuturesErrors(
        Collections.unmodifiableMap(byContract),
        measure(all),
        family.at(Parameters.of(values), model.lifted()).filter(panel).logLikelihood());
  }

  /** What a user should know before trusting these numbers. */
  public List<String> warnings() {

    return predictiveLogLikelihood < DIVERGED * all.quotes()
        ? List.of(
            "The filter diverges on the held-out contracts alone, so their predictive"
                + " log-likelihood means nothing; judge by the errors, or hold out more contracts.")
        : List.of();
  }

  private static Measures measure(List<Miss> misses) {
    return new Measures(
        misses.size(),
        Math.sqrt(mean(misses, miss -> Math.pow(miss.model() - miss.market(), 2))),
        100 * mean(misses, miss -> Math.abs(miss.model() / miss.market() - 1)));
  }

  private static double mean(List<Miss> misses, ToDoubleFunction<Miss> size) {
    return misses.stream().mapToDouble(size).average().orElseThrow();
  }
}
