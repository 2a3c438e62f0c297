package dev.affina.continuous.internal;

import com.google.auto.service.AutoService;
import dev.affina.kernel.Kernel;
import dev.affina.model.ModelProvider;
import dev.affina.model.Parameters;
import java.util.List;
import java.util.Map;

/** {@link Hybrid} with a square-root rate (Recchioni and Sun 2016). */
@AutoService(ModelProvider.class)
public final class HestonCir extends Hybrid {

  public HestonCir() {
    this(Map.of());
  }

  private HestonCir(Map<String, String> settings) {
    super(true, settings);
  }

  @Override
  public String id() {
    return "hcir";
  }

  @Override
  public String description() {
    return "Heston with a Cox-Ingersoll-Ross rate (Recchioni and Sun 2016)";
  }

  @Override
  public Kernel kernel(Parameters p) {
    return dynamics(p);
  }

  @Override
  Map<String, List<String>> choices() {
    return Map.of(FELLER, List.of("off", "on"));
  }

  @Override
  HestonFamily with(Map<String, String> changed) {
    return new HestonCir(changed);
  }
}
