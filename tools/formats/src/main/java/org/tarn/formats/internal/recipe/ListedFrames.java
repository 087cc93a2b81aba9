package org.tarn.formats.internal.recipe;

import java.io.IOException;
import java.util.Collections;
import java.util.Iterator;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.tarn.TarnReader;
import org.tarn.codec.DamagedPayloadException;
import org.tarn.data.Frame;
import org.tarn.data.FrameRange;
import org.tarn.data.FrameSource;
import org.tarn.data.Selection;

/**
 * The frames that one section after another lists. A set that two sections share is decoded once.
 */
final class ListedFrames implements FrameSource {
  private final TarnReader archive;
  private Iterator<FrameRange> ranges = Collections.emptyIterator();
  private @Nullable FrameSource cursor;
  private long next;
  private long end;

  ListedFrames(TarnReader archive) {
    this.archive = archive;
  }

  void list(List<FrameRange> frames) {
    ranges = frames.iterator();
  }

  @Override
  public boolean next(Frame frame) throws IOException {
    if (next == end) {
      if (!ranges.hasNext()) {
        return false;
      }
      FrameRange range = ranges.next();
      if (range.start() != next) {
        close();
      }
      next = range.start();
      end = range.end();
    }
    if (end > archive.frameCount()) {
      throw new DamagedPayloadException("it uses frames that the index does not have");
    }
    if (cursor == null && end - next == 1) {
      // Frames that lie here and there are served from the reader's cache.
      archive.read(next++, Selection.ALL, frame);
      return true;
    }
    if (cursor == null) {
      cursor = archive.frames(next, archive.frameCount(), 1, Selection.ALL);
    }
    next++;
    return cursor.next(frame);
  }

  @Override
  public void close() throws IOException {
    FrameSource open = cursor;
    cursor = null;
    if (open != null) {
      open.close();
    }
  }
}
