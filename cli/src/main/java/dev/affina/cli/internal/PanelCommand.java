package dev.affina.cli.internal;

import dev.affina.Affina;
import dev.affina.chain.Entry;
import dev.affina.chain.Listing;
import dev.affina.chain.Panel;
import dev.affina.formats.internal.Documents;
import dev.affina.internal.Text;
import dev.affina.internal.TextTable;
import java.util.List;
import java.util.Map;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;

/** Builds a panel from a raw chain. */
@Command(
    name = "panel",
    description = {
      "Turns a raw option chain into a panel with steps, forwards and implied volatilities, and"
          + " counts what each check and filter removes.",
      "--out writes the panel as CSV, which --options reads, or as JSON to a .json name."
    })
final class PanelCommand extends Action {

  @Mixin PanelOptions quotes = new PanelOptions();

  @Mixin RateOptions rates = new RateOptions();

  @Override
  int run(Affina affina) {
    Panel panel = quotes.read(rates);
    panel.warnings().forEach(this::warn);
    TextTable table = new TextTable("rl");
    table.add(Text.format("%,d", panel.size() + panel.setAside().size()), "read");
    panel.counts().forEach((cause, count) -> table.add(Text.format("%,d", -count), cause));
    table.add(Text.format("%,d", panel.size()), "kept");
    // The rows of a large chain fill more memory than the chain, and the table needs none.
    report(
        Documents.panel(panel),
        json || out != null ? panel.entries().stream().map(PanelCommand::row).toList() : List.of(),
        table::toString);
    return Main.DONE;
  }

  private static Map<String, Object> row(Entry entry) {
    Map<String, Object> row = ImpliedVolCommand.row(entry);
    row.remove("status");
    entry.listing().get(Listing.Field.VOLUME).ifPresent(volume -> row.put("volume", volume));
    if (!entry.listing().root().isEmpty()) {
      row.put("root", entry.listing().root());
    }
    return row;
  }
}
