package dev.affina.all;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import com.google.inject.name.Names;
import dev.affina.Affina;
import dev.affina.Fit;
import dev.affina.Model;
import dev.affina.ModelFamily;
import dev.affina.chain.Panel;
import dev.affina.kernel.CharacteristicFunction;
import dev.affina.kernel.Kernel;
import dev.affina.model.ModelProvider;
import dev.affina.model.Parameter;
import dev.affina.model.ParameterSpace;
import dev.affina.model.Parameters;
import dev.affina.model.Unit;
import dev.affina.option.CurvePoint;
import dev.affina.option.European;
import dev.affina.option.Market;
import dev.affina.option.Maturity;
import dev.affina.option.PricingOptions;
import dev.affina.option.Quote;
import dev.affina.option.Valuation;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.Stream;
import org.apache.commons.math3.distribution.NormalDistribution;
import org.apache.commons.numbers.complex.Complex;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class CharacteristicFunctionTest {
  private static final Market MARKET = Market.of(100, 0.03);
  private static final Parameters JUMPY =
      Parameters.of(Map.of("sigma", 0.15, "lambda", 0.6, "jump", -0.12));
  private static final List<Quote> QUOTES =
      Stream.of(0.1, 0.5, 2.0)
          .flatMap(
              years ->
                  Stream.of(80, 90, 100, 110, 120)
                      .map(
                          strike ->
                              Quote.of(European.call(strike, Maturity.ofYears(years)), MARKET)))
          .toList();

  private record Declared(Function<Parameters, Kernel> kernels) implements ModelProvider {
    @Override
    public String id() {
      return "declared";
    }

    @Override
    public String description() {
      return "A transform alone";
    }

    @Override
    public ParameterSpace parameters() {
      return ParameterSpace.of(
          Parameter.of("sigma", Unit.NONE, 0.25, "volatility").atLeast(0.01),
          Parameter.of("lambda", Unit.NONE, 1, "jumps a year").atLeast(0),
          Parameter.of("jump", Unit.NONE, -0.05, "size of a jump"));
    }

    @Override
    public Kernel kernel(Parameters values) {
      return kernels.apply(values);
    }
  }

  private static ModelFamily family(Function<Parameters, Kernel> kernels) {
    return Affina.createWith(
            binder ->
                binder
                    .bind(ModelProvider.class)
                    .annotatedWith(Names.named("declared"))
                    .toInstance(new Declared(kernels)))
        .model("declared");
  }

  private static Complex diffusion(Complex phi, double variance) {
    return phi.multiply(phi.subtract(1)).multiply(variance / 2);
  }

  private static CharacteristicFunction jumps(Parameters p) {
    double jump = p.get("jump");
    return CharacteristicFunction.of(
        (phi, years) ->
            phi.multiply(jump)
                .exp()
                .subtract(1)
                .subtract(phi.multiply(Math.expm1(jump)))
                .multiply(p.get("lambda"))
                .add(diffusion(phi, Math.pow(p.get("sigma"), 2)))
                .multiply(years));
  }

  /** Merton's Poisson mixture of Black prices. */
  private static double mixture(Quote quote) {
    double years = quote.option().maturity().years();
    double forward = MARKET.forward(years) * Math.exp(-0.6 * years * Math.expm1(-0.12));
    double weight = Math.exp(-0.6 * years);
    double sum = 0;
    for (int n = 0; n < 30; weight *= 0.6 * years / ++n) {
      sum +=
          weight
              * black(
                  forward * Math.exp(-0.12 * n), quote.option().strike(), 0.15 * Math.sqrt(years));
    }
    return MARKET.discount(years) * sum;
  }

  private static double black(double forward, double strike, double deviation) {
    NormalDistribution normal = new NormalDistribution(null, 0, 1);
    double d = Math.log(forward / strike) / deviation + deviation / 2;
    return forward * normal.cumulativeProbability(d)
        - strike * normal.cumulativeProbability(d - deviation);
  }

  @ParameterizedTest
  @ValueSource(strings = {"fourier", "cos", "fft", "gil-pelaez"})
  void pricesAsMertonsSeriesWithAndWithoutMoments(String engine) {
    for (ModelFamily family : List.of(family(p -> jumps(p)), family(p -> jumps(p).withMoments()))) {
      for (Valuation call :
          family.at(JUMPY).price(QUOTES, PricingOptions.defaults().withEngine(engine))) {
        assertThat(call.price())
            .isCloseTo(mixture(call.quote()), within(call.errorBound() + 1e-12));
        assertThat(call.errorBound()).isLessThan(1e-5);
      }
    }
  }

  @Test
  void aFormulaBeyondItsPoleDoesNotCutTheTailShort() {
    // Rare exponential jumps of mean 0.1: at powers above 10 the formula is finite, and wrong.
    CharacteristicFunction.Exponent kou =
        (phi, years) ->
            phi.divide(phi.subtractFrom(10))
                .subtract(phi.divide(9))
                .multiply(0.002)
                .add(diffusion(phi, 0.04))
                .multiply(years);
    CharacteristicFunction.Exponent guarded =
        (phi, years) -> phi.real() < 10 ? kou.at(phi, years) : Complex.ofCartesian(Double.NaN, 0);
    European far = European.call(140, Maturity.ofYears(0.02));
    double price = family(p -> CharacteristicFunction.of(kou)).at(JUMPY).price(far, MARKET).price();
    assertThat(price)
        .isGreaterThan(1e-5)
        .isCloseTo(
            family(p -> CharacteristicFunction.of(guarded).withMoments())
                .at(JUMPY)
                .price(far, MARKET)
                .price(),
            within(1e-7));
  }

  @Test
  void theCurveGivesTheVolatilityOfTheLogContract() {
    Model model = family(p -> jumps(p)).at(JUMPY);
    CurvePoint point = model.curve(List.of(Maturity.ofYears(2)), MARKET).get(0);
    assertThat(point.futures()).isEqualTo(MARKET.forward(2));
    assertThat(point.volatility().orElseThrow())
        .isCloseTo(Math.sqrt(0.0225 + 1.2 * (Math.expm1(-0.12) + 0.12)), within(1e-8));
    assertThat(point.physicalVolatility()).isEmpty();
    assertThat(model.volatility(model.state()))
        .isCloseTo(Math.sqrt(0.0225 + 0.6 * 0.0144), within(1e-6));
    assertThat(model.longRunVolatility()).isEmpty();
  }

  @Test
  void calibratesToItsOwnPrices() {
    ModelFamily family = family(p -> jumps(p).withMoments());
    assertThat(family.capabilities()).containsExactly("price", "curve", "calibrate");
    Fit fit =
        family.calibrate(
            Panel.of(QUOTES.stream().map(quote -> quote.withPrice(mixture(quote))).toList()));
    JUMPY
        .toMap()
        .forEach(
            (name, value) ->
                assertThat(fit.model().parameters().get(name)).isCloseTo(value, within(1e-4)));
    assertThat(fit.summary()).contains("lambda").doesNotContain("NaN");
  }

  @Test
  void discountsAtItsOwnRate() {
    // dr = 0.02 dW, independent of the price: its integral has variance 0.02² T³/3.
    Model model =
        family(
                p ->
                    CharacteristicFunction.of(
                            (phi, years) ->
                                diffusion(phi, 0.04 * years)
                                    .add(
                                        phi.subtract(1)
                                            .multiply(phi.subtract(1))
                                            .multiply(4e-4 * Math.pow(years, 3) / 6)))
                        .withRate("r", 0.05, (phi, years) -> phi.subtract(1).multiply(years)))
            .at(JUMPY);
    double bond = Math.exp(-0.05 * 3 + 0.0036 / 2);
    assertThat(model.price(European.call(110, Maturity.ofYears(3)), MARKET).price())
        .isCloseTo(bond * black(100 / bond, 110, Math.sqrt(0.12 + 0.0036)), within(1e-7));
    assertThatThrownBy(() -> model.curve(List.of(Maturity.ofYears(1)), MARKET))
        .hasMessageContaining("futures");
  }

  @Test
  void refusesATransformWithoutItsDrift() {
    Model model =
        family(
                p ->
                    CharacteristicFunction.of(
                        (phi, years) -> phi.multiply(phi).multiply(0.02 * years)))
            .at(JUMPY);
    assertThatThrownBy(() -> model.price(QUOTES)).hasMessageContaining("not a martingale");
  }
}
