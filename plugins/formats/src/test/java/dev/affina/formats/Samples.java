package dev.affina.formats;

import dev.affina.chain.TradingCalendar;
import dev.affina.data.FuturesPanel;
import dev.affina.data.Prices;
import dev.affina.data.Rates;
import dev.affina.data.Returns;
import dev.affina.option.Quote;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.math.BigDecimal;
import java.nio.file.Path;
import java.time.LocalDate;
import java.time.temporal.ChronoUnit;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.zip.GZIPOutputStream;
import org.dhatim.fastexcel.Workbook;
import org.dhatim.fastexcel.Worksheet;

/** Simulated tables, whose cells are dates, numbers, words or null for a missing value. */
enum Samples {
  PRICES,
  RETURNS,
  RATES,
  OPTIONS,
  FUTURES_BY_COLUMN,
  FUTURES_BY_ROW;

  static final List<LocalDate> DATES =
      LocalDate.of(2023, 12, 20)
          .datesUntil(LocalDate.of(2024, 2, 3))
          .filter(TradingCalendar.NYSE::isOpen)
          .toList();

  /** The header, then the rows. */
  List<List<Object>> rows() {
    Random random = new Random(ordinal());
    List<List<Object>> rows = new ArrayList<>(List.of(List.of((Object[]) header().split(","))));
    for (LocalDate date : DATES) {
      BigDecimal level = BigDecimal.valueOf(470_000 + random.nextInt(5000), 2);
      BigDecimal small = BigDecimal.valueOf(5000 + random.nextInt(300), 3);
      BigDecimal sometimes = date.getDayOfMonth() == 9 ? null : small;
      LocalDate expiry = LocalDate.of(2024, 3, 15);
      BigDecimal days = BigDecimal.valueOf(ChronoUnit.DAYS.between(date, expiry));
      rows.add(
          switch (this) {
            case PRICES -> Arrays.asList(date, level.add(small), level, sometimes);
            case RETURNS -> Arrays.asList(date, BigDecimal.valueOf(random.nextInt(400) - 200, 4));
            case RATES -> Arrays.asList(date, sometimes);
            case OPTIONS ->
                Arrays.asList(
                    date,
                    expiry,
                    random.nextBoolean() ? "call" : "put",
                    BigDecimal.valueOf(4700),
                    level,
                    small.add(BigDecimal.ONE),
                    sometimes);
            case FUTURES_BY_COLUMN ->
                Arrays.asList(date, level, days, days.add(BigDecimal.TEN), sometimes);
            case FUTURES_BY_ROW -> Arrays.asList(date, "GCH24", expiry, level);
          });
    }
    return rows;
  }

  /** Everything that a reader makes of a file, as text. */
  String read(Path file) {
    ReadOptions options = ReadOptions.defaults();
    return switch (this) {
      case PRICES -> {
        Prices prices = MarketData.readPrices(file, options).data();
        yield prices.dates() + Arrays.toString(prices.closes());
      }
      case RETURNS -> {
        Returns returns = MarketData.readReturns(file, options).data();
        yield returns.dates() + Arrays.toString(returns.values());
      }
      case RATES -> {
        Rates rates = MarketData.readRates(file, options).data();
        yield rates.dates().stream().map(date -> date + " " + rates.on(date)).toList().toString();
      }
      case OPTIONS ->
          MarketData.readOptions(file, options)
              .data()
              .withRates(Rates.constant(0.05))
              .quotes()
              .stream()
              .map(Quote::toString)
              .sorted()
              .toList()
              .toString();
      case FUTURES_BY_COLUMN, FUTURES_BY_ROW -> {
        FuturesPanel panel = MarketData.readFutures(file, options).data();
        StringBuilder text = new StringBuilder(panel.dates().toString());
        for (FuturesPanel.Column contract : panel.contracts()) {
          for (int t = 0; t < panel.size(); t++) {
            text.append(contract.name() + " " + contract.value(t) + " " + contract.years(t));
          }
        }
        yield text.toString();
      }
    };
  }

  private String header() {
    return switch (this) {
      case PRICES -> "date,close,adj close,volume";
      case RETURNS -> "date,return";
      case RATES -> "date,yield";
      case OPTIONS -> "date,expiry,type,strike,underlying,ask,bid";
      case FUTURES_BY_COLUMN -> "date,F1,days1,days2,F2";
      case FUTURES_BY_ROW -> "date,contract,expiry,price";
    };
  }

  static byte[] gzip(byte[] bytes) {
    ByteArrayOutputStream packed = new ByteArrayOutputStream();
    try (GZIPOutputStream out = new GZIPOutputStream(packed)) {
      out.write(bytes);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    return packed.toByteArray();
  }

  /** A workbook with a sheet of notes, then a sheet for each name, each with these rows. */
  static byte[] xlsx(List<List<Object>> rows, String... sheets) {
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    try (Workbook book = new Workbook(bytes, "Affina", "1.0")) {
      book.newWorksheet("Notes").value(0, 0, "Simulated data");
      for (String name : sheets) {
        Worksheet sheet = book.newWorksheet(name);
        for (int r = 0; r < rows.size(); r++) {
          for (int c = 0; c < rows.get(r).size(); c++) {
            fill(sheet, r + 1, c + 1, rows.get(r).get(c));
          }
        }
      }
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    return bytes.toByteArray();
  }

  /** A double is shown as percent. */
  private static void fill(Worksheet sheet, int row, int column, Object cell) {
    if (cell instanceof LocalDate date) {
      sheet.value(row, column, date);
      sheet.style(row, column).format("dd/mm/yy").set();
    } else if (cell instanceof Number number) {
      sheet.value(row, column, number);
      sheet.style(row, column).format(cell instanceof Double ? "0.00%" : "#,##0.0 \"yd\"").set();
    } else if (cell != null) {
      sheet.value(row, column, cell.toString());
    }
  }
}
