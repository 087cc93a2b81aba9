package org.tarn;

import org.tarn.io.ByteSource;

/** An archive in memory that counts what is read from it. */
final class CountingSource implements ByteSource {
  private final byte[] archive;
  int reads;
  long bytes;

  CountingSource(byte[] archive) {
    this.archive = archive;
  }

  @Override
  public String name() {
    return "counted";
  }

  @Override
  public long size() {
    return archive.length;
  }

  @Override
  public void read(long position, byte[] target, int offset, int length) {
    reads++;
    bytes += length;
    System.arraycopy(archive, (int) position, target, offset, length);
  }

  @Override
  public void close() {}
}
