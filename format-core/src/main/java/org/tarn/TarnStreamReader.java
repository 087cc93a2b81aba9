package org.tarn;

import java.io.IOException;
import java.io.InputStream;
import java.util.List;
import java.util.Optional;
import org.tarn.data.Channel;
import org.tarn.data.Frame;
import org.tarn.data.FrameSource;
import org.tarn.data.Metadata;
import org.tarn.data.Selection;
import org.tarn.data.Topology;
import org.tarn.internal.read.StreamCursor;
import org.tarn.util.Workers;

/**
 * Reads an archive forwards from a stream, such as a pipe, without its index. A cut stream gives
 * its whole frame sets and then a {@link org.tarn.io.TruncatedException}. Not thread-safe.
 */
public final class TarnStreamReader implements FrameSource {
  private final InputStream in;
  private final Workers workers;
  private final StreamCursor cursor;

  private TarnStreamReader(InputStream in, String name, Selection selection, ReaderOptions options)
      throws IOException {
    this.in = in;
    workers = new Workers(options.threads());
    cursor = new StreamCursor(in, name, selection, options.codecs(), workers);
    cursor.hasNext();
  }

  /** Reads up to the first frame, and takes over closing the stream. */
  public static TarnStreamReader open(InputStream in) throws IOException {
    return open(in, "archive in a stream", Selection.ALL, ReaderOptions.DEFAULT);
  }

  /**
   * Reads up to the first frame, and takes over closing the stream.
   *
   * @param name what errors call the stream
   */
  public static TarnStreamReader open(
      InputStream in, String name, Selection selection, ReaderOptions options) throws IOException {
    try {
      return new TarnStreamReader(in, name, selection, options);
    } catch (IOException | RuntimeException e) {
      in.close();
      throw e;
    }
  }

  @Override
  public boolean next(Frame frame) throws IOException {
    return cursor.next(frame);
  }

  /** Returns the channels met so far. */
  public List<Channel> channels() {
    return cursor.catalog().channels();
  }

  /** Returns the latest metadata met so far. */
  public Metadata metadata() {
    return cursor.catalog().metadata();
  }

  /** Returns the molecule system, if it was met so far. */
  public Optional<Topology> topology() throws IOException {
    return cursor.topology();
  }

  /** Returns the attachments passed so far. Their bytes need a {@link TarnReader}. */
  public List<Attachment> attachments() {
    return cursor.attachments().stream().map(a -> new Attachment(a.name(), a.size())).toList();
  }

  /** Returns, after the last frame, whether the stream ended as a closed archive does. */
  public boolean isClosedCleanly() {
    return cursor.isClosed();
  }

  @Override
  public void close() throws IOException {
    workers.close();
    in.close();
  }
}
