package org.tarn.internal.work;

import java.io.Closeable;
import java.io.IOException;
import java.io.RandomAccessFile;
import java.nio.channels.FileChannel;
import java.nio.channels.OverlappingFileLockException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.BasicFileAttributes;
import java.util.ArrayDeque;
import java.util.HashMap;
import java.util.Map;

/**
 * The files that this process writes. POSIX drops a process's lock when any of its descriptors of
 * the file is closed, so while a file is locked, readers park theirs here instead of closing them.
 */
public final class WriteLocks {
  /** Far past any data, because Windows does not let others read a locked range. */
  private static final long LOCKED_BYTE = Long.MAX_VALUE - 1;

  private static final Map<Object, ArrayDeque<RandomAccessFile>> PARKED = new HashMap<>();

  /** An open file, and what lets go of it. */
  public record Handle(RandomAccessFile file, Closeable release) {}

  private WriteLocks() {}

  public static synchronized Handle openForReading(Path path) throws IOException {
    Object key = keyOf(path);
    ArrayDeque<RandomAccessFile> parked = PARKED.get(key);
    RandomAccessFile file =
        parked == null || parked.isEmpty()
            ? new RandomAccessFile(path.toFile(), "r")
            : parked.pop();
    return new Handle(file, () -> closeOrPark(key, file));
  }

  /** Opens an existing file and locks it against other writers. */
  public static synchronized Handle openForWriting(Path path) throws IOException {
    Object key = keyOf(path);
    if (PARKED.containsKey(key)) {
      throw taken(path);
    }
    RandomAccessFile file = new RandomAccessFile(path.toFile(), "rw");
    if (!tryLock(file)) {
      file.close();
      throw taken(path);
    }
    PARKED.put(key, new ArrayDeque<>());
    return new Handle(file, () -> unlock(key, file));
  }

  /** Returns whether a writer, in this process or another, has a file open. */
  public static synchronized boolean isLocked(Path path) {
    try {
      if (PARKED.containsKey(keyOf(path))) {
        return true;
      }
      try (FileChannel channel = FileChannel.open(path)) {
        return channel.tryLock(LOCKED_BYTE, 1, true) == null;
      }
    } catch (OverlappingFileLockException e) {
      return true;
    } catch (IOException e) {
      return false; // Some file systems have no locks.
    }
  }

  private static boolean tryLock(RandomAccessFile file) {
    try {
      return file.getChannel().tryLock(LOCKED_BYTE, 1, false) != null;
    } catch (IOException e) {
      // Cluster file systems are often mounted without locks, and must stay writable.
      return true;
    }
  }

  private static IOException taken(Path path) {
    return new IOException(path + ": another writer has this archive open");
  }

  private static Object keyOf(Path path) throws IOException {
    Object key = Files.readAttributes(path, BasicFileAttributes.class).fileKey();
    return key == null ? path.toRealPath() : key;
  }

  private static synchronized void closeOrPark(Object key, RandomAccessFile file)
      throws IOException {
    ArrayDeque<RandomAccessFile> parked = PARKED.get(key);
    if (parked == null) {
      file.close();
    } else {
      parked.push(file);
    }
  }

  private static synchronized void unlock(Object key, RandomAccessFile file) throws IOException {
    ArrayDeque<RandomAccessFile> parked = PARKED.remove(key);
    try (file) {
      while (parked != null && !parked.isEmpty()) {
        parked.pop().close();
      }
    }
  }
}
