package dev.affina.spark.internal;

import static org.apache.spark.sql.types.DataTypes.DoubleType;
import static org.apache.spark.sql.types.DataTypes.IntegerType;
import static org.apache.spark.sql.types.DataTypes.StringType;

import dev.affina.batch.Outcome;
import dev.affina.batch.internal.Tidy;
import java.time.LocalDate;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.apache.spark.sql.Column;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.RowFactory;
import org.apache.spark.sql.functions;
import org.apache.spark.sql.types.StructType;
import org.jspecify.annotations.Nullable;

/** The {@link Tidy} table as Spark's rows. */
public final class ResultRows {
  /** The dates are text here, as a setting of Spark decides which class a typed one has. */
  public static final StructType SCHEMA =
      new StructType()
          .add("symbol", StringType)
          .add("date", StringType)
          .add("model", StringType)
          .add("status", StringType)
          .add("quantity", StringType)
          .add("steps", IntegerType)
          .add("level", DoubleType)
          .add("value", DoubleType)
          .add("standardError", DoubleType)
          .add("message", StringType)
          .add("digest", StringType);

  private ResultRows() {}

  /** The outcomes that did not fail. */
  public static Map<String, List<Row>> byDigest(Dataset<Row> results) {
    Column[] columns =
        Stream.of(SCHEMA.fields())
            .map(field -> functions.col(field.name()).cast(field.dataType()))
            .toArray(Column[]::new);
    return results.where("digest is not null").select(columns).collectAsList().stream()
        .collect(Collectors.groupingBy(row -> row.getAs("digest")));
  }

  static List<Row> of(List<Outcome> outcomes) {
    return Tidy.rows(outcomes).stream()
        .map(
            row ->
                RowFactory.create(
                    Stream.of(SCHEMA.fieldNames()).map(name -> plain(row.get(name))).toArray()))
        .toList();
  }

  static Outcome outcome(List<Row> rows) {
    Row first = rows.get(0);
    return new Outcome(
        cell(first, "symbol", String.class).orElse(""),
        cell(first, "date", String.class).map(LocalDate::parse),
        first.getAs("model"),
        Outcome.Status.valueOf(first.<String>getAs("status").toUpperCase(Locale.ROOT)),
        cell(first, "message", String.class).orElse(""),
        rows.stream()
            .map(
                row ->
                    new Outcome.Value(
                        row.getAs("quantity"),
                        cell(row, "steps", Integer.class).stream()
                            .mapToInt(steps -> steps)
                            .findAny(),
                        number(row, "level"),
                        row.<Double>getAs("value"),
                        number(row, "standardError")))
            .toList(),
        first.getAs("digest"));
  }

  private static OptionalDouble number(Row row, String name) {
    return cell(row, name, Double.class).stream().mapToDouble(value -> value).findAny();
  }

  private static <T> Optional<T> cell(Row row, String name, Class<T> type) {
    return Optional.ofNullable(type.cast(row.getAs(name)));
  }

  private static @Nullable Object plain(@Nullable Object cell) {
    return cell instanceof Optional<?> optional
        ? plain(optional.orElse(null))
        : cell instanceof LocalDate date ? date.toString() : cell;
  }
}
