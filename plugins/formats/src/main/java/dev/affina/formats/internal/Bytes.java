package dev.affina.formats.internal;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.DataInputStream;
import java.io.DataOutputStream;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/** Writes values as bytes from which they come back exactly, for a {@link Journal}. */
public final class Bytes {
  private Bytes() {}

  /** Writes one value. */
  public interface Writer<T> {
    void write(T value) throws IOException;
  }

  /** Reads one value. */
  public interface Reader<T> {
    T read(DataInputStream in) throws IOException;
  }

  public static byte[] encode(Writer<DataOutputStream> writer) {
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    try (DataOutputStream out = new DataOutputStream(bytes)) {
      writer.write(out);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    return bytes.toByteArray();
  }

  public static <T> T decode(byte[] bytes, Reader<T> reader) {
    try (DataInputStream in = new DataInputStream(new ByteArrayInputStream(bytes))) {
      return reader.read(in);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  public static <T> void writeAll(DataOutputStream out, List<T> items, Writer<T> writer)
      throws IOException {
    out.writeInt(items.size());
    for (T item : items) {
      writer.write(item);
    }
  }

  public static <T> List<T> readAll(DataInputStream in, Reader<T> reader) throws IOException {
    List<T> items = new ArrayList<>();
    for (int left = in.readInt(); left > 0; left--) {
      items.add(reader.read(in));
    }
    return items;
  }

  public static void writeDoubles(DataOutputStream out, double... values) throws IOException {
    writeAll(out, Arrays.stream(values).boxed().toList(), out::writeDouble);
  }

  public static double[] readDoubles(DataInputStream in) throws IOException {
    return readAll(in, DataInputStream::readDouble).stream().mapToDouble(value -> value).toArray();
  }

  public static List<String> readTexts(DataInputStream in) throws IOException {
    return readAll(in, stream -> stream.readUTF());
  }
}
