package dev.affina.all;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import com.google.inject.name.Names;
import dev.affina.Affina;
import dev.affina.Fit;
import dev.affina.data.Returns;
import dev.affina.engine.Optimiser;
import dev.affina.fit.Convergence;
import dev.affina.fit.FitOptions;
import dev.affina.kernel.Equations;
import dev.affina.kernel.Kernel;
import dev.affina.kernel.Term;
import dev.affina.model.ModelProvider;
import dev.affina.model.Parameter;
import dev.affina.model.ParameterSpace;
import dev.affina.model.Parameters;
import dev.affina.model.Unit;
import dev.affina.option.Market;
import dev.affina.option.PricingOptions;
import dev.affina.option.Quote;
import java.util.List;
import org.junit.jupiter.api.Test;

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
      return model.withPremium(0);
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

  @Test
  void anUnknownEngineListsTheKnownOnes() {
    assertThatThrownBy(
            () ->
                Fixtures.reference("hn-1988")
                    .price(List.of(), PricingOptions.defaults().withEngine("simpson")))
        .hasMessageContainingAll("no engine 'simpson'", "fourier", "gil-pelaez");
  }
}
