package com.example.affina;

import static org.junit.jupiter.api.Assertions.assertEquals;

import dev.affina.Affina;
import dev.affina.Model;
import dev.affina.model.Parameters;
import dev.affina.option.European;
import dev.affina.option.Market;
import dev.affina.option.Maturity;
import dev.affina.testkit.ModelConformance;
import java.util.Map;
import org.junit.jupiter.api.Test;

class BatesTest extends ModelConformance {
  BatesTest() {
    super("bates");
  }

  @Test
  void withoutJumpsItIsHeston() {
    Affina affina = Affina.create();
    Parameters heston =
        Parameters.of(Map.of("v0", 0.03, "kappa", 0.5, "theta", 0.04, "sigma", 1.0, "rho", -0.9));
    Model bates =
        affina.model("bates").at(heston.with("lambda", 0).with("mu", -0.1).with("delta", 0.1));
    for (double years : new double[] {0.02, 1, 15}) {
      European call = European.call(105, Maturity.ofYears(years));
      Market market = Market.of(100, 0.03);
      assertEquals(
          affina.model("heston").at(heston).price(call, market).price(),
          bates.price(call, market).price(),
          1e-7);
    }
  }
}
