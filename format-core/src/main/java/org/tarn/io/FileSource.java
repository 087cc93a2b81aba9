package org.tarn.io;

import java.io.EOFException;
import java.io.IOException;
import java.io.RandomAccessFile;
import java.nio.file.AccessMode;
import java.nio.file.Path;

/** A file. Not a FileChannel, which one interrupted thread would close for all the others. */
final class FileSource implements ByteSource {
  /** RandomAccessFile copies through a native buffer of the size asked for; keep it in cache. */
  private static final int CHUNK = 1 << 16;

  private final String name;
  private final RandomAccessFile file;
  private final long size;

  FileSource(Path path) throws IOException {
    path.getFileSystem().provider().checkAccess(path, AccessMode.READ);
    name = path.toString();
    file = new RandomAccessFile(path.toFile(), "r");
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
  public void close() throws IOException {
    file.close();
  }
}
