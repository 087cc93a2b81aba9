package org.tarn.internal.read;

import java.io.IOException;
import java.nio.ByteBuffer;

/** Takes the next bytes of a file. */
public interface ByteSink {
  void accept(ByteBuffer bytes) throws IOException;
}
