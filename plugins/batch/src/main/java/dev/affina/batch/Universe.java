package dev.affina.batch;

import dev.affina.chain.Panel;
import dev.affina.data.Observations;
import dev.affina.data.Returns;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Supplier;

/** The items of a batch. {@link Input} reads them from files, each only when its turn comes. */
public final class Universe {
  /** Each gives one item or, if it is a file of chains, several. */
  final List<Supplier<List<Item>>> sources;

  Universe(List<Supplier<List<Item>>> sources) {
    this.sources = List.copyOf(sources);
  }

  /** {@link Returns} or {@link Panel}s that are already in memory, by symbol. */
  public static Universe of(Map<String, ? extends Observations> items) {
    return new Universe(
        items.entrySet().stream()
            .<Supplier<List<Item>>>map(
                entry ->
                    () ->
                        List.of(
                            new Item(
                                entry.getKey(),
                                Optional.empty(),
                                () -> new Item.Data(entry.getValue(), List.of()))))
            .toList());
  }
}
