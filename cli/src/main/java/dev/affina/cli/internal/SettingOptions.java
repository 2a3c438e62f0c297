package dev.affina.cli.internal;

import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The options that change a model's settings. */
final class SettingOptions {

  @Option(
      names = "--order",
      order = 11,
      paramLabel = "P,Q",
      description = "Lags of news and of variance (default: 1,1).")
  @Nullable String order;

  @Option(
      names = "--mean",
      order = 12,
      paramLabel = "ID",
      description = "The mean (default: constant); 'affina models' lists them.")
  @Nullable String mean;

  @Option(
      names = "--ar",
      order = 13,
      paramLabel = "K",
      description = "Lags of the return in the mean (default: 0).")
  @Nullable String lags;

  @Option(
      names = "--distribution",
      order = 14,
      paramLabel = "ID",
      description = "The innovations' law (default: normal); 'affina models' lists them.")
  @Nullable String distribution;

  @Option(
      names = "--startup",
      order = 15,
      paramLabel = "sample|backcast|long-run",
      description = "The values before the first return (default: sample).")
  @Nullable String startup;

  @Option(
      names = "--feller",
      order = 16,
      description = "Impose the Feller condition on a Heston variance.")
  boolean feller;

  @Option(
      names = "--set",
      order = 17,
      paramLabel = "NAME=VALUE",
      description = "Any other setting, such as discounting=paper. Repeatable.")
  Map<String, String> others = new LinkedHashMap<>();

  Map<String, String> given() {
    Map<String, String> given = new LinkedHashMap<>(others);
    if (feller) {
      given.put("feller", "on");
    }
    Optional.ofNullable(order).ifPresent(value -> given.put("order", value));
    Optional.ofNullable(mean).ifPresent(value -> given.put("mean", value));
    Optional.ofNullable(lags).ifPresent(value -> given.put("ar", value));
    Optional.ofNullable(distribution).ifPresent(value -> given.put("distribution", value));
    Optional.ofNullable(startup).ifPresent(value -> given.put("startup", value));
    return given;
  }
}
