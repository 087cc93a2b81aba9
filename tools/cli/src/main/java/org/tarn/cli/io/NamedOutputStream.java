package org.tarn.cli.io;

import java.io.IOException;
import java.io.OutputStream;

/** Adds the output's name to errors such as "Broken pipe". */
final class NamedOutputStream extends OutputStream {
  private final OutputStream out;
  private final String name;

  NamedOutputStream(OutputStream out, String name) {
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
