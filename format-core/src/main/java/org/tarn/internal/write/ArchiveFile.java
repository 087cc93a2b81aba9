package org.tarn.internal.write;

import java.io.Closeable;
import java.io.IOException;
import java.io.OutputStream;
import java.io.RandomAccessFile;
import java.nio.ByteBuffer;
import java.nio.channels.FileChannel;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import org.tarn.internal.work.WriteLocks;

/** The locked file that a writer adds to. Its errors name it. */
public final class ArchiveFile extends OutputStream {
  /** RandomAccessFile copies through a native buffer of the size given; keep it in cache. */
  private static final int CHUNK = 1 << 18;

  private final Path path;
  private final WriteLocks.Handle handle;
  private final RandomAccessFile file;
  private boolean nameIsDurable;

  /** The length that closing takes the file back to; negative if it stays as it is. */
  private long lengthToRestore = -1;

  /** The length that the file should have until the first write; negative after that. */
  private long idleLength;

  /** Opens a file that exists, at its start. */
  public ArchiveFile(Path path) throws IOException {
    this.path = path;
    handle = WriteLocks.openForWriting(path);
    file = handle.file();
    try {
      idleLength = file.length();
    } catch (IOException e) {
      handle.release().close();
      throw e;
    }
  }

  /** Removes what follows an offset, and goes on from there. */
  void continueAt(long offset) throws IOException {
    requireNoOtherWriter();
    file.setLength(offset);
    file.seek(offset);
    idleLength = offset;
  }

  /** Where locks do not reach other machines, only the length shows that another has written. */
  private void requireNoOtherWriter() throws IOException {
    if (idleLength >= 0 && file.length() != idleLength) {
      throw new IOException(path + ": another writer has changed this archive meanwhile");
    }
  }

  /** Has {@link #close} take back all that follows an offset, unless {@link #keep} comes first. */
  void restoreOnClose(long length) {
    lengthToRestore = length;
  }

  void keep() {
    lengthToRestore = -1;
  }

  @Override
  public void write(int value) throws IOException {
    write(new byte[] {(byte) value}, 0, 1);
  }

  @Override
  public synchronized void write(byte[] bytes, int offset, int length) throws IOException {
    requireNoOtherWriter();
    idleLength = -1;
    try {
      for (int done = 0; done < length; done += CHUNK) {
        file.write(bytes, offset + done, Math.min(CHUNK, length - done));
      }
    } catch (IOException e) {
      throw new IOException(path + ": cannot write: " + e.getMessage(), e);
    }
  }

  /** Reads bytes that lie before the place of the next write. */
  ByteBuffer readBack(long position, int length) throws IOException {
    byte[] bytes = new byte[length];
    long end = file.getFilePointer();
    try {
      file.seek(position);
      file.readFully(bytes);
    } catch (IOException e) {
      throw new IOException(path + ": cannot read: " + e.getMessage(), e);
    } finally {
      file.seek(end);
    }
    return ByteBuffer.wrap(bytes);
  }

  /** Makes what was written survive a loss of power. */
  void sync() throws IOException {
    try {
      file.getFD().sync();
    } catch (IOException e) {
      throw new IOException(path + ": cannot write to the disk: " + e.getMessage(), e);
    }
    if (!nameIsDurable) {
      nameIsDurable = true;
      try (FileChannel folder =
          FileChannel.open(path.toAbsolutePath().getParent(), StandardOpenOption.READ)) {
        folder.force(true);
      } catch (IOException e) {
        // Windows cannot open a folder, and does not need to.
      }
    }
  }

  /** Synchronized, so that a worker that outlives a failure cannot write behind a restored end. */
  @Override
  public synchronized void close() throws IOException {
    try (Closeable release = handle.release()) {
      // What lies behind this writer's last byte is another's.
      if (lengthToRestore >= 0
          && file.length() > lengthToRestore
          && file.length() <= file.getFilePointer()) {
        file.setLength(lengthToRestore);
        sync();
      }
    } finally {
      keep();
    }
  }
}
