package dev.affina.batch;

import dev.affina.Backtest;
import dev.affina.Fit;
import dev.affina.Forecast;
import dev.affina.Model;
import dev.affina.batch.Outcome.Value;
import dev.affina.fit.StandardError;
import dev.affina.internal.Text;
import dev.affina.simulation.TailRisk;
import dev.affina.statistics.Statistic;
import java.util.ArrayList;
import java.util.List;
import java.util.OptionalDouble;
import java.util.OptionalInt;
import java.util.function.BiConsumer;
import java.util.function.ObjDoubleConsumer;

/** The numbers of a result, under the names that they have in the tidy table. */
final class Quantities {
  private Quantities() {}

  static List<Value> of(Fit fit) {
    List<Value> values = new ArrayList<>();
    for (String name : fit.parameters().names()) {
      OptionalDouble error =
          fit.standardError(name) instanceof StandardError.Found found
              ? OptionalDouble.of(found.value())
              : OptionalDouble.empty();
      values.add(
          new Value(
              name,
              OptionalInt.empty(),
              OptionalDouble.empty(),
              fit.parameters().get(name),
              error));
    }
    Model model = fit.model();
    if (!model.isStateInParameters()) {
      Text.leading(model.state())
          .forEach((name, value) -> values.add(Value.of("state." + name, value)));
    }
    values.add(Value.of("volatility", model.volatility(model.state())));
    model.persistences().stream()
        .findFirst()
        .ifPresent(largest -> values.add(Value.of("persistence", largest)));
    values.addAll(
        List.of(
            Value.of("observations", fit.observations()),
            Value.of("logLikelihood", fit.logLikelihood()),
            Value.of("aic", fit.aic()),
            Value.of("bic", fit.bic())));
    fit.pricingErrors().ifPresent(errors -> values.add(Value.of("ivrmse", errors.ivrmse())));
    return values;
  }

  static List<Value> of(Forecast forecast) {
    OptionalInt steps = OptionalInt.of(forecast.steps());
    List<Value> values = new ArrayList<>();
    values.add(
        new Value(
            "variance",
            steps,
            OptionalDouble.empty(),
            forecast.variance().value(),
            OptionalDouble.of(forecast.variance().standardError())));
    for (TailRisk risk : forecast.risks()) {
      OptionalDouble level = OptionalDouble.of(risk.level());
      values.add(
          new Value(
              "valueAtRisk", steps, level, risk.valueAtRisk(), OptionalDouble.of(risk.error())));
      values.add(
          new Value(
              "expectedShortfall", steps, level, risk.expectedShortfall(), OptionalDouble.empty()));
    }
    return values;
  }

  static List<Value> of(Backtest backtest) {
    List<Value> values = new ArrayList<>();
    backtest.logLikelihood().ifPresent(sum -> values.add(Value.of("logLikelihood", sum)));
    for (Backtest.Status status : Backtest.Status.values()) {
      values.add(Value.of("windows." + Text.id(status), backtest.count(status)));
    }
    for (Backtest.Score score : backtest.scores()) {
      ObjDoubleConsumer<String> add =
          (name, value) ->
              values.add(
                  new Value(
                      name,
                      OptionalInt.of(score.steps()),
                      OptionalDouble.of(score.level()),
                      value,
                      OptionalDouble.empty()));
      BiConsumer<String, Statistic> test =
          (name, outcome) -> {
            add.accept(name + ".statistic", outcome.value());
            add.accept(name + ".pValue", outcome.pValue());
          };
      add.accept("forecasts", score.forecasts());
      add.accept("breaches", score.breaches());
      test.accept("kupiec", score.kupiec());
      test.accept("christoffersen", score.christoffersen());
      test.accept("shortfall", score.shortfall());
      add.accept("quantileLoss", score.quantileLoss());
    }
    return values;
  }
}
