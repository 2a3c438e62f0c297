package dev.affina.formats;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.catchThrowable;

import dev.affina.error.InvalidInputException;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Random;
import java.util.concurrent.TimeUnit;
import java.util.zip.ZipEntry;
import java.util.zip.ZipFile;
import java.util.zip.ZipOutputStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/** Damaged files are read or refused in a sentence. -Dfuzz.rounds=N searches for longer. */
@Timeout(value = 20, unit = TimeUnit.MINUTES, threadMode = Timeout.ThreadMode.SEPARATE_THREAD)
class FuzzTest {
  private static final int ROUNDS = Integer.getInteger("fuzz.rounds", 200);
  private static final List<String> INSERTS =
      List.of(
          "\"",
          ",",
          ";",
          "\t",
          "\n",
          "\r",
          "\0",
          "-",
          ".",
          "%",
          "(",
          "e999",
          "1e-400",
          "NaN",
          "99999999999999999999",
          "0",
          "#N/A",
          "date",
          "close",
          "symbol",
          "days",
          "Calls",
          "31/02/24",
          "0000-00-00",
          "9999-12-31",
          "Mär",
          "\uFEFF",
          "٣",
          "１");

  @TempDir Path folder;

  @ParameterizedTest
  @EnumSource
  void text(Samples sample) throws IOException {
    Random random = new Random(sample.ordinal());
    List<byte[]> seeds =
        Style.WAYS.values().stream().map(way -> Style.of(way).save(sample.rows())).toList();
    int refused = 0;
    for (int round = 0; round < ROUNDS; round++) {
      // Now and then a file goes to the reader of another kind.
      Samples reader = round % 8 == 0 ? pick(List.of(Samples.values()), random) : sample;
      refused += isRefused(reader, damaged(pick(seeds, random), random)) ? 1 : 0;
    }
    assertThat(refused).isBetween(ROUNDS / 10, ROUNDS - ROUNDS / 20);
  }

  @Test
  void quoteTables() throws IOException {
    Random random = new Random(1);
    for (int round = 0; round < ROUNDS; round++) {
      isRefused(
          Samples.OPTIONS,
          damaged(pick(OptionFilesTest.CBOE, random).getBytes(StandardCharsets.UTF_8), random));
    }
  }

  @Test
  void aDamagedArchiveIsRefusedOrGivesTheSameNumbers() throws IOException {
    Random random = new Random(1);
    byte[] text = new Style().save(Samples.PRICES.rows());
    String clean = Samples.PRICES.read(Files.write(folder.resolve("clean"), text));
    List<byte[]> seeds = List.of(Samples.gzip(text), Samples.xlsx(Samples.PRICES.rows(), "Data"));
    for (int round = 0; round < ROUNDS / 2; round++) {
      if (!isRefused(Samples.PRICES, damaged(pick(seeds, random), random))) {
        assertThat(Samples.PRICES.read(folder.resolve("data"))).isEqualTo(clean);
      }
    }
  }

  @Test
  void theXmlOfAWorkbook() throws IOException {
    Random random = new Random(1);
    Path book = Files.write(folder.resolve("book"), Samples.xlsx(Samples.PRICES.rows(), "Data"));
    try (ZipFile zip = new ZipFile(book.toFile())) {
      for (int round = 0; round < ROUNDS / 2; round++) {
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        try (ZipOutputStream out = new ZipOutputStream(bytes)) {
          for (ZipEntry part : zip.stream().toList()) {
            byte[] xml = zip.getInputStream(part).readAllBytes();
            out.putNextEntry(new ZipEntry(part.getName()));
            out.write(random.nextInt(6) == 0 ? damaged(xml, random) : xml);
          }
        }
        isRefused(Samples.PRICES, bytes.toByteArray());
      }
    }
  }

  private boolean isRefused(Samples reader, byte[] bytes) throws IOException {
    Path file = Files.write(folder.resolve("data"), bytes);
    Throwable thrown = catchThrowable(() -> reader.read(file));
    if (thrown != null) {
      assertThat(thrown)
          .as(() -> new String(bytes, StandardCharsets.UTF_8))
          .isInstanceOf(InvalidInputException.class);
      assertThat(thrown.getMessage())
          .hasLineCount(1)
          .endsWith(".")
          .hasSizeLessThan(1200)
          .doesNotContain("Exception");
    }
    return thrown != null;
  }

  private static byte[] damaged(byte[] seed, Random random) {
    StringBuilder bytes = new StringBuilder(new String(seed, StandardCharsets.ISO_8859_1));
    for (int edits = 1 + random.nextInt(3); edits > 0 && !bytes.isEmpty(); edits--) {
      // The top of a file decides the most, so it gets a third of the damage.
      int at =
          random.nextInt(random.nextInt(3) == 0 ? Math.min(80, bytes.length()) : bytes.length());
      int end = Math.min(bytes.length(), at + 1 + random.nextInt(12));
      String insert =
          new String(
              pick(INSERTS, random).getBytes(StandardCharsets.UTF_8), StandardCharsets.ISO_8859_1);
      switch (random.nextInt(6)) {
        case 0 -> bytes.setCharAt(at, (char) random.nextInt(256));
        case 1 -> bytes.delete(at, end);
        case 2 -> bytes.setLength(at);
        case 3 -> bytes.insert(random.nextInt(bytes.length()), bytes.substring(at, end));
        case 4 -> bytes.replace(at, end, insert);
        default -> bytes.insert(at, insert);
      }
    }
    return bytes.toString().getBytes(StandardCharsets.ISO_8859_1);
  }

  private static <T> T pick(List<T> items, Random random) {
    return items.get(random.nextInt(items.size()));
  }
}
