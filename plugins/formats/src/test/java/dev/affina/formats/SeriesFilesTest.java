package dev.affina.formats;

import static org.assertj.core.api.Assertions.assertThat;

import dev.affina.data.Prices;
import dev.affina.formats.ReadOptions.DateOrder;
import dev.affina.formats.ReadOptions.DecimalMark;
import dev.affina.formats.ReadOptions.Keep;
import dev.affina.formats.ReadOptions.Unit;
import java.nio.charset.Charset;
import java.nio.file.Path;
import java.time.LocalDate;
import java.util.Map;
import java.util.Random;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class SeriesFilesTest extends FileTest {
  private static final String PRICES = "date,close~2024-01-02,100~2024-01-03,101.5~2024-01-04,99~";

  @ParameterizedTest
  @ValueSource(
      strings = {
        "Close,\"Adj Close\",DATE~1,99,2024-01-04~1,101.5,2024-01-03~1,\"100\",2024-01-02",
        "2024-01-02,100~2024-01-03,101.5~2024-01-04,99",
        ",when,Gold~0,2024-01-02,100~1,2024-01-03,101.5~2,2024-01-04,99",
        "Price,Close,High~Ticker,ABC,ABC~Date,,~2024-01-02,100,1~2024-01-03,101.5,1~2024-01-04,99,1",
        "Index,ABC.Close,ABC.Adjusted~2024-01-02,1,100~2024-01-03,1,101.5~2024-01-04,1,99",
        "Date,Prev Close,ABC Close~2024-01-02,1,$100.00~2024-01-03,1,$101.50~2024-01-04,1,$99.00",
        "Tarih;Açılış;Kapanış (TL)~2 Oca 2024;1;100~3 Oca 2024;1;101,5~4 Oca 2024;1;99",
        "date,close~45293,100~45294,101.5~45295.5,99",
        "time,close~1704205800,100~1704292200,101.5~1704378600,99",
        "date,close~2024-01-02,100~2024-01-03,101.5~date,close~2024-01-03,101.50~2024-01-04,99",
        "date,close,note~2024-01-02,100,\"two~lines, \"\"quoted\"\"\"~2024-01-03,101.5,5\""
            + " disk~2024-01-04,99"
      })
  void layouts(String text) {
    Prices prices = MarketData.prices(file(text));
    assertThat(prices.closes()).containsExactly(100, 101.5, 99);
    assertThat(prices.dates())
        .startsWith(LocalDate.of(2024, 1, 2))
        .endsWith(LocalDate.of(2024, 1, 4));
  }

  @ParameterizedTest
  @CsvSource({"GBK,日期,开盘价,收盘价", "windows-1251,Дата,Открытие,Закрытие", "windows-31j,日付,始値,終値"})
  void theHeaderShowsTheCodePage(String charset, String date, String open, String close) {
    String text = String.join(",", date, open, close) + "\n2024-01-02,1,2\n2024-01-03,1,3";
    Reading<Prices> read =
        MarketData.readPrices(file(text.getBytes(Charset.forName(charset))), DEFAULTS);
    assertThat(read.data().closes()).containsExactly(2, 3);
    assertThat(read.summary()).contains(close, charset);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      value = {
        "101.5 | NaN | line 3: column 'close' holds 'NaN'",
        "101.5 | -101.5 | line 3: column 'close' holds '-101.5', but it must be positive",
        "101.5 | 101d | holds '101d'",
        "101.5 | 1.5% | holds '1.5%'",
        "101.5 | #DIV/0! | holds '#DIV/0!'",
        "101.5 | 101,5 | 3 values under 2 headers",
        "101.5 | \"101.5 | line 3: a quotation mark is not closed",
        "2024-01-03,101.5 | see note | line 3: column 'date' holds 'see note'",
        "2024-01-03 | 01/03/2024 | --date-order dmy or mdy",
        "2024-01-03 | 2024-02-30 | a date that exists",
        "2024-01-04 | 2024-01-0x | line 4: column 'date' holds '2024-01-0x'",
        "2024-01-04 | Jan 32 2024 | line 4",
        "2024-01-03 | 2024-01-02 | 2024-01-02 appears twice, with 100 and 101.5",
        "date,close | date,high,low | no price column among 'date', 'high' and 'low'",
        "date,close | date,volume | no price column",
        "date,close | date,return | holds returns",
        "date,close | date,DGS3MO | holds rates",
        "date,close | date,gold,silver | 'gold' and 'silver' could each be meant; choose one"
            + " (--column",
        "date,close | date,close,Close | 'close' and 'Close' could each be meant",
        "date,close | date,close,adj close | 'adj close' holds no value",
        "date,close | <html><body> | a web page"
      })
  void whatCannotBeReadIsNamed(String from, String to, String message) {
    assertRefused(() -> MarketData.prices(file(PRICES.replace(from, to))), message);
  }

  @Test
  void datesThatCannotBeReadAreNotIgnored() {
    assertRefused(() -> MarketData.prices(file("month,close~2024-02,2~2024-01,1")), "'2024-02'");
    assertRefused(
        () -> MarketData.prices(file("year,month,day,close~2024,1,4,3~2024,1,3,2~2024,1,2,1")),
        "column 'day'");
  }

  @Test
  void aFooterThatMayBeDataIsPointedOut() {
    assertThat(MarketData.readPrices(file(PRICES + "Total,300.5~today,98"), DEFAULTS).warnings())
        .singleElement()
        .asString()
        .contains(": line 6;");
  }

  @Test
  void theSummarySaysWhatWasRead() {
    Path file =
        file("Gold~~Datum;Schluss~15.01.24;1.000,5~12.01.24;NA~11.01.24;999~Quelle: Simulation");
    Reading<Prices> read = MarketData.readPrices(file, DEFAULTS);
    assertThat(read.data().closes()).containsExactly(999, 1000.5);
    assertThat(read.summary())
        .isEqualTo(
            "Read "
                + file
                + ": 2 prices in column 'Schluss', 2024-01-11 to 2024-01-15; dates as"
                + " day-month-year; decimal commas; newest first; skipped 1 title row, 1 empty row,"
                + " 1 footer row and 1 missing value.");
    assertThat(read.warnings()).singleElement().asString().contains("lacks values: 2024-01-12");
  }

  @Test
  void theLastRowOfALongFileCanSettleTheFirst() {
    String rows =
        IntStream.range(1800, 2024)
            .mapToObj(year -> "01/02/" + year + ";1,250~")
            .collect(Collectors.joining());
    Prices dayFirst =
        MarketData.readPrices(file("date;close~" + rows + "13/02/2024;1,25"), DEFAULTS).data();
    assertThat(dayFirst.dates()).startsWith(LocalDate.of(1800, 2, 1));
    assertThat(dayFirst.closes()).containsOnly(1.25);
    Prices monthFirst =
        MarketData.readPrices(file("date;close~" + rows + "02/13/2024;1,250.0"), DEFAULTS).data();
    assertThat(monthFirst.dates()).startsWith(LocalDate.of(1800, 1, 2));
    assertThat(monthFirst.closes()).containsOnly(1250);
  }

  @Test
  void whatTheFileLeavesOpenTakesAnOption() {
    Path file = file("day;a;b~01/02/2024;1;1.250~01/03/2024;1;1.300~01/03/2024;1;1.350");
    assertRefused(() -> MarketData.readPrices(file, DEFAULTS), "--column");
    ReadOptions column = DEFAULTS.withColumn("3");
    assertRefused(() -> MarketData.readPrices(file, column), "'01/02/2024'", "--date-order");
    ReadOptions order = column.withDateOrder(DateOrder.MDY);
    assertRefused(() -> MarketData.readPrices(file, order), "1.25 or 1250", "--decimal");
    ReadOptions mark = order.withDecimalMark(DecimalMark.COMMA);
    assertRefused(() -> MarketData.readPrices(file, mark), "2024-01-03", "--keep");
    assertThat(MarketData.readPrices(file, mark.withKeep(Keep.FIRST)).data().closes())
        .containsExactly(1250, 1300);
    assertThat(MarketData.readPrices(file, mark.withKeep(Keep.LAST)).data().closes())
        .containsExactly(1250, 1350);
  }

  @Test
  void theColumnGivenThePriceRoleComesBeforeTheClose() {
    Path file = file("close,mark~1,100~1,101");
    assertThat(MarketData.readPrices(file, DEFAULTS.withHeader("price", "mark")).data().closes())
        .containsExactly(100, 101);
  }

  @Test
  void twoDigitYearsLieInThePast() {
    assertThat(MarketData.prices(file("date,close~12/30/99,1~12/31/99,1~01/03/00,1")).dates())
        .startsWith(LocalDate.of(1999, 12, 30))
        .endsWith(LocalDate.of(2000, 1, 3));
    assertThat(MarketData.prices(file("date,close~10/19/62,1~10/22/62,1")).dates())
        .startsWith(LocalDate.of(1962, 10, 19));
  }

  @Test
  void gapsSplitsAndBadPrintsAreWarnedOfWhereTheyFall() {
    Random random = new Random(1);
    StringBuilder clean = new StringBuilder("date,close~");
    StringBuilder flawed = new StringBuilder(clean);
    double price = 100;
    for (int t = 0; t < 300; t++) {
      price *= Math.exp(0.01 * random.nextGaussian());
      LocalDate date = LocalDate.of(2023, 1, 1).plusDays(t);
      clean.append(date + "," + price + "~");
      flawed.append(
          t > 250 && t < 270 ? "" : date + "," + price * (t == 31 ? 10 : t >= 120 ? 0.5 : 1) + "~");
    }
    assertThat(MarketData.readPrices(file(clean.toString()), DEFAULTS).warnings()).isEmpty();
    Reading<Prices> read = MarketData.readPrices(file(flawed.toString()), DEFAULTS);
    assertThat(read.warnings())
        .satisfiesExactly(
            gap -> assertThat(gap).contains("20 days up to 2023-09-28"),
            print -> assertThat(print).contains("bad prints", "2023-02-01"),
            split -> assertThat(split).contains("splits", "2023-05-01"));
    assertThat(read.warnings(LocalDate.of(2023, 3, 1), LocalDate.of(2023, 6, 1))).hasSize(1);
  }

  @Test
  void datesShiftedByATimeZoneAreWarnedOf() {
    String rows =
        Samples.DATES.stream()
            .map(date -> date.minusDays(1) + "T15:00:00Z,1~")
            .collect(Collectors.joining());
    assertThat(MarketData.readPrices(file("date,close~" + rows), DEFAULTS).warnings())
        .singleElement()
        .asString()
        .contains("none is a Friday or Saturday");
  }

  @Test
  void returnsAreDividedByAHundredOnce() {
    ReadOptions percent = DEFAULTS.withUnit(Unit.PERCENT);
    assertThat(MarketData.returns(file("return~1.5~-2")).values()).containsExactly(1.5, -2);
    assertThat(MarketData.readReturns(file("return~1,5~-2"), percent).data().values())
        .containsExactly(0.015, -0.02);
    assertThat(MarketData.readReturns(file("return~1.5%~(2%)"), percent).data().values())
        .containsExactly(0.015, -0.02);
    assertRefused(() -> MarketData.returns(file("return~1.5%~-2")), "percent sign");
    assertRefused(() -> MarketData.returns(file(PRICES)), "holds prices");
  }

  @Test
  void aDamagedSeriesOfALongFileFailsAlone() {
    Path file =
        file(
            """
            Date,Ticker,Close
            1/16/2024,A,10.5
            1/16/2024,B,"20
            1/16/2024,C,1.5
            1/16/2024,D,1.5
            16/1/2024,E,1.5
            1/16/2024,F,"1,5"
            none,G,none at all
            1/16/2024,,1.5
            1/17/2024,B,21"
            1/16/2024,C,1.6
            1/17/2024,D,1,5
            1/17/2024,A,11.5
            """);
    Map<String, Supplier<Reading<Prices>>> all = MarketData.readPricesBySymbol(file, DEFAULTS);
    assertThat(all.keySet()).containsExactly("A", "B", "C", "D", "E", "F", "G", "");
    assertThat(all.get("A").get().data().closes()).containsExactly(10.5, 11.5);
    assertThat(all.get("A").get().summary()).contains("symbol 'A': 2 prices");
    Map.of(
            "B",
            "line 3",
            "C",
            "appears twice",
            "D",
            "line 12",
            "E",
            "line 6",
            "F",
            "line 7",
            "G",
            "line 8",
            "",
            "line 9")
        .forEach((symbol, words) -> assertRefused(() -> all.get(symbol).get(), words));
    assertThat(MarketData.readPrices(file, DEFAULTS.withSymbol("A")).data().closes())
        .containsExactly(10.5, 11.5);
    assertRefused(() -> MarketData.readPrices(file, DEFAULTS.withSymbol("Z")), "no symbol 'Z'");
  }

  @Test
  void aTickerIsNotTakenForATotal() {
    Path file = file("symbol,obs,return~SUM,1,0.01~SUM,2,0.02~Total,,0.03");
    assertThat(MarketData.returns(file).values()).containsExactly(0.01, 0.02);
  }

  @Test
  void twoSeriesAreNotJoinedIntoOne() {
    Path file = file("id,date,return~A,2024-01-02,0.01~B,2024-01-03,0.02");
    ReadOptions options = DEFAULTS.withHeader("symbol", "id");
    assertRefused(() -> MarketData.readReturns(file, options), "'A' and 'B'", "--symbol");
    assertThat(MarketData.readReturnsBySymbol(file, options).get("B").get().data().values())
        .containsExactly(0.02);
  }

  @Test
  void aWorkbookWithTwoTablesNeedsItsSheetNamed() {
    Path file = file(Samples.xlsx(Samples.PRICES.rows(), "Gold", "Silver"));
    assertRefused(() -> MarketData.prices(file), "'Gold' and 'Silver'", "--sheet");
    assertThat(MarketData.readPrices(file, DEFAULTS.withSheet("silver")).summary())
        .contains("sheet 'Silver'");
  }
}
