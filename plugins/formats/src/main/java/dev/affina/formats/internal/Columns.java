package dev.affina.formats.internal;

import dev.affina.error.InvalidInputException;
import dev.affina.formats.ReadOptions;
import dev.affina.internal.Text;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Finds a table's columns by name, by role and by what they hold. */
final class Columns {
  /** What most of a column's first cells are. */
  enum Kind {
    DATE,
    NUMBER,
    TEXT,
    EMPTY
  }

  private final List<Row> sample;
  private final Map<String, String> chosen;
  private final Account account;
  private final List<Column> all = new ArrayList<>();
  private final @Nullable Kind[] kinds;

  Columns(Layout layout, ReadOptions options, Account account) {
    this.account = account;
    sample = layout.sample();
    chosen = options.headers();
    Row header = layout.header();
    int width = (header == null ? sample.get(0) : header).width();
    for (int i = 0; i < width; i++) {
      all.add(new Column(i, header == null ? "" : header.text(i)));
    }
    kinds = new Kind[width];
  }

  List<Column> all() {
    return all;
  }

  /** The column that the user gave this role, else the one with the best of its usual names. */
  Optional<Column> find(Role role) {
    String name = chosen.get(Text.id(role));
    return name == null ? find(role.names(), flag(role), Set.of()) : Optional.of(named(name));
  }

  /** The column that the user gave this role, if it is this file's and not another's. */
  Optional<Column> given(Role role) {
    return Optional.ofNullable(chosen.get(Text.id(role)))
        .filter(name -> all.stream().anyMatch(column -> answersTo(column, name)))
        .map(this::named);
  }

  /** The first of these names that a column has. The flag would choose between two. */
  Optional<Column> find(List<String> names, String flag, Set<Column> taken) {
    List<Column> free = new ArrayList<>(all);
    free.removeAll(taken);
    free.removeIf(column -> chosen.values().stream().anyMatch(name -> answersTo(column, name)));
    for (String name : names) {
      List<Column> exact = new ArrayList<>();
      List<Column> remarked = new ArrayList<>();
      for (Column column : free) {
        if (column.key().equals(name)) {
          exact.add(column);
        } else if (column.key().startsWith(name) && Role.bare(column.name()).equals(name)) {
          remarked.add(column);
        }
      }
      if (!exact.isEmpty() || !remarked.isEmpty()) {
        return only(exact.isEmpty() ? remarked : exact, flag);
      }
    }
    return Optional.empty();
  }

  /** The column with this header, else the one at this position from 1. */
  Column named(String name) {
    List<Column> matches = all.stream().filter(column -> column.name().equals(name)).toList();
    if (matches.isEmpty()) {
      matches = all.stream().filter(column -> answersTo(column, name)).toList();
    }
    return only(matches, "by its position")
        .orElseThrow(() -> missing("column " + Cells.quoted(name), "choose one of those"));
  }

  /** The column of dates by its name, else the only one that holds dates and has no other use. */
  Optional<Column> dates(Set<Column> taken) {
    Optional<Column> named = find(Role.DATE);
    if (named.isPresent()) {
      return named;
    }
    return only(
        all.stream()
            .filter(column -> !taken.contains(column))
            .filter(column -> kind(column.index()) == Kind.DATE || holdsUnixTime(column))
            .toList(),
        flag(Role.DATE));
  }

  /**
   * The columns that could hold a series of numbers. An unnamed one beside named ones is an index.
   */
  List<Column> numeric(Set<Column> taken) {
    boolean hasHeader = all.stream().anyMatch(column -> !column.name().isEmpty());
    List<Column> free =
        all.stream()
            .filter(column -> !taken.contains(column) && !Role.isBystander(column))
            .filter(column -> !hasHeader || !column.name().isEmpty())
            .toList();
    return free.size() == 1 && kind(free.get(0).index()) != Kind.DATE
        ? free
        : free.stream()
            .filter(column -> Set.of(Kind.NUMBER, Kind.EMPTY).contains(kind(column.index())))
            .toList();
  }

  /** The one candidate, if there is any. */
  Optional<Column> only(List<Column> candidates, String flag) {
    if (candidates.size() > 1) {
      boolean alike = candidates.stream().map(Column::name).distinct().count() < candidates.size();
      throw account.error(
          "Columns "
              + Cells.listed(
                  candidates.stream()
                      .map(
                          column ->
                              alike && !column.name().isEmpty()
                                  ? (column.index() + 1) + " (" + column + ")"
                                  : column)
                      .toList())
              + " could each be meant; choose one ("
              + flag
              + ").");
    }
    return candidates.stream().findFirst();
  }

  Kind kind(int index) {
    if (index >= kinds.length) {
      return Kind.EMPTY;
    }
    Kind kind = kinds[index];
    if (kind == null) {
      kind = survey(index);
      kinds[index] = kind;
    }
    return kind;
  }

  InvalidInputException missing(String what, String remedy) {
    return account.error(
        "There is no " + what + " among " + Cells.listed(all) + "; " + remedy + ".");
  }

  InvalidInputException missing(Role role) {
    return missing(Text.id(role) + " column", "add one, or name it (" + flag(role) + ")");
  }

  static String flag(Role role) {
    return "--header " + Text.id(role) + "=NAME";
  }

  private boolean answersTo(Column column, String name) {
    String key = Cells.key(name);
    return (!key.isEmpty() && column.key().equals(key))
        || (name.equals(Integer.toString(column.index() + 1))
            && all.stream().noneMatch(other -> other.key().equals(key)));
  }

  private boolean holdsUnixTime(Column column) {
    return column.key().equals("time") && NumberText.digitsEnd(sample.get(0).text(column), 0) >= 9;
  }

  private Kind survey(int index) {
    int dates = 0;
    int numbers = 0;
    int words = 0;
    for (Row row : sample) {
      String text = row.text(index);
      if (Cells.hasDigit(text) && DateText.of(text) != null) {
        dates++;
      } else if (NumberText.isNumber(text)) {
        numbers++;
      } else if (!Cells.isMissing(text)) {
        words++;
      }
    }
    if (words > dates + numbers) {
      return Kind.TEXT;
    }
    return dates > numbers ? Kind.DATE : numbers > 0 ? Kind.NUMBER : Kind.EMPTY;
  }
}
