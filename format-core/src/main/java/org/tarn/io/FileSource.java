package org.tarn.io;

import java.io.Closeable;
import java.io.EOFException;
import java.io.IOException;
import java.io.RandomAccessFile;
import java.nio.file.AccessMode;
import java.nio.file.Path;
import org.tarn.internal.work.WriteLocks;

/** A file. Not a FileChannel, which one interrupted thread would close for all the others. */
final class FileSource implements ByteSource {
  /** RandomAccessFile copies through a native buffer of the size asked for; keep it in cache. */
  private static final int CHUNK = 1 << 16;

  private final String name;
  private final RandomAccessFile file;
  private final Closeable release;
  private final long size;
  private boolean closed;

  FileSource(Path path) throws IOException {
    path.getFileSystem().provider().checkAccess(path, AccessMode.READ);
    name = path.toString();
    WriteLocks.Handle handle = WriteLocks.openForReading(path);
    file = handle.file();
    release = handle.release();
    size = file.length();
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
    if (closed) {
      throw new IOException(name + ": the file was closed");
    }
    file.seek(position);
    for (int done = 0; done < length; ) {
      int count = file.read(target, offset + done, Math.min(CHUNK, length - done));
      if (count < 0) {
        throw new EOFException(name + ": the file became shorter while it was read");
      }
      done += count;
    }
  }

  @Override
  public synchronized void close() throws IOException {
    if (!closed) {
      closed = true;
      release.close();
    }
  }
}
