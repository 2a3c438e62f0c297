package dev.affina.all;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import com.google.inject.name.Names;
import dev.affina.Affina;
import dev.affina.Fit;
import dev.affina.ForecastOptions;
import dev.affina.Model;
import dev.affina.chain.Panel;
import dev.affina.data.Returns;
import dev.affina.engine.BlackFormula;
import dev.affina.engine.Densities;
import dev.affina.engine.Engine;
import dev.affina.engine.Estimator;
import dev.affina.engine.Filter;
import dev.affina.engine.Forecaster;
import dev.affina.engine.Integrator;
import dev.affina.engine.Optimiser;
import dev.affina.engine.Pricer;
import dev.affina.engine.Simulator;
import dev.affina.fit.Convergence;
import dev.affina.fit.FitOptions;
import dev.affina.formats.ModelFiles;
import dev.affina.kernel.Equations;
import dev.affina.kernel.Kernel;
import dev.affina.kernel.Term;
import dev.affina.model.ModelProvider;
import dev.affina.model.Parameter;
import dev.affina.model.ParameterSpace;
import dev.affina.model.Parameters;
import dev.affina.model.Unit;
import dev.affina.option.Market;
import dev.affina.option.Maturity;
import dev.affina.option.PricingOptions;
import dev.affina.option.Quote;
import dev.affina.simulation.SimulationOptions;
import java.lang.reflect.Proxy;
import java.util.List;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;

/** Models and engines from outside, through the public SPIs alone. */
class PluginTest {

  private static final Returns RETURNS = Fixtures.simulate(Fixtures.reference("hn-1988"), 2000, 1);

  /** Heston-Nandi with a second lag of the variance, and the default starting values. */
  private static final class TwoLags implements ModelProvider {

    @Override
    public String id() {
      return "two-lags";
    }

    @Override
    public String description() {
      return "Heston-Nandi with two lags";
    }

    @Override
    public ParameterSpace parameters() {
      return ParameterSpace.of(
          Parameter.of("root", Unit.VOLATILITY, 0.2, "square root of the reaction"),
          Parameter.of("beta1", Unit.NONE, 0.5, "first lag").atLeast(0),
          Parameter.of("beta2", Unit.NONE, 0.2, "second lag").atLeast(0),
          Parameter.of("gamma", Unit.PER_VOLATILITY, 1, "asymmetry"));
    }

    @Override
    public Kernel kernel(Parameters p) {
      Equations model = new Equations();
      Term lag = model.state("lag");
      Term h = model.state("h");
      Term news = model.returnShock(h).news(p.get("gamma"));
      model.next(
          h,
          Term.constant(0)
              .plus(p.get("beta1"), h)
              .plus(p.get("beta2"), lag)
              .plus(Math.pow(p.get("root"), 2), news));
      model.next(lag, h);
      return model.kernel(0);
    }
  }

  @Test
  void aDeclaredModelFitsAndPricesLikeTheOneThatItReducesTo() {
    Affina affina =
        Affina.createWith(
            binder ->
                binder
                    .bind(ModelProvider.class)
                    .annotatedWith(Names.named("two-lags"))
                    .toInstance(new TwoLags()));
    Fit plugin = affina.model("two-lags").fit(RETURNS, FitOptions.defaults().withFixed("beta2", 0));
    Fit builtIn =
        affina
            .model("heston-nandi")
            .fit(RETURNS, FitOptions.defaults().withFixed("omega", 0).withFixed("lambda", 0));
    assertThat(plugin.logLikelihood()).isCloseTo(builtIn.logLikelihood(), within(1e-6));
    assertThat(plugin.standardError("gamma").value())
        .isCloseTo(builtIn.standardError("gamma").value(), withinPercentage(0.1));
    List<Quote> quotes = Fixtures.calls(Market.of(100, 0.02), 63, 95);
    assertThat(plugin.model().price(quotes).get(0).price())
        .isCloseTo(builtIn.model().price(quotes).get(0).price(), within(1e-4));
  }

  @Test
  void aGuiceModuleReplacesAnEngineAndAFailedSearchIsReported() {
    Optimiser lazy =
        Fixtures.optimiser(
            (problem, start) ->
                new Optimiser.Result(start, problem.value(start), Convergence.ITERATION_LIMIT, 0));
    Fit fit =
        Affina.createWith(
                binder ->
                    binder.bind(Optimiser.class).annotatedWith(Names.named("sqp")).toInstance(lazy))
            .model("heston-nandi")
            .fit(RETURNS);
    assertThat(fit.converged()).isFalse();
    assertThat(fit.summary()).contains("NO;", "did not converge");
    assertThatThrownBy(() -> fit.standardError("beta").value())
        .hasMessageContaining("did not converge");
  }

  /** Each engine's stand-in throws its own kind, from whatever it is first asked to do. */
  @ParameterizedTest
  @MethodSource("engines")
  void aGuiceModuleReplacesEveryKindOfEngine(Class<Engine> kind, String id, Consumer<Model> use) {
    Engine standIn =
        kind.cast(
            Proxy.newProxyInstance(
                kind.getClassLoader(),
                new Class<?>[] {kind},
                (proxy, method, arguments) ->
                    switch (method.getName()) {
                      case "id", "toString" -> id;
                      case "priority", "hashCode" -> 9;
                      case "accepts" -> true;
                      case "equals" -> proxy == arguments[0];
                      default -> throw new UnsupportedOperationException("replaced");
                    }));
    Model model =
        ModelFiles.read(
            Affina.createWith(
                binder -> binder.bind(kind).annotatedWith(Names.named(id)).toInstance(standIn)),
            Fixtures.referenceFile(kind.equals(Densities.class) ? "heston-typical" : "hn-1988"));
    assertThatThrownBy(() -> use.accept(model)).hasMessage("replaced");
  }

  static Stream<Arguments> engines() {
    Market market = Market.of(100, 0);
    Quote quote = Fixtures.calls(market, 21, 100).get(0).withPrice(2);
    return Stream.of(
        engine(Integrator.class, "fourier", model -> model.price(List.of(quote))),
        engine(Pricer.class, "transform", model -> model.price(List.of(quote))),
        engine(BlackFormula.class, "black", model -> model.evaluate(Panel.of(List.of(quote)))),
        engine(
            Simulator.class,
            "monte-carlo",
            model -> model.simulation(Maturity.ofSteps(5), market, SimulationOptions.defaults())),
        engine(Densities.class, "inversion", model -> model.distribution(1, market)),
        engine(Forecaster.class, "exact", model -> model.forecast(ForecastOptions.defaults())),
        engine(Filter.class, "plug-in", model -> model.filter(RETURNS)),
        engine(Estimator.class, "maximum-likelihood", model -> model.family().fit(RETURNS)));
  }

  private static Arguments engine(Class<? extends Engine> kind, String id, Consumer<Model> use) {
    return Arguments.of(kind, id, use);
  }

  @Test
  void anUnknownEngineListsTheKnownOnes() {
    assertThatThrownBy(
            () ->
                Fixtures.reference("hn-1988")
                    .price(List.of(), PricingOptions.defaults().withEngine("simpson")))
        .hasMessageContainingAll("no engine 'simpson'", "fourier", "gil-pelaez");
  }
}
