package org.tarn.formats.internal.hdf5;

import java.io.EOFException;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.channels.FileChannel;
import java.nio.channels.NonWritableChannelException;
import java.nio.channels.SeekableByteChannel;

/**
 * The file as jHDF sees it. Each read fills its buffer or fails, because after a short one jHDF
 * reads the same bytes again and so invents data. It cannot be mapped, as jHDF would do with each
 * chunk: a mapped file that shrinks ends the process.
 */
final class WholeReads implements SeekableByteChannel {
  /** jHDF asks for more bytes than some structures have, which may be the last in a file. */
  boolean padsAtTheEnd = true;

  private final FileChannel file;
  private long position;

  WholeReads(FileChannel file) {
    this.file = file;
  }

  @Override
  public int read(ByteBuffer target) throws IOException {
    int wanted = target.remaining();
    while (target.hasRemaining()) {
      int done = wanted - target.remaining();
      if (file.read(target, position + done) < 0) {
        if (!padsAtTheEnd || done == 0) {
          throw new EOFException("it refers to bytes past its end");
        }
        target.put(new byte[target.remaining()]);
      }
    }
    position += wanted;
    return wanted;
  }

  @Override
  public long position() {
    return position;
  }

  @Override
  public SeekableByteChannel position(long newPosition) {
    position = newPosition;
    return this;
  }

  @Override
  public long size() throws IOException {
    return file.size();
  }

  @Override
  public int write(ByteBuffer source) {
    throw new NonWritableChannelException();
  }

  @Override
  public SeekableByteChannel truncate(long size) {
    throw new NonWritableChannelException();
  }

  @Override
  public boolean isOpen() {
    return file.isOpen();
  }

  @Override
  public void close() throws IOException {
    file.close();
  }
}
