package dev.affina;

import dev.affina.chain.Panel;
import dev.affina.fit.StandardError;
import dev.affina.fit.StandardError.Method;
import dev.affina.internal.Checks;
import dev.affina.internal.Text;
import dev.affina.internal.TextTable;
import dev.affina.statistics.ResidualTests;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;

/** Lays out a fit as text. */
final class Summary {

  private Summary() {}

  static String of(Fit fit, String search) {
    ModelFamily family = fit.model().family();
    return family.id()
        + ": "
        + family.description()
        + "\n\n"
        + estimates(fit)
        + "\n"
        + diagnostics(fit, search)
        + fit.residualTests().map(tests -> "\n" + residualTests(tests)).orElse("")
        + fit.pricingErrors().map(errors -> "\n" + errors).orElse("");
  }

  private static TextTable estimates(Fit fit) {
    TextTable table = new TextTable("lrrrrrl");
    table.add("", "estimate", "robust s.e.", "t", "Hessian s.e.", "outer-product s.e.");
    for (Map.Entry<String, Double> estimate : fit.estimates().entrySet()) {
      String name = estimate.getKey();
      double value = estimate.getValue();
      Set<String> reasons = new LinkedHashSet<>();
      List<String> cells = new ArrayList<>(List.of(name, Text.number(value, 6)));
      for (Method method : List.of(Method.ROBUST, Method.HESSIAN, Method.OUTER_PRODUCT)) {
        StandardError error = fit.standardError(name, method);
        if (error instanceof StandardError.Missing missing) {
          reasons.add(missing.reason());
        }
        boolean found = error instanceof StandardError.Found;
        cells.add(found ? Text.number(error.value(), 3) : "-");
        if (method == Method.ROBUST) {
          cells.add(found && error.value() > 0 ? Text.format("%.2f", value / error.value()) : "-");
        }
      }
      cells.add(String.join("; ", reasons));
      table.add(cells);
    }
    return table;
  }

  private static TextTable diagnostics(Fit fit, String search) {
    Model model = fit.model();
    TextTable table = new TextTable("ll");
    if (!model.family().settings().isEmpty()) {
      table.add(
          "Settings",
          model.family().settings().entrySet().stream()
              .map(setting -> setting.getKey() + " " + setting.getValue())
              .collect(Collectors.joining("; ")));
    }
    if (!(fit.data() instanceof Panel)) {
      table.add("Observations", Text.span(fit.observations(), fit.data().dates()));
    }
    fit.panel()
        .ifPresent(
            panel -> {
              table.add("Quotes", Text.span(panel.size(), panel.dates()));
              table.add("Set aside", Text.counts(panel.counts()));
            });
    table.add("Log-likelihood", Text.format("%,.2f", fit.logLikelihood()));
    fit.parts()
        .forEach(
            part ->
                table.add("  of the " + part.name(), Text.format("%,.2f", part.logLikelihood())));
    table.add("AIC, BIC", Text.format("%,.2f  %,.2f", fit.aic(), fit.bic()));
    if (!model.persistences().isEmpty()) {
      table.add(
          "Persistences",
          model.persistences().stream()
              .map(Summary::persistence)
              .collect(Collectors.joining(", ")));
    }
    model
        .longRunVolatility()
        .ifPresent(level -> table.add("Long-run volatility", volatility(fit, level)));
    table.add(
        "Next step's volatility",
        volatility(fit, model.volatility(model.state()))
            + (model.isStateInParameters()
                ? ""
                : " (" + Text.values(Text.leading(model.state())) + ")"));
    model.conditions().forEach(condition -> table.add("Condition", condition.toString()));
    table.add(
        "Active constraints",
        fit.activeConstraints().isEmpty() ? "none" : String.join("; ", fit.activeConstraints()));
    table.add("Converged", (fit.converged() ? "yes; " : "NO; ") + search);
    return table;
  }

  private static TextTable residualTests(ResidualTests tests) {
    TextTable table = new TextTable("lrr");
    table.add("Residual test (lags)", "statistic", "p");
    tests
        .byName()
        .forEach(
            (name, test) ->
                table.add(name, Text.fixed(test.value(), 2), Text.fixed(test.pValue(), 3)));
    return table;
  }

  private static String persistence(double value) {
    double halfLife = Math.log(0.5) / Math.log(Math.abs(value));
    return Text.format("%.4f", value)
        + (halfLife >= 1 && halfLife < 1e6
            ? " (half-life " + Text.number(halfLife, 3) + " steps)"
            : "");
  }

  /** Returns that are already in percent are not multiplied again. */
  private static String volatility(Fit fit, double annual) {
    return Checks.looksLikePercent(fit.data().variance())
        ? Text.format("%.2f a year, in the returns' units", annual)
        : Text.format("%.2f%% a year", 100 * annual);
  }
}
