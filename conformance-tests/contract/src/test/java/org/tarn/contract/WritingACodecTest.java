package org.tarn.contract;

import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Keeps the manual's example equal to the one that is compiled and tested here. */
class WritingACodecTest {
  private static final Path ROOT = Path.of(System.getProperty("tarn.root"));

  @ParameterizedTest
  @ValueSource(
      strings = {
        "java/org/example/delta/DeltaCodec.java",
        "java/org/example/delta/DeltaCodecTest.java",
        "resources/META-INF/services/org.tarn.codec.Codec"
      })
  void thePageQuotes(String file) throws IOException {
    String code = Files.readString(ROOT.resolve("conformance-tests/contract/src/test/" + file));
    String page = Files.readString(ROOT.resolve("docs/writing-a-codec.md"));
    assertTrue(page.contains("\n" + code + "```\n"), file + " differs from the page");
  }
}
