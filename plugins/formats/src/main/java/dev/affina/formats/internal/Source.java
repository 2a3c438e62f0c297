package dev.affina.formats.internal;

import dev.affina.error.InvalidInputException;
import java.io.Closeable;
import java.io.EOFException;
import java.io.IOException;
import java.io.InputStream;
import java.io.InputStreamReader;
import java.io.PushbackReader;
import java.io.Reader;
import java.nio.ByteBuffer;
import java.nio.CharBuffer;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Optional;
import java.util.zip.GZIPInputStream;
import java.util.zip.ZipException;
import org.jspecify.annotations.Nullable;

/** The bytes of a file, a pipe or standard input, unpacked, and readable any number of times. */
final class Source implements Closeable {
  private static final int SAMPLE = 1 << 16;

  private final Path file;
  private final @Nullable Recording pipe;
  private final boolean gzipped;
  private final byte[] sample;

  private Source(Path file, @Nullable Recording pipe) throws IOException {
    this.file = file;
    this.pipe = pipe;
    try (InputStream in = packed()) {
      gzipped = in.read() == 0x1f && in.read() == 0x8b;
    }
    try (InputStream in = open()) {
      sample = in.readNBytes(SAMPLE);
    }
  }

  static Source of(Path file) throws IOException {
    if (isStandardInput(file)) {
      return new Source(file, new Recording(System.in));
    }
    if (Files.isDirectory(file)) {
      throw new InvalidInputException(file + " is a folder; give the path of a file.");
    }
    if (Files.isRegularFile(file)) {
      if (Files.size(file) > Limits.FILE_BYTES) {
        throw Limits.tooLarge(Limits.FILE_BYTES);
      }
      return new Source(file, null);
    }
    InputStream device = Files.newInputStream(file);
    try {
      return new Source(file, new Recording(device));
    } catch (IOException e) {
      device.close();
      throw e;
    }
  }

  static boolean isStandardInput(Path file) {
    return file.toString().equals("-");
  }

  InputStream open() throws IOException {
    InputStream in = packed();
    try {
      return gzipped ? new Unpacker(in) : in;
    } catch (IOException e) {
      in.close();
      throw damaged(e);
    }
  }

  /** The first bytes, each as one character. */
  String start() {
    return new String(sample, StandardCharsets.ISO_8859_1);
  }

  /** The form of Unicode that the first bytes are in; empty if they need a code page. */
  Optional<Charset> unicode() {
    String start = start();
    if (start.startsWith("\u00ff\u00fe\0\0")) {
      return Optional.of(Charset.forName("UTF-32LE"));
    }
    if (start.startsWith("\u00ff\u00fe") || start.startsWith("\u00fe\u00ff")) {
      return Optional.of(StandardCharsets.UTF_16);
    }
    // Without a byte-order mark, UTF-16 shows as a zero in every other byte.
    if (sample.length >= 4 && (sample[0] == 0) != (sample[1] == 0)) {
      int zero = sample[0] == 0 ? 0 : 1;
      if (sample[zero + 2] == 0) {
        return Optional.of(zero == 0 ? StandardCharsets.UTF_16BE : StandardCharsets.UTF_16LE);
      }
    }
    boolean malformed =
        StandardCharsets.UTF_8
            .newDecoder()
            .decode(ByteBuffer.wrap(sample), CharBuffer.allocate(sample.length), false)
            .isError();
    return malformed && !start.startsWith("\u00ef\u00bb\u00bf")
        ? Optional.empty()
        : Optional.of(StandardCharsets.UTF_8);
  }

  /** The text after any byte-order mark. */
  Reader text(Charset charset) throws IOException {
    PushbackReader reader = new PushbackReader(new InputStreamReader(open(), charset));
    int first = reader.read();
    if (first >= 0 && first != '\uFEFF') {
      reader.unread(first);
    }
    return reader;
  }

  @Override
  public void close() throws IOException {
    if (pipe != null && !isStandardInput(file)) {
      pipe.close();
    }
  }

  private InputStream packed() throws IOException {
    return pipe == null ? Files.newInputStream(file) : pipe.replay();
  }

  private static IOException damaged(IOException cause) {
    return new IOException("Its gzip data is cut off or damaged; fetch it again", cause);
  }

  /** Stops at the limit on unpacked size. */
  private static final class Unpacker extends GZIPInputStream {
    private long total;
    private long taken;

    Unpacker(InputStream packed) throws IOException {
      super(packed, SAMPLE);
    }

    @Override
    public int read(byte[] into, int offset, int length) throws IOException {
      int count;
      long before = inf.getBytesRead();
      try {
        count = super.read(into, offset, length);
      } catch (EOFException | ZipException e) {
        throw damaged(e);
      }
      // The inflater counts afresh for each member of the file.
      taken += Math.max(0, inf.getBytesRead() - before);
      total += Math.max(0, count);
      if (total > Limits.unpacked(taken, Limits.FILE_BYTES)) {
        throw Limits.unpacksTooFar(Limits.FILE_BYTES);
      }
      return count;
    }
  }
}
