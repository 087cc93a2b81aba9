package org.tarn.cli.internal.io;

import java.io.EOFException;
import java.io.IOException;
import java.util.Arrays;
import java.util.NavigableSet;
import java.util.TreeSet;
import org.tarn.io.ByteSource;

/** A file whose unreadable sectors read as zeros, which the archive's checksums then expose. */
public final class PatientSource implements ByteSource {
  private static final int SECTOR = 4096;

  private final ByteSource file;

  /** A disk may take seconds to give up on a sector, so each is tried alone only once. */
  private final NavigableSet<Long> unreadable = new TreeSet<>();

  /** Takes over closing the file. */
  public PatientSource(ByteSource file) {
    this.file = file;
  }

  @Override
  public synchronized void read(long position, byte[] target, int offset, int length)
      throws IOException {
    long end = position + length;
    Long next = unreadable.ceiling(position / SECTOR);
    if ((next == null || next * SECTOR >= end) && tryRead(position, target, offset, length)) {
      return;
    }
    for (long at = position, sectorEnd; at < end; at = sectorEnd) {
      sectorEnd = Math.min(end, (at / SECTOR + 1) * SECTOR);
      int start = offset + (int) (at - position);
      int count = (int) (sectorEnd - at);
      if (unreadable.contains(at / SECTOR) || !tryRead(at, target, start, count)) {
        unreadable.add(at / SECTOR);
        Arrays.fill(target, start, start + count, (byte) 0);
      }
    }
  }

  private boolean tryRead(long position, byte[] target, int offset, int length)
      throws EOFException {
    try {
      file.read(position, target, offset, length);
      return true;
    } catch (EOFException shrunk) {
      throw shrunk;
    } catch (IOException e) {
      return false;
    }
  }

  /** Returns the number of sectors of 4 KiB that could not be read so far. */
  public synchronized int unreadableSectors() {
    return unreadable.size();
  }

  @Override
  public String name() {
    return file.name();
  }

  @Override
  public long size() throws IOException {
    return file.size();
  }

  @Override
  public void close() throws IOException {
    file.close();
  }
}
