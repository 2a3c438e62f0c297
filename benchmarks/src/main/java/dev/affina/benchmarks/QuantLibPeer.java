package dev.affina.benchmarks;

import java.util.Map;

/**
 * Times QuantLib's {@code ExponentialFittingHestonEngine} on the surface and in the calibration.
 */
final class QuantLibPeer {

  static final String INSTALL = "apt-get install quantlib-python";

  // With 360 days to the year every maturity is a whole number of days, so QuantLib's dates are
  // exact.
  private static final String SCRIPT =
      """
      import sys, time, QuantLib as ql
      surface, quotes = ([[float(c) for c in line.split(",")] for line in part.split()[1:]] for part in sys.stdin.read().split("#"))
      today = ql.Date(2, 1, 2024)
      ql.Settings.instance().evaluationDate = today
      rate, dividend = (ql.YieldTermStructureHandle(ql.FlatForward(today, r, ql.Actual360())) for r in (0.02, 0.0))
      def heston(*parameters):
          return ql.HestonModel(ql.HestonProcess(rate, dividend, ql.QuoteHandle(ql.SimpleQuote(100)), *parameters))
      truth = (0.04, 1.5, 0.04, 0.5, -0.7)
      options = [ql.VanillaOption(ql.PlainVanillaPayoff(ql.Option.Call, r[9]), ql.EuropeanExercise(today + round(360 * r[8]))) for r in surface]
      helpers = [ql.HestonModelHelper(ql.Period(round(360 * r[0]), ql.Days), ql.NullCalendar(), 100, r[1], ql.QuoteHandle(ql.SimpleQuote(r[3])), rate, dividend) for r in quotes]
      def price():
          engine = ql.ExponentialFittingHestonEngine(heston(*truth))
          for option in options:
              option.setPricingEngine(engine)
          return max(abs(option.NPV() - r[10]) for option, r in zip(options, surface))
      def calibrate():
          model = heston(0.02, 1, 0.06, 0.3, -0.3)
          engine = ql.ExponentialFittingHestonEngine(model)
          for helper in helpers:
              helper.setPricingEngine(engine)
          model.calibrate(helpers, ql.LevenbergMarquardt(), ql.EndCriteria(500, 50, 1e-8, 1e-8, 1e-8))
          return max(abs(a - b) for a, b in zip(truth, (model.v0(), model.kappa(), model.theta(), model.sigma(), model.rho())))
      for name, task in (("surface", price), ("calibration", calibrate)):
          error = task()
          start = time.perf_counter()
          for _ in range(20):
              task()
          print(name, ql.__version__, (time.perf_counter() - start) * 50, error)
      """;

  private QuantLibPeer() {}

  /** By task, each checked by its largest error; empty if QuantLib is missing. */
  static Map<String, PeerScript.Timing> run() {
    // Debian's package serves the system's Python, whichever one is first on the path.
    return PeerScript.run(
        "/usr/bin/python3",
        SCRIPT,
        Inputs.text("heston_surface.csv") + "#" + Inputs.text("heston_quotes.csv"));
  }
}
