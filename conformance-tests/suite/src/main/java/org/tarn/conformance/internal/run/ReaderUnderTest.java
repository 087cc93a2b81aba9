package org.tarn.conformance.internal.run;

import java.io.IOException;
import java.nio.file.Path;
import org.tarn.conformance.internal.dump.Request;

/** Something that prints the canonical JSON of a file. It is called by several threads at once. */
@FunctionalInterface
public interface ReaderUnderTest {
  /**
   * What one run of a reader gave.
   *
   * @param remark the end of its standard error
   * @param cutOff why it was stopped; empty if it ended by itself
   */
  record Answer(String output, int status, String remark, String cutOff) {}

  Answer read(Path file, Request request) throws IOException;
}
