package org.tarn.io;

import java.io.IOException;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * A remote file behind a small cache, which turns neighbouring reads into one request and reads
 * ahead of a reader that goes through the file in order.
 */
final class HttpSource implements ByteSource {
  /** Holds the footer, the metadata and, in all but long archives, the index. */
  private static final int TAIL = 32 << 10;

  /** Costs less than a round trip. It is also the widest gap that a reader in order may leave. */
  private static final int MIN_REQUEST = 8 << 10;

  /** One frame takes two requests in a row, for its table and its tiles; a third suggests more. */
  private static final int REQUESTS_BEFORE_READ_AHEAD = 2;

  private static final int MAX_REQUEST = 8 << 20;
  private static final int CACHE_BYTES = 2 * MAX_REQUEST + (1 << 20);
  private static final int CACHE_CHUNKS = 64;

  private final HttpFile file;
  private final long size;

  /** The most recently used comes first. */
  private final Deque<Chunk> cache = new ArrayDeque<>();

  /** The bytes of one request, and the run of requests in order that ends with it. */
  private static final class Chunk {
    final long start;
    final byte[] bytes;
    final long runStart;
    final long runRequests;

    Chunk(long start, byte[] bytes, @Nullable Chunk before) {
      this.start = start;
      this.bytes = bytes;
      runStart = before == null ? start : before.runStart;
      runRequests = before == null ? 1 : before.runRequests + 1;
    }

    long end() {
      return start + bytes.length;
    }
  }

  HttpSource(HttpFile file) throws IOException {
    this.file = file;
    HttpFile.Piece first = file.open(TAIL);
    size = file.size();
    cache.add(new Chunk(first.start(), first.bytes(), null));
  }

  @Override
  public String name() {
    return file.name();
  }

  @Override
  public long size() {
    return size;
  }

  @Override
  public synchronized void read(long position, byte[] target, int offset, int length)
      throws IOException {
    Objects.checkFromIndexSize(position, length, size);
    for (int done = 0; done < length; ) {
      long at = position + done;
      Chunk chunk = cached(at);
      if (chunk == null) {
        chunk = fetch(at, length - done);
      }
      int count = (int) Math.min(length - done, chunk.end() - at);
      System.arraycopy(chunk.bytes, (int) (at - chunk.start), target, offset + done, count);
      done += count;
    }
  }

  private @Nullable Chunk cached(long position) {
    for (Chunk chunk : cache) {
      if (chunk.start <= position && position < chunk.end()) {
        cache.remove(chunk);
        cache.addFirst(chunk);
        return chunk;
      }
    }
    return null;
  }

  private Chunk fetch(long position, int needed) throws IOException {
    Chunk before = null;
    long nextCached = size;
    for (Chunk chunk : cache) {
      if (chunk.start >= position + needed) {
        nextCached = Math.min(nextCached, chunk.start);
      } else if (chunk.end() <= position
          && position - chunk.end() <= MIN_REQUEST
          && (before == null || chunk.end() > before.end())) {
        before = chunk;
      }
    }
    long wanted = Math.max(needed, MIN_REQUEST);
    if (before != null && before.runRequests >= REQUESTS_BEFORE_READ_AHEAD) {
      wanted = Math.max(wanted, position - before.runStart);
    }
    byte[] bytes = new byte[(int) Math.min(Math.min(wanted, MAX_REQUEST), nextCached - position)];
    file.read(position, bytes, 0, bytes.length);
    Chunk chunk = new Chunk(position, bytes, before);
    cache.addFirst(chunk);
    while (cache.size() > CACHE_CHUNKS || cachedBytes() > CACHE_BYTES) {
      cache.removeLast();
    }
    return chunk;
  }

  private long cachedBytes() {
    return cache.stream().mapToLong(chunk -> chunk.bytes.length).sum();
  }

  @Override
  public synchronized void close() {
    cache.clear();
  }
}
