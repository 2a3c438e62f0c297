package dev.affina.spark;

import com.google.auto.service.AutoService;
import dev.affina.kernel.Equations;
import dev.affina.kernel.Kernel;
import dev.affina.kernel.Shock;
import dev.affina.kernel.Term;
import dev.affina.model.ModelProvider;
import dev.affina.model.Parameter;
import dev.affina.model.ParameterSpace;
import dev.affina.model.Parameters;
import dev.affina.model.Unit;

/** A third party's model, which reaches the executors in a jar of its own. */
@AutoService(ModelProvider.class)
public final class OutsideVariance implements ModelProvider {
  @Override
  public String id() {
    return "outside";
  }

  @Override
  public String description() {
    return "A symmetric Heston-Nandi with no premium";
  }

  @Override
  public ParameterSpace parameters() {
    return ParameterSpace.of(
        Parameter.of("omega", Unit.VARIANCE, 0.05, "intercept").atLeast(0),
        Parameter.of("alpha", Unit.VARIANCE, 0.05, "news").atLeast(0),
        Parameter.of("beta", Unit.NONE, 0.9, "memory").atLeast(0));
  }

  @Override
  public Kernel kernel(Parameters p) {
    Equations model = new Equations();
    Term h = model.state("h");
    Shock z = model.returnShock(h);
    model.next(
        h, Term.constant(p.get("omega")).plus(p.get("beta"), h).plus(p.get("alpha"), z.news(0)));
    return model.kernel(0);
  }
}
