package org.tarn.cli.internal.io;

import static java.nio.file.StandardOpenOption.READ;

import com.sun.nio.file.ExtendedOpenOption;
import java.io.EOFException;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.channels.FileChannel;
import java.nio.file.Path;
import org.tarn.io.ByteSource;

/** A file as the disk has it, read past the system's cache, which would hide a failed write. */
public final class DiskSource implements ByteSource {
  /** A multiple of the block size of every common file system, and of a page. */
  private static final int WINDOW = 1 << 20;

  /** Direct memory is freed only by the collector, so one buffer serves a thread. */
  private static final ThreadLocal<ByteBuffer> ALIGNED =
      ThreadLocal.withInitial(() -> ByteBuffer.allocateDirect(2 * WINDOW).alignedSlice(WINDOW));

  private final String name;
  private final FileChannel channel;
  private final long size;
  private final byte[] window = new byte[WINDOW];
  private long windowStart = -1;

  private DiskSource(String name, FileChannel channel) throws IOException {
    this.name = name;
    this.channel = channel;
    size = channel.size();
  }

  /** Opens a file, through the cache if its file system offers no other way. */
  public static ByteSource open(Path file) throws IOException {
    try {
      FileChannel channel = FileChannel.open(file, READ, ExtendedOpenOption.DIRECT);
      try {
        DiskSource source = new DiskSource(file.toString(), channel);
        source.load(0);
        return source;
      } catch (IOException | RuntimeException e) {
        channel.close();
        throw e;
      }
    } catch (IOException | UnsupportedOperationException noDirectAccess) {
      return ByteSource.of(file);
    }
  }

  @Override
  public String name() {
    return name;
  }

  @Override
  public long size() {
    return size;
  }

  @Override
  public synchronized void read(long position, byte[] target, int offset, int length)
      throws IOException {
    if (position + length > size) {
      throw new EOFException(name + " ends before byte " + (position + length));
    }
    for (int done = 0; done < length; ) {
      int within = (int) ((position + done) % WINDOW);
      if (position + done - within != windowStart) {
        load(position + done - within);
      }
      int count = Math.min(length - done, WINDOW - within);
      System.arraycopy(window, within, target, offset + done, count);
      done += count;
    }
  }

  private void load(long start) throws IOException {
    ByteBuffer buffer = ALIGNED.get().clear().limit(WINDOW);
    int wanted = (int) Math.min(WINDOW, size - start);
    windowStart = -1;
    while (buffer.position() < wanted) {
      if (channel.read(buffer, start + buffer.position()) < 0) {
        throw new EOFException(name + " has become shorter");
      }
    }
    buffer.flip().get(window, 0, wanted);
    windowStart = start;
  }

  @Override
  public void close() throws IOException {
    channel.close();
  }
}
