package dev.affina.formats;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;
import org.junit.jupiter.api.Test;

class LimitsTest extends FileTest {
  @Test
  void longLinesAndManyColumns() {
    assertRefused(
        () -> MarketData.prices(file("date,close~" + "1".repeat(1_000_001))),
        "line 2",
        "1,000,000");
    assertRefused(() -> MarketData.prices(file("a,".repeat(20_000))), "16,384 columns");
    String contracts =
        IntStream.rangeClosed(1, 1001).mapToObj(i -> ",F" + i).collect(Collectors.joining());
    assertRefused(
        () -> MarketData.futures(file("date" + contracts + "~2024-01-02,1")), "1,000 contracts");
  }

  @Test
  void aHugeFileIsRefusedUnread() throws IOException {
    Path file = folder.resolve("data.csv");
    try (var channel =
        Files.newByteChannel(
            file,
            StandardOpenOption.CREATE_NEW,
            StandardOpenOption.WRITE,
            StandardOpenOption.SPARSE)) {
      channel.position(8L << 30).write(ByteBuffer.allocate(1));
    }
    assertRefused(() -> MarketData.prices(file), "8 GiB");
  }

  @Test
  void archivesThatUnpackTooFar() throws IOException {
    byte[] spaces = (" ".repeat(1 << 16) + "\n").repeat(1100).getBytes(StandardCharsets.UTF_8);
    assertRefused(() -> MarketData.prices(file(Samples.gzip(spaces))), "200 times its size");
    ByteArrayOutputStream zip = new ByteArrayOutputStream();
    try (ZipOutputStream out = new ZipOutputStream(zip)) {
      out.putNextEntry(new ZipEntry("xl/workbook.xml"));
      out.write(spaces);
    }
    assertRefused(() -> MarketData.prices(file(zip.toByteArray())), "200 times its size");
  }
}
