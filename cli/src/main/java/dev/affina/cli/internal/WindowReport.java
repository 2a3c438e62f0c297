package dev.affina.cli.internal;

import dev.affina.Fit;
import dev.affina.RollingCalibration;
import dev.affina.fit.PricingErrors;
import dev.affina.formats.internal.Json;
import dev.affina.option.OptionType;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** The rows and the mean errors of a rolling calibration. */
record WindowReport(List<RollingCalibration.Window> windows) {

  List<Map<String, Object>> rows() {
    return windows.stream().map(WindowReport::row).toList();
  }

  /** The mean of each window's errors, in sample and on the next date. */
  Map<String, Double> means() {
    Map<String, Double> means = new LinkedHashMap<>();
    put(
        "inSample",
        windows.stream().map(window -> window.fit().pricingErrors().orElseThrow()).toList(),
        means);
    put("nextDate", windows.stream().flatMap(window -> window.next().stream()).toList(), means);
    return means;
  }

  private static void put(String sample, List<PricingErrors> errors, Map<String, Double> means) {
    errors.stream()
        .mapToDouble(PricingErrors::ivrmse)
        .average()
        .ifPresent(mean -> means.put(sample + "Ivrmse", mean));
    for (OptionType type : OptionType.values()) {
      errors.stream()
          .flatMapToDouble(each -> each.meanRelativePriceError(type).stream())
          .average()
          .ifPresent(
              mean ->
                  means.put(sample + (type == OptionType.CALL ? "CallError" : "PutError"), mean));
    }
  }

  private static Map<String, Object> row(RollingCalibration.Window window) {
    Fit fit = window.fit();
    Map<String, Object> row = Json.object("date", window.last());
    row.putAll(fit.estimates());
    row.putAll(
        Json.object(
            "ivrmse",
            fit.pricingErrors().orElseThrow().ivrmse(),
            "nextIvrmse",
            window.next().map(PricingErrors::ivrmse),
            "converged",
            fit.converged()));
    return row;
  }
}
