package org.tarn.formats.internal.hdf5;

import static java.nio.file.StandardOpenOption.DELETE_ON_CLOSE;
import static java.nio.file.StandardOpenOption.READ;
import static java.nio.file.StandardOpenOption.WRITE;

import java.io.EOFException;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.ByteBuffer;
import java.nio.channels.FileChannel;
import java.nio.file.Path;
import org.jspecify.annotations.Nullable;
import org.tarn.data.Frame;
import org.tarn.data.FrameSource;
import org.tarn.formats.FormatException;
import org.tarn.formats.internal.ByteInput;
import org.tarn.formats.internal.ReadContext;
import org.tarn.formats.internal.TemporaryFiles;

/**
 * The frames of an HDF5 file. HDF5 needs seeking, so whatever is not a plain file is copied to a
 * temporary one. jHDF reports every fault unchecked; here they become errors of the file.
 */
public final class Hdf5Frames implements FrameSource {
  /** Finds the frames in an open file. */
  public interface Layout {
    /** Marks as used what it reads. */
    FrameSource read(Hdf5File file) throws IOException;
  }

  private final ReadContext context;
  private final FileChannel channel;
  private final Hdf5File file;
  private final FrameSource frames;
  private boolean isCut;

  private Hdf5Frames(ReadContext context, FileChannel channel, Layout layout) throws IOException {
    this.context = context;
    this.channel = channel;
    try {
      file = new Hdf5File(channel, context);
      isCut = file.isCut();
      file.list();
      frames = layout.read(file);
      file.keepUnused();
    } catch (RuntimeException | StackOverflowError e) {
      throw fault(e);
    }
  }

  /** Opens the file of a context. */
  public static FrameSource open(ReadContext context, Layout layout) throws IOException {
    // Without a logger to write to, jHDF's logging library says so on standard error.
    System.getProperties().putIfAbsent("slf4j.internal.verbosity", "ERROR");
    Path plain = context.file();
    FileChannel channel = plain == null ? copy(context) : FileChannel.open(plain, READ);
    try {
      return new Hdf5Frames(context, channel, layout);
    } catch (IOException | RuntimeException | OutOfMemoryError e) {
      channel.close();
      throw e;
    }
  }

  private static FileChannel copy(ReadContext context) throws IOException {
    Path path = TemporaryFiles.create();
    FileChannel channel = FileChannel.open(path, READ, WRITE, DELETE_ON_CLOSE);
    try {
      byte[] bytes = new byte[ByteInput.WINDOW];
      for (int count = context.in().read(bytes); count >= 0; count = context.in().read(bytes)) {
        write(ByteBuffer.wrap(bytes, 0, count), channel, path);
      }
    } catch (IOException | RuntimeException e) {
      channel.close();
      throw e;
    }
    return channel;
  }

  private static void write(ByteBuffer bytes, FileChannel channel, Path path) throws IOException {
    try {
      while (bytes.hasRemaining()) {
        channel.write(bytes);
      }
    } catch (IOException e) {
      throw new IOException(
          (path + ": cannot be written: " + e.getMessage())
              + "; HDF5 that is not a plain file needs room for a copy in TMPDIR",
          e);
    }
  }

  @Override
  public boolean next(Frame frame) throws IOException {
    try {
      if (frames.next(frame)) {
        hashUpTo(file.bytesRead());
        return true;
      }
      if (isCut) {
        throw new EOFException();
      }
      return false;
    } catch (EOFException e) {
      hashUpTo(Long.MAX_VALUE);
      throw e;
    } catch (RuntimeException | StackOverflowError e) {
      throw fault(e);
    }
  }

  /** The source is hashed, and progress measured, as its stream is read: keep that in step. */
  private void hashUpTo(long position) throws IOException {
    ByteInput in = context.in();
    if (position >= channel.size()) {
      in.transferTo(OutputStream.nullOutputStream());
    } else if (position > in.position()) {
      in.discard(position - in.position());
    }
  }

  private IOException fault(Throwable failure) throws IOException {
    String cause =
        failure instanceof StackOverflowError ? "it refers to itself" : describe(failure);
    if (isCut) {
      hashUpTo(Long.MAX_VALUE);
      return new EOFException("its header states a longer file");
    }
    FormatException error =
        new FormatException(
            context.name(),
            ("frame " + context.frame() + ": the HDF5 data is damaged or cannot be read (" + cause)
                + "); if other programs read it, try a copy made by h5repack -f GZIP=1");
    error.initCause(failure);
    return error;
  }

  private static String describe(Throwable failure) {
    @Nullable String innermost = null;
    for (Throwable cause = failure; cause != null; cause = cause.getCause()) {
      innermost = cause.getMessage() == null ? innermost : cause.getMessage();
    }
    String text = innermost == null ? failure.getClass().getSimpleName() : innermost;
    return text.substring(0, Math.min(text.length(), 200));
  }

  @Override
  public void close() throws IOException {
    channel.close();
  }
}
