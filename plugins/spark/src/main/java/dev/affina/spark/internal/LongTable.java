package dev.affina.spark.internal;

import static org.apache.spark.sql.functions.coalesce;
import static org.apache.spark.sql.functions.col;
import static org.apache.spark.sql.functions.collect_list;
import static org.apache.spark.sql.functions.input_file_name;
import static org.apache.spark.sql.functions.lit;
import static org.apache.spark.sql.functions.struct;
import static org.apache.spark.sql.functions.to_csv;
import static org.apache.spark.sql.functions.trim;

import dev.affina.batch.Input;
import dev.affina.batch.internal.Tidy;
import dev.affina.error.InvalidInputException;
import dev.affina.formats.internal.Role;
import dev.affina.internal.Text;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.spark.sql.Column;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.functions;

/**
 * Gathers a table's rows by item, as lines of CSV. The executors give those to the reader that one
 * machine uses, so that the two agree on every missing value, date and fault.
 */
public final class LongTable {
  /** Where Spark keeps a line of CSV that has too many or too few cells. */
  static final String DAMAGED = "_corrupt_record";

  /** As RFC 4180 has it, where Spark would use a backslash. */
  static final Map<String, String> CSV = Map.of("escape", "\"");

  private final Dataset<Row> table;
  private final Input input;
  private final List<String> names;

  public LongTable(Dataset<Row> table, Input input) {
    this.table = table;
    this.input = input;
    names = Stream.of(table.columns()).filter(name -> !name.equals(DAMAGED)).toList();
    if (input.readOptions().keep().isPresent()) {
      throw new InvalidInputException(
          "A Spark table's rows have no order, so --keep cannot choose among them; remove the"
              + " repeated dates.");
    }
    if (!input.readsChains() && column(Role.DATE).isEmpty()) {
      throw new InvalidInputException(
          "None of the columns ("
              + Text.list(names, "and")
              + ") holds dates, and a Spark table's rows have no order; name it (--header"
              + " date=NAME).");
    }
  }

  public String header() {
    return names.stream()
        .map(name -> '"' + name.replace("\"", "\"\"") + '"')
        .collect(Collectors.joining(","));
  }

  /** A row for each item: its symbol, its date if it is a chain, and its lines. */
  public Dataset<Row> grouped(int partitions) {
    // A chain's symbol column may name each contract, which would part a chain into single quotes.
    Optional<Column> named =
        input.readsChains()
            ? column(Role.ROOT)
                .or(
                    () ->
                        column(Role.SYMBOL)
                            .map(
                                symbol ->
                                    functions.regexp_replace(symbol, "\\s*\\d{6}[CP]\\d{8}$", "")))
            : column(Role.SYMBOL);
    Column symbol =
        named.orElseGet(
            () ->
                functions.regexp_replace(
                    functions.url_decode(
                        functions.regexp_replace(
                            functions.regexp_extract(input_file_name(), "[^/]*$", 0),
                            "\\+",
                            "%2B")),
                    Tidy.EXTENSION,
                    ""));
    Column date = column(Role.DATE).filter(any -> input.readsChains()).orElse(lit(""));
    Column whole =
        to_csv(struct(names.stream().map(LongTable::quoted).toArray(Column[]::new)), CSV);
    Column line = names.size() < table.columns().length ? coalesce(col(DAMAGED), whole) : whole;
    // A fixed number of partitions, as Spark would otherwise size them by bytes and not by work.
    return table
        .select(coalesce(trim(symbol), lit("")).as("symbol"), date.as("date"), line.as("line"))
        .groupBy("symbol", "date")
        .agg(collect_list("line"))
        .repartition(partitions, functions.hash(col("symbol"), col("date")));
  }

  private Optional<Column> column(Role role) {
    List<String> wanted =
        Optional.ofNullable(input.readOptions().headers().get(Text.id(role)))
            .map(List::of)
            .orElse(role.names());
    return wanted.stream()
        .flatMap(
            key ->
                IntStream.range(0, names.size())
                    .filter(
                        i ->
                            Role.bare(names.get(i)).equals(Role.bare(key))
                                || key.equals(String.valueOf(i + 1)))
                    .mapToObj(names::get))
        .findFirst()
        .map(name -> quoted(name).cast("string"));
  }

  private static Column quoted(String name) {
    return col("`" + name.replace("`", "``") + "`");
  }
}
