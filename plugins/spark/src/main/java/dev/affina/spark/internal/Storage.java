package dev.affina.spark.internal;

import dev.affina.error.InvalidInputException;
import dev.affina.formats.internal.Csv;
import java.io.IOException;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.UUID;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.apache.hadoop.fs.FileStatus;
import org.apache.hadoop.fs.FileSystem;
import org.apache.hadoop.fs.Path;
import org.apache.spark.sql.DataFrameReader;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.SparkSession;
import org.apache.spark.sql.functions;
import org.apache.spark.sql.types.DataTypes;

/** A table of CSV or Parquet, on any file system that Spark knows. */
final class Storage {
  private static final List<String> FREE_TEXT = List.of("symbol", "message");

  private final SparkSession spark;
  private final Path path;
  private final FileSystem files;

  Storage(SparkSession spark, String location) throws IOException {
    this.spark = spark;
    path = new Path(location);
    files = path.getFileSystem(spark.sparkContext().hadoopConfiguration());
  }

  /** CSV comes as text, for Affina's own reader to judge. */
  Dataset<Row> readMarketData() throws IOException {
    if (!files.exists(path)) {
      throw new InvalidInputException("There is no file or folder " + path + "; check the path.");
    }
    if (holdsParquet(path)) {
      return spark.read().parquet(path.toString());
    }
    return csv()
        .schema(csv().csv(path.toString()).schema().add(LongTable.DAMAGED, DataTypes.StringType))
        .csv(path.toString());
  }

  /**
   * The results of an earlier run. Anything else that is there is refused, as it would be replaced.
   */
  Optional<Dataset<Row>> readResults() throws IOException {
    if (!files.exists(path)) {
      return Optional.empty();
    }
    boolean onlyParts =
        Stream.of(files.listStatus(path))
            .allMatch(file -> file.getPath().getName().matches("part-.*|_SUCCESS"));
    if (onlyParts && files.exists(new Path(path, "_SUCCESS"))) {
      Dataset<Row> table =
          holdsParquet(path) ? spark.read().parquet(path.toString()) : csv().csv(path.toString());
      if (Arrays.equals(table.columns(), ResultRows.SCHEMA.fieldNames())) {
        return Optional.of(isCsv() ? rewritten(table, "^'(?=" + Csv.FORMULA + ")", "") : table);
      }
    }
    throw new InvalidInputException(
        path + " is not the result of a batch, and is left as it is; give --out another name.");
  }

  /**
   * CSV to a name that ends in .csv, else Parquet. An earlier table stays until this one is whole.
   */
  void writeResults(Dataset<Row> results) throws IOException {
    Path fresh = path.suffix(".new-" + UUID.randomUUID());
    if (isCsv()) {
      rewritten(results, "^(?=" + Csv.FORMULA + ")", "'")
          .write()
          .options(LongTable.CSV)
          .option("header", true)
          .csv(fresh.toString());
    } else {
      results.write().parquet(fresh.toString());
    }
    files.delete(path, true);
    if (!files.rename(fresh, path)) {
      throw new InvalidInputException(
          "The results are in "
              + fresh
              + ", which could not be renamed to "
              + path
              + "; move them.");
    }
  }

  private static Dataset<Row> rewritten(Dataset<Row> table, String pattern, String replacement) {
    return table.withColumns(
        FREE_TEXT.stream()
            .collect(
                Collectors.toMap(
                    name -> name,
                    name -> functions.regexp_replace(functions.col(name), pattern, replacement))));
  }

  private boolean isCsv() {
    return path.getName().toLowerCase(Locale.ROOT).endsWith(".csv");
  }

  /** A file whose header differs from the first's is an error, not read by position. */
  private DataFrameReader csv() {
    return spark
        .read()
        .options(LongTable.CSV)
        .option("header", true)
        .option("enforceSchema", false);
  }

  private boolean holdsParquet(Path place) throws IOException {
    for (FileStatus file : files.listStatus(place)) {
      if (file.isDirectory()
          ? holdsParquet(file.getPath())
          : file.getPath().getName().endsWith(".parquet")) {
        return true;
      }
    }
    return false;
  }
}
