package org.tarn.internal.read;

import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import org.tarn.internal.work.Memory;

/** The part of a stream that has been asked for and not yet released. */
public final class StreamWindow implements Bytes {
  private static final int CHUNK = 1 << 18;

  private final InputStream in;
  private final String name;
  private final List<byte[]> chunks = new ArrayList<>();
  private long firstChunk;
  private long released;
  private long loaded;

  public StreamWindow(InputStream in, String name) {
    this.in = in;
    this.name = name;
  }

  @Override
  public String name() {
    return name;
  }

  @Override
  public long reach(long end) throws IOException {
    while (loaded < end) {
      if (loaded / CHUNK == firstChunk + chunks.size()) {
        // What is held here is copied once more on its way to the codecs.
        Memory.require(2 * (loaded - released), name, "the frame set", released);
        chunks.add(new byte[CHUNK]);
      }
      int used = (int) (loaded % CHUNK);
      int count = in.read(chunkAt(loaded), used, CHUNK - used);
      if (count < 0) {
        return loaded;
      }
      loaded += count;
    }
    return end;
  }

  @Override
  public void read(long position, byte[] target) {
    ByteBuffer out = ByteBuffer.wrap(target);
    forEachPart(position, position + target.length, out::put);
  }

  /** Forgets the bytes before an offset, after showing them to a consumer. */
  public void release(long end, Consumer<ByteBuffer> consumer) {
    forEachPart(released, end, consumer);
    released = end;
    chunks.subList(0, (int) (end / CHUNK - firstChunk)).clear();
    firstChunk = end / CHUNK;
  }

  private void forEachPart(long start, long end, Consumer<ByteBuffer> consumer) {
    for (long at = start; at < end; ) {
      int offset = (int) (at % CHUNK);
      int length = (int) Math.min(CHUNK - offset, end - at);
      consumer.accept(ByteBuffer.wrap(chunkAt(at), offset, length));
      at += length;
    }
  }

  private byte[] chunkAt(long position) {
    return chunks.get((int) (position / CHUNK - firstChunk));
  }
}
