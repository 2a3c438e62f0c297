package dev.affina.batch;

import dev.affina.data.Observations;
import dev.affina.error.AffinaException;
import java.time.LocalDate;
import java.util.List;
import java.util.Optional;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** One series or one chain, which is read once, when it is first needed. */
final class Item {
  final String symbol;
  final Optional<LocalDate> date;
  private final Supplier<Data> reader;
  private @Nullable Supplier<Data> read;

  /** With what may be wrong with them. */
  record Data(Observations observations, List<String> warnings) {}

  Item(String symbol, Optional<LocalDate> date, Supplier<Data> reader) {
    this.symbol = symbol;
    this.date = date;
    this.reader = reader;
  }

  static Item failed(String symbol, AffinaException cause) {
    return new Item(symbol, Optional.empty(), throwing(cause));
  }

  synchronized Data data() {
    if (read == null) {
      try {
        Data data = reader.get();
        read = () -> data;
      } catch (AffinaException e) {
        read = throwing(e);
      }
    }
    return read.get();
  }

  private static Supplier<Data> throwing(AffinaException cause) {
    return () -> {
      throw cause;
    };
  }
}
