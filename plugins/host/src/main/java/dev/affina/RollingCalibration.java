package dev.affina;

import dev.affina.chain.Panel;
import dev.affina.chain.QuoteFilter;
import dev.affina.error.InvalidInputException;
import dev.affina.fit.FitOptions;
import dev.affina.fit.PricingErrors;
import dev.affina.fit.Progress;
import dev.affina.internal.Text;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;

/**
 * Calibrates to a window of quote dates that moves on by one date at a time, and prices the next
 * date with each result, as Recchioni, Sun and Tedeschi (2017) do.
 */
public final class RollingCalibration {

  private RollingCalibration() {}

  /**
   * One window's calibration.
   *
   * @param next its errors on the following date, from its own last state; empty for the last
   *     window
   */
  public record Window(LocalDate last, Fit fit, Optional<PricingErrors> next) {}

  /** A calibration for each run of {@code dates} consecutive quote dates, oldest first. */
  public static List<Window> run(ModelFamily family, Panel panel, int dates, FitOptions options) {
    List<LocalDate> all = panel.dates();
    if (dates < 1 || dates > all.size()) {
      throw new InvalidInputException(
          "A window of "
              + Text.count(dates, "date")
              + " does not fit the "
              + Text.count(all.size(), "quote date")
              + "; give a shorter window or more quotes.");
    }
    List<Window> windows = new ArrayList<>();
    for (int last = dates - 1; last < all.size(); last++) {
      Fit fit =
          family.calibrate(
              panel.filtered(QuoteFilter.between(all.get(last + 1 - dates), all.get(last))),
              options.withProgress(Progress.NONE));
      Optional<LocalDate> following =
          last + 1 < all.size() ? Optional.of(all.get(last + 1)) : Optional.empty();
      windows.add(
          new Window(
              all.get(last),
              fit,
              following.map(
                  date -> fit.model().evaluate(panel.filtered(QuoteFilter.between(date, date))))));
      options.progress().report("calibrating windows", windows.size(), all.size() - dates + 1);
    }
    return List.copyOf(windows);
  }
}
