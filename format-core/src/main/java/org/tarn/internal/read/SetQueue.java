package org.tarn.internal.read;

import java.io.IOException;
import java.util.ArrayDeque;
import org.jspecify.annotations.Nullable;
import org.tarn.internal.work.Memory;

/** Frame sets in the order of reading. With threads to spare, it decodes ahead of the reader. */
public final class SetQueue {
  private final SetDecoder decoder;
  private final Requests requests;
  private final ArrayDeque<Started> ahead = new ArrayDeque<>();
  private long aheadBytes;
  private @Nullable DecodedSet current;
  private @Nullable Request waiting;
  private @Nullable IOException failure;

  /** The requests, one after another. The next is asked for only once the last has started. */
  public interface Requests {
    @Nullable Request next() throws IOException;
  }

  private record Started(DecodedSet set, long bytes) {}

  public SetQueue(SetDecoder decoder, Requests requests) {
    this.decoder = decoder;
    this.requests = requests;
  }

  /** Gives up the set that was returned last, and returns the next, or null after the last. */
  public @Nullable DecodedSet advance() throws IOException {
    releaseCurrent();
    try {
      startMore();
    } catch (IOException e) {
      // The sets before the fault are good, so the reader gets them first.
      failure = e;
    }
    Started next = ahead.poll();
    if (next == null) {
      if (failure != null) {
        throw failure;
      }
      return null;
    }
    aheadBytes -= next.bytes();
    current = next.set();
    return current;
  }

  private void startMore() throws IOException {
    int depth = 2 * decoder.workers().threads() - 1;
    while (failure == null && ahead.size() < depth) {
      Request request = waiting == null ? requests.next() : waiting;
      if (request == null) {
        return;
      }
      long bytes = request.bytes();
      if (!ahead.isEmpty() && aheadBytes + bytes > 2 * Memory.AHEAD) {
        waiting = request;
        return;
      }
      waiting = null;
      ahead.add(new Started(decoder.start(request), bytes));
      aheadBytes += bytes;
    }
  }

  private void releaseCurrent() {
    if (current != null) {
      current.release();
      current = null;
    }
  }

  public void close() {
    releaseCurrent();
    ahead.forEach(started -> started.set().release());
    ahead.clear();
    failure = new IOException(decoder.input().name() + ": the frames were closed");
  }
}
