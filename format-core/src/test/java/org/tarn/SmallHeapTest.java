package org.tarn;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.tarn.HostileArchives.ENERGY;
import static org.tarn.HostileArchives.NAMES;
import static org.tarn.HostileArchives.frame;
import static org.tarn.HostileArchives.tile;

import java.io.IOException;
import java.io.OutputStream;
import java.nio.ByteBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.tarn.codec.Codecs;
import org.tarn.codec.Tile;
import org.tarn.data.Frame;
import org.tarn.data.FrameSource;
import org.tarn.data.Selection;
import org.tarn.internal.layout.Limits;
import org.tarn.internal.layout.StoredModel;
import org.tarn.io.ByteSource;

/** Small archives that announce huge things are read or refused in a process with a 256 MB heap. */
class SmallHeapTest {
  private static final int FULL = Tile.MAX_VALUES;
  private static final String NESTED = "{\"\":".repeat(60) + "0" + "}".repeat(60) + ",";

  @TempDir Path folder;
  private final List<String> expected = new ArrayList<>();

  /** The outcomes are those of seeking, streaming, verifying, copying and recovering. */
  private void expect(String outcomes, String name, byte[] archive) throws IOException {
    Files.write(folder.resolve(name), archive);
    expected.add(name + ": " + outcomes);
  }

  @Test
  void hugeThingsAreReadOrRefusedWithoutFillingTheHeap() throws Exception {
    expect(
        "TooLarge TooLarge ok ok ok",
        "frame",
        frame(ENERGY, 12, i -> tile(FULL, 8 * FULL, '0', null)));
    expect("TooLarge TooLarge ok TooLarge ok", "atoms", HostileArchives.emptyFrames(1, 1L << 62));
    expect("ok ok ok ok ok", "frames", HostileArchives.emptyFrames(15, 1));
    expect("TooLarge TooLarge ok ok ok", "text", frame(NAMES, 70, i -> tile(1, FULL, '0', null)));
    expect(
        "TooLarge TooLarge TooLarge ok ok", "work", frame(ENERGY, 1, i -> tile(1, 8, 'w', null)));
    expect(
        "Corrupt Corrupt Corrupt ok ok",
        "faults",
        frame(ENERGY, 70_000, i -> tile(1, 8, 'x', null)));
    expect(
        "TooLarge TooLarge TooLarge TooLarge TooLarge",
        "tiles",
        frame(ENERGY, Limits.PARTS_PER_SET - 1, i -> tile(1, 8, '0', null)));
    expect("ok ok ok ok ok", "models", frame(ENERGY, 60, i -> tile(1, 8, '0', model(i))));
    expect(
        "TooLarge TooLarge TooLarge TooLarge ok",
        "topology-size",
        HostileArchives.topology("", 1 << 30));
    String nested = "{\"x\":[" + NESTED.repeat(20_000) + "0]}";
    expect(
        "TooLarge TooLarge TooLarge TooLarge ok",
        "topology-objects",
        HostileArchives.topology(nested, nested.length()));
    String metadata = "{\"x\":[" + NESTED.repeat(13_800) + "0]}";
    expect(
        "TooLarge TooLarge TooLarge TooLarge TooLarge",
        "metadata",
        HostileArchives.metadata(metadata, metadata));

    String java = Path.of(System.getProperty("java.home"), "bin", "java").toString();
    Process reader =
        new ProcessBuilder(
                java,
                "-Xmx256m",
                "-XX:+UseSerialGC",
                "-XX:TieredStopAtLevel=1",
                "-cp",
                System.getProperty("java.class.path"),
                Reader.class.getName(),
                folder.toString())
            .redirectErrorStream(true)
            .start();
    String outcomes = new String(reader.getInputStream().readAllBytes(), UTF_8);
    assertEquals(expected.stream().sorted().toList(), outcomes.lines().sorted().toList());
  }

  private static StoredModel model(int number) {
    return StoredModel.of(BombCodec.ID, ByteBuffer.wrap(new byte[] {(byte) number}));
  }

  /** Prints how each way of reading ends, for each file in a folder. */
  static final class Reader {
    private static final Codecs CODECS = Codecs.of(List.of(new BombCodec()));
    private static final ReaderOptions OPTIONS =
        ReaderOptions.DEFAULT.withCodecs(CODECS).withThreads(8);

    private interface Use {
      void run(ByteSource source) throws IOException;
    }

    private Reader() {}

    public static void main(String[] arguments) throws IOException {
      try (Stream<Path> files = Files.list(Path.of(arguments[0]))) {
        for (Path file : files.toList()) {
          Stream<Use> uses =
              Stream.of(
                  Reader::seek,
                  source -> stream(file),
                  source -> Archives.verify(source, OPTIONS, done -> {}),
                  Reader::copy,
                  source -> Archives.recover(source, OutputStream.nullOutputStream(), done -> {}));
          System.out.println(
              file.getFileName()
                  + ": "
                  + uses.map(use -> outcome(file, use)).collect(Collectors.joining(" ")));
        }
      }
    }

    private static String outcome(Path file, Use use) {
      try (ByteSource source = ByteSource.of(file)) {
        use.run(source);
        return "ok";
      } catch (IOException | RuntimeException | OutOfMemoryError e) {
        return e.getClass().getSimpleName().replace("Exception", "");
      }
    }

    private static void seek(ByteSource source) throws IOException {
      try (TarnReader reader = TarnReader.open(source, OPTIONS);
          FrameSource frames = reader.frames()) {
        reader.topology();
        frames.next(new Frame());
      }
    }

    private static void stream(Path file) throws IOException {
      try (TarnStreamReader reader =
          TarnStreamReader.open(Files.newInputStream(file), "pipe", Selection.ALL, OPTIONS)) {
        reader.topology();
        reader.next(new Frame());
      }
    }

    private static void copy(ByteSource source) throws IOException {
      try (TarnReader reader = TarnReader.open(source, OPTIONS);
          TarnWriter writer =
              TarnWriter.create(
                  OutputStream.nullOutputStream(), WriterOptions.DEFAULT.withCodecs(CODECS))) {
        writer.copyFrom(reader);
      }
    }
  }
}
