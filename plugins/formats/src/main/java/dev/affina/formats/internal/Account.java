package dev.affina.formats.internal;

import dev.affina.error.InvalidInputException;
import dev.affina.formats.Reading;
import dev.affina.internal.Text;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.StringJoiner;

/** Gathers what there is to say about one reading of a file. */
final class Account {
  private static final int CASES_SHOWN = 3;

  private final String name;
  private final Set<String> details = new LinkedHashSet<>();
  private final Map<String, Integer> skipped = new LinkedHashMap<>();
  private final List<Doubt> doubts = new ArrayList<>();

  /** A kind of warning, whose cases are listed between its heading and its advice. */
  record Concern(String heading, String advice) {}

  /** One case, which bears on the dates from one to another. */
  private record Doubt(Concern concern, String instance, LocalDate first, LocalDate last) {}

  Account(String name) {
    this.name = name;
  }

  /** A separate account of one series of the file, which starts with what this one says. */
  Account of(String symbol) {
    Account part = new Account(name + ", symbol " + Cells.quoted(symbol));
    part.details.addAll(details);
    part.skipped.putAll(skipped);
    part.doubts.addAll(doubts);
    return part;
  }

  /** Takes in what was said of a second file. */
  void include(Account other) {
    tell("maturities from " + other.name);
    other.details.forEach(detail -> tell("their " + detail));
    other.skipped.forEach(this::skip);
  }

  void tell(String detail) {
    details.add(detail);
  }

  /** Counts rows under a noun that takes an s, such as "empty row". */
  void skip(String noun, int count) {
    if (count > 0) {
      skipped.merge(noun, count, Integer::sum);
    }
  }

  void warn(Concern concern, String instance) {
    warn(concern, instance, LocalDate.MIN, LocalDate.MAX);
  }

  void warn(Concern concern, String instance, LocalDate first, LocalDate last) {
    doubts.add(new Doubt(concern, instance, first, last));
  }

  InvalidInputException error(String sentence) {
    return TextFiles.located(name, new InvalidInputException(sentence));
  }

  InvalidInputException located(Row row, InvalidInputException error) {
    return TextFiles.located(name + ", line " + row.line(), error);
  }

  /**
   * Closes the account.
   *
   * @param what the count, the units and the columns
   */
  <T> Reading<T> reading(T data, String what, List<LocalDate> dates) {
    StringJoiner line = new StringJoiner("; ", "Read " + name + ": ", ".");
    line.add(
        what
            + (dates.isEmpty()
                ? ", without dates"
                : dates.size() == 1
                    ? ", on " + dates.get(0)
                    : ", " + dates.get(0) + " to " + dates.get(dates.size() - 1)));
    details.forEach(line::add);
    List<String> counts = new ArrayList<>();
    skipped.forEach((noun, count) -> counts.add(Text.count(count, noun)));
    line.add("skipped " + (counts.isEmpty() ? "no rows" : Text.list(counts, "and")));
    return new Closed<>(data, line.toString(), name, List.copyOf(doubts));
  }

  private record Closed<T>(T data, String summary, String name, List<Doubt> doubts)
      implements Reading<T> {
    @Override
    public List<String> warnings(LocalDate first, LocalDate last) {

      Map<String, List<Doubt>> byHeading = new LinkedHashMap<>();
      for (Doubt doubt : doubts) {
        if (!doubt.last().isBefore(first) && !doubt.first().isAfter(last)) {
          byHeading.computeIfAbsent(doubt.concern().heading(), key -> new ArrayList<>()).add(doubt);
        }
      }
      return byHeading.values().stream().map(this::sentence).toList();
    }

    private String sentence(List<Doubt> cases) {
      Concern concern = cases.get(0).concern();
      return Text.format(
          "%s %s: %s; %s.",
          name,
          concern.heading(),
          Cells.listed(cases.stream().map(Doubt::instance).toList(), CASES_SHOWN),
          concern.advice());
    }

    @Override
    public String toString() {
      return summary;
    }
  }
}
