package dev.affina.formats.internal;

import java.io.Closeable;
import java.io.IOException;
import java.io.InputStream;
import java.util.ArrayList;
import java.util.List;

/** Keeps what has been read of a pipe, so that it can be read again from the start. */
final class Recording implements Closeable {
  private static final int BLOCK = 1 << 16;

  private final InputStream pipe;
  private final List<byte[]> blocks = new ArrayList<>();
  private long size;

  Recording(InputStream pipe) {
    this.pipe = pipe;
  }

  InputStream replay() {
    return new InputStream() {
      private long position;

      @Override
      public int read() throws IOException {
        byte[] one = new byte[1];
        return read(one, 0, 1) < 0 ? -1 : one[0] & 0xff;
      }

      @Override
      public int read(byte[] into, int offset, int length) throws IOException {
        if (available() == 0) {
          return length == 0 ? 0 : -1;
        }
        int count = Math.min(length, available());
        System.arraycopy(
            blocks.get((int) (position / BLOCK)), (int) (position % BLOCK), into, offset, count);
        position += count;
        return count;
      }

      /** Waits for the pipe, because gzip takes a zero here to mean that no member follows. */
      @Override
      public int available() throws IOException {
        if (position == size) {
          recordMore();
        }
        return (int) Math.min(size - position, BLOCK - position % BLOCK);
      }
    };
  }

  @Override
  public void close() throws IOException {
    pipe.close();
  }

  /** A block that is not full was the last. */
  private void recordMore() throws IOException {
    if (size == (long) BLOCK * blocks.size()) {
      byte[] block = new byte[BLOCK];
      size += pipe.readNBytes(block, 0, BLOCK);
      blocks.add(block);
      if (size > Limits.HELD_BYTES) {
        throw Limits.tooLarge(Limits.HELD_BYTES);
      }
    }
  }
}
