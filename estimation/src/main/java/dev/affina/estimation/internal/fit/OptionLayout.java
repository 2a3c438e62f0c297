package dev.affina.estimation.internal.fit;

import static java.util.Objects.requireNonNull;

import dev.affina.chain.Panel;
import dev.affina.option.Quote;
import java.time.LocalDate;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * Which coordinates move which quotes. A column is either one parameter, which moves them all, or
 * one state on every date at once: each date's own coordinate moves only its quotes, so a single
 * repricing gives the derivatives by all of them.
 */
final class OptionLayout {

  /** Clustered standard errors need several clusters for each parameter. */
  private static final int CLUSTERS_PER_PARAMETER = 3;

  private static final int LEAST_CLUSTERS = 30;

  /** For each column and each date, the coordinate, or -1 if that value is fixed. */
  private final int[][] coordinates;

  private final int[] dateOfQuote;
  private final int[] clusterOfQuote;
  private final int clusters;

  /**
   * Takes, for each state that is estimated, the name of its parameter on each date of the panel.
   */
  OptionLayout(Coordinates space, Panel panel, List<List<String>> stateNames) {
    List<Optional<LocalDate>> dates = datesOf(panel);
    List<String> free =
        IntStream.range(0, space.dimension()).mapToObj(i -> space.parameter(i).name()).toList();
    Set<String> ofStates = stateNames.stream().flatMap(List::stream).collect(Collectors.toSet());
    Stream<List<String>> shared =
        free.stream()
            .filter(name -> !ofStates.contains(name))
            .map(name -> Collections.nCopies(dates.size(), name));
    coordinates =
        Stream.concat(shared, stateNames.stream())
            .map(names -> names.stream().mapToInt(free::indexOf).toArray())
            .toArray(int[][]::new);
    dateOfQuote = number(panel, Quote::date, dates);
    List<List<?>> expiries = panel.quotes().stream().map(OptionLayout::expiry).distinct().toList();
    clusterOfQuote = number(panel, OptionLayout::expiry, expiries);
    clusters = expiries.size();
  }

  /** The distinct dates of a panel, oldest first, with that of undated quotes last. */
  static List<Optional<LocalDate>> datesOf(Panel panel) {
    return panel.quotes().stream()
        .map(Quote::date)
        .distinct()
        .sorted(Comparator.comparing(date -> date.orElse(LocalDate.MAX)))
        .toList();
  }

  int columns() {
    return coordinates.length;
  }

  int coordinate(int column, int quote) {
    return coordinates[column][dateOfQuote[quote]];
  }

  int[] coordinatesOf(int column) {
    return Arrays.stream(coordinates[column]).filter(i -> i >= 0).distinct().toArray();
  }

  /** The errors of one expiry on one date move together, so they form a cluster. */
  int cluster(int quote) {
    return clusterOfQuote[quote];
  }

  int clusters() {
    return clusters;
  }

  boolean canCluster() {
    return clusters >= Math.max(LEAST_CLUSTERS, CLUSTERS_PER_PARAMETER * columns());
  }

  /** A warning if the standard errors have to treat every quote as independent. */
  List<String> warnings() {
    return canCluster()
        ? List.of()
        : List.of(
            "With so few dates and expiries the standard errors treat the quotes' errors as"
                + " independent, and so are likely too small.");
  }

  /** Adds a multiple of one quote's row to a vector over the coordinates. */
  void add(double[] target, int quote, double factor, double[] row) {
    for (int k = 0; k < row.length; k++) {
      int i = coordinate(k, quote);
      if (i >= 0) {
        target[i] += factor * row[k];
      }
    }
  }

  /** Adds a multiple of that row's outer product to a matrix over the coordinates. */
  void addOuter(double[][] target, int quote, double factor, double[] row) {
    for (int k = 0; k < row.length; k++) {
      int i = coordinate(k, quote);
      if (i >= 0) {
        add(target[i], quote, factor * row[k], row);
      }
    }
  }

  static List<?> expiry(Quote quote) {
    return List.of(quote.date(), quote.option().maturity());
  }

  private static <T> int[] number(Panel panel, Function<Quote, T> key, List<T> keys) {
    Map<T, Integer> positions = new HashMap<>();
    keys.forEach(each -> positions.put(each, positions.size()));
    return panel.quotes().stream()
        .mapToInt(quote -> requireNonNull(positions.get(key.apply(quote))))
        .toArray();
  }
}
