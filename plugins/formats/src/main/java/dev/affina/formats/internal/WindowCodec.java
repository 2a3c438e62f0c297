package dev.affina.formats.internal;

import dev.affina.Backtest;
import dev.affina.Forecast;
import dev.affina.model.Parameters;
import dev.affina.simulation.Sampled;
import dev.affina.simulation.TailRisk;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.DataInputStream;
import java.io.DataOutputStream;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;

/** A backtest's window as bytes, from which it comes back exactly. */
public final class WindowCodec {
  private WindowCodec() {}

  private interface Writer<T> {
    void write(T item) throws IOException;
  }

  private interface Reader<T> {
    T read() throws IOException;
  }

  public static byte[] encode(Backtest.Window window) {
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    try (DataOutputStream out = new DataOutputStream(bytes)) {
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
      writeAll(out, window.outcomes(), outcome -> write(out, outcome));
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    return bytes.toByteArray();
  }

  public static Backtest.Window decode(byte[] bytes) {
    try (DataInputStream in = new DataInputStream(new ByteArrayInputStream(bytes))) {
      int origin = in.readInt();
      Optional<LocalDate> date =
          readAll(in, () -> LocalDate.ofEpochDay(in.readLong())).stream().findAny();
      return new Backtest.Window(
          origin,
          date,
          Backtest.Status.valueOf(in.readUTF()),
          readAll(in, in::readUTF).stream().findAny(),
          readAll(in, () -> Parameters.of(readAll(in, in::readUTF), readDoubles(in))).stream()
              .findAny(),
          Arrays.stream(readDoubles(in)).findAny(),
          readAll(in, () -> readOutcome(in, date)));
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  private static void write(DataOutputStream out, Backtest.Outcome outcome) throws IOException {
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
    Reader<TailRisk> risk =
        () -> {
          double[] tail = readDoubles(in);
          return new TailRisk(tail[0], tail[1], tail[2], tail[3]);
        };
    return new Backtest.Outcome(
        new Forecast(
            date,
            in.readInt(),
            in.readBoolean(),
            numbers[0],
            new Sampled(numbers[1], numbers[2]),
            readAll(in, risk),
            in.readUTF(),
            readAll(in, in::readUTF)),
        numbers[3],
        numbers[4]);
  }

  private static void writeDoubles(DataOutputStream out, double... values) throws IOException {
    writeAll(out, Arrays.stream(values).boxed().toList(), out::writeDouble);
  }

  private static double[] readDoubles(DataInputStream in) throws IOException {
    return readAll(in, in::readDouble).stream().mapToDouble(value -> value).toArray();
  }

  private static <T> void writeAll(DataOutputStream out, List<T> items, Writer<T> writer)
      throws IOException {
    out.writeShort(items.size());
    for (T item : items) {
      writer.write(item);
    }
  }

  private static <T> List<T> readAll(DataInputStream in, Reader<T> reader) throws IOException {
    List<T> items = new ArrayList<>();
    for (int left = in.readUnsignedShort(); left > 0; left--) {
      items.add(reader.read());
    }
    return items;
  }
}
