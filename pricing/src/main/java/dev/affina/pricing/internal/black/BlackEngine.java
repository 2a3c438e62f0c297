package dev.affina.pricing.internal.black;

import com.google.auto.service.AutoService;
import dev.affina.engine.BlackFormula;
import dev.affina.option.European;
import dev.affina.option.ImpliedVol;
import dev.affina.option.Market;
import dev.affina.pricing.Black;

/** Offers {@link Black} to the other engines. */
@AutoService(BlackFormula.class)
public final class BlackEngine implements BlackFormula {

  @Override
  public String id() {
    return "black";
  }

  @Override
  public ImpliedVol impliedVol(European option, Market market, double price) {
    return Black.impliedVol(option, market, price);
  }

  @Override
  public double vega(European option, Market market, double volatility) {
    return Black.vega(option, market, volatility);
  }
}
