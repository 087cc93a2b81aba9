package org.tarn.cli.internal.io;

import java.io.IOException;
import java.io.OutputStream;
import java.util.function.LongConsumer;

/** Adds the output's name to errors such as "Broken pipe", and counts its bytes. */
public final class NamedOutputStream extends OutputStream {
  private final OutputStream out;
  private final String name;
  private final LongConsumer progress;
  private long count;

  /** Takes a stream, its name, and what is told the number of bytes so far. */
  public NamedOutputStream(OutputStream out, String name, LongConsumer progress) {
    this.progress = progress;
    this.out = out;
    this.name = name;
  }

  @Override
  public void write(int value) throws IOException {
    write(new byte[] {(byte) value}, 0, 1);
  }

  @Override
  public void write(byte[] bytes, int offset, int length) throws IOException {
    try {
      out.write(bytes, offset, length);
      count += length;
      progress.accept(count);
    } catch (IOException e) {
      throw Errors.unwritable(name, e);
    }
  }

  @Override
  public void close() throws IOException {
    try {
      out.close();
    } catch (IOException e) {
      throw Errors.unwritable(name, e);
    }
  }
}
