package dev.affina.formats.internal;

import static dev.affina.formats.internal.Bytes.readAll;
import static dev.affina.formats.internal.Bytes.readDoubles;
import static dev.affina.formats.internal.Bytes.readTexts;
import static dev.affina.formats.internal.Bytes.writeAll;
import static dev.affina.formats.internal.Bytes.writeDoubles;

import dev.affina.Backtest;
import dev.affina.Forecast;
import dev.affina.model.Parameters;
import dev.affina.simulation.Sampled;
import dev.affina.simulation.TailRisk;
import java.io.DataInputStream;
import java.io.DataOutputStream;
import java.io.IOException;
import java.time.LocalDate;
import java.util.Arrays;
import java.util.Optional;

/** A backtest's window as {@link Bytes}. */
public final class WindowCodec {
  private WindowCodec() {}

  public static void write(DataOutputStream out, Backtest.Window window) throws IOException {
    out.writeInt(window.origin());
    writeAll(out, window.date().stream().toList(), date -> out.writeLong(date.toEpochDay()));
    out.writeUTF(window.status().name());
    writeAll(out, window.reason().stream().toList(), out::writeUTF);
    writeAll(
        out,
        window.parameters().stream().toList(),
        parameters -> {
          writeAll(out, parameters.names(), out::writeUTF);
          writeDoubles(out, parameters.toArray());
        });
    writeDoubles(out, window.logDensity().stream().toArray());
    writeAll(out, window.outcomes(), outcome -> writeOutcome(out, outcome));
  }

  public static Backtest.Window read(DataInputStream in) throws IOException {
    int origin = in.readInt();
    Optional<LocalDate> date =
        readAll(in, DataInputStream::readLong).stream().map(LocalDate::ofEpochDay).findAny();
    return new Backtest.Window(
        origin,
        date,
        Backtest.Status.valueOf(in.readUTF()),
        readTexts(in).stream().findAny(),
        readAll(in, next -> Parameters.of(readTexts(next), readDoubles(next))).stream().findAny(),
        Arrays.stream(readDoubles(in)).findAny(),
        readAll(in, next -> readOutcome(next, date)));
  }

  private static void writeOutcome(DataOutputStream out, Backtest.Outcome outcome)
      throws IOException {
    Forecast forecast = outcome.forecast();
    writeDoubles(
        out,
        forecast.mean(),
        forecast.variance().value(),
        forecast.variance().standardError(),
        outcome.realised(),
        outcome.probability());
    out.writeInt(forecast.steps());
    out.writeBoolean(forecast.cumulative());
    writeAll(
        out,
        forecast.risks(),
        risk ->
            writeDoubles(
                out, risk.level(), risk.valueAtRisk(), risk.expectedShortfall(), risk.error()));
    out.writeUTF(forecast.method());
    writeAll(out, forecast.warnings(), out::writeUTF);
  }

  private static Backtest.Outcome readOutcome(DataInputStream in, Optional<LocalDate> date)
      throws IOException {
    double[] numbers = readDoubles(in);
    return new Backtest.Outcome(
        new Forecast(
            date,
            in.readInt(),
            in.readBoolean(),
            numbers[0],
            new Sampled(numbers[1], numbers[2]),
            readAll(in, Bytes::readDoubles).stream()
                .map(tail -> new TailRisk(tail[0], tail[1], tail[2], tail[3]))
                .toList(),
            in.readUTF(),
            readTexts(in)),
        numbers[3],
        numbers[4]);
  }
}
