package org.tarn;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertSame;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.tarn.codec.CodecSpec;
import org.tarn.data.Channel;
import org.tarn.data.ElementType;
import org.tarn.data.Frame;
import org.tarn.data.Metadata.Loss;
import org.tarn.data.Values;
import org.tarn.io.ByteSource;
import org.tarn.util.Spelling;

/** The small parts of the API that the tools build on. */
class SharedPartsTest {
  @TempDir Path folder;

  private static Channel channel(ElementType type) {
    return new Channel("c", type, 1, "1", true, true);
  }

  @Test
  void typedOverloadsWrapAndRefuseAsTheUntypedOnesDo() {
    float[] floats = {1};
    double[] doubles = {1};
    int[] ints = {1};
    long[] longs = {1};
    String[] strings = {"1"};
    assertSame(floats, only(new Frame(1).put(channel(ElementType.F32), floats)).floats());
    assertSame(doubles, only(new Frame(1).put(channel(ElementType.F64), doubles)).doubles());
    assertSame(ints, only(new Frame(1).put(channel(ElementType.I32), ints)).ints());
    assertSame(longs, only(new Frame(1).put(channel(ElementType.I64), longs)).longs());
    assertSame(strings, only(new Frame(1).put(channel(ElementType.TEXT), strings)).strings());
    Channel narrow = channel(ElementType.F32);
    assertEquals(
        assertThrows(IllegalArgumentException.class, () -> Values.of(narrow, (Object) doubles))
            .getMessage(),
        assertThrows(IllegalArgumentException.class, () -> Values.of(narrow, doubles))
            .getMessage());
    assertThrows(IllegalArgumentException.class, () -> Values.of(narrow, (float[]) null));
  }

  private static Values only(Frame frame) {
    return frame.get("c").orElseThrow();
  }

  @Test
  void aSpecificationSplitsAtItsFirstColon() {
    assertEquals(new CodecSpec("zstd", ""), CodecSpec.parse("zstd"));
    assertEquals(new CodecSpec("zstd", ""), CodecSpec.parse("zstd:"));
    assertEquals(new CodecSpec("own", "a=b:c,d=1"), CodecSpec.parse("own:a=b:c,d=1"));
    assertEquals("own:a=1", CodecSpec.parse("own:a=1").toString());
  }

  @Test
  void aCutEndIsKnownByTheWordsThatStoredArchivesHave() {
    Loss stored = Loss.dropped("", "the cut end of md (1).xtc, after 1200 frames");
    assertEquals(stored, Loss.cutEnd("md (1).xtc", 1200));
    assertTrue(stored.isCutEndOf("md (1).xtc"));
    assertTrue(Loss.cutEnd("md.xtc", 1).isCutEndOf("md.xtc"));
    assertFalse(stored.isCutEndOf("md"));
    assertFalse(Loss.dropped("", "frames 3 to 7 of md.xtc").isCutEndOf("md.xtc"));
  }

  @Test
  void anAttachmentIsStoredOnceAndAnotherOfItsNameIsNumbered() throws IOException {
    Path file = folder.resolve("a.tarn");
    String longest = "x".repeat(251) + ".log";
    try (TarnWriter writer = TarnWriter.create(file)) {
      assertEquals(Optional.of("md.log"), writer.attachOnce("md.log", bytes(1)));
      writer.attachOnce(longest, bytes(1));
    }
    try (TarnWriter writer = TarnWriter.append(file, WriterOptions.DEFAULT)) {
      assertEquals(Optional.empty(), writer.attachOnce("md.log", bytes(1)));
      assertEquals(Optional.of("2-md.log"), writer.attachOnce("md.log", bytes(2)));
      assertEquals(Optional.empty(), writer.attachOnce("md.log", bytes(2)));
      assertEquals(Optional.of("2-" + longest.substring(2)), writer.attachOnce(longest, bytes(2)));
    }
    try (TarnReader reader = TarnReader.open(file)) {
      assertEquals(4, reader.attachments().size());
    }
  }

  private static ByteSource bytes(int count) {
    return ByteSource.of(new byte[count]);
  }

  @Test
  void anArchiveIsBeingWrittenUntilItsWriterCloses() throws IOException {
    Path file = folder.resolve("a.tarn");
    assertFalse(Archives.isBeingWritten(file));
    try (TarnWriter writer = TarnWriter.create(file)) {
      writer.flush();
      assertTrue(Archives.isBeingWritten(file));
    }
    assertFalse(Archives.isBeingWritten(file));
  }

  @Test
  void onlyANearNameIsSuggested() {
    List<String> names = List.of("pack", "unpack", "cat");
    assertEquals(Optional.of("unpack"), Spelling.nearest("upack", names));
    assertEquals(Optional.of("cat"), Spelling.nearest("CTA", names));
    assertEquals(Optional.empty(), Spelling.nearest("a", names));
    assertEquals(Optional.empty(), Spelling.nearest("", names));
  }
}
