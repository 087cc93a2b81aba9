package org.tarn.fuzz;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.tarn.TarnWriter;
import org.tarn.WriterOptions;
import org.tarn.codec.Codec;
import org.tarn.codec.Codecs;
import org.tarn.data.Channel;
import org.tarn.data.Frame;
import org.tarn.data.Metadata;

/** Small archives: the conformance corpus, and what the writer makes with each codec. */
final class ArchiveSeeds {
  private static final int LARGEST_SEED = 1 << 14;

  private ArchiveSeeds() {}

  /** Returns archives that use every kind of block. */
  static List<byte[]> structures(SeedSystem system) throws IOException {
    Metadata metadata =
        Metadata.EMPTY
            .with("key", "value")
            .withSources(
                List.of(new Metadata.Source("a.xtc", "xtc", "0".repeat(64), Map.of("k", "v"))));
    WriterOptions described =
        WriterOptions.DEFAULT.withMetadata(metadata).withTopology(SeedSystem.water(1));
    List<Frame> varying = new ArrayList<>(system.positions(2, 2, 0));
    varying.addAll(List.of(new Frame(0), new Frame(5)));
    varying.addAll(system.positions(2, 0, 1));
    WriterOptions raw = WriterOptions.DEFAULT.withCodec("raw");
    return List.of(
        pack(List.of(), raw, false),
        pack(varying, raw.withFramesPerSet(5), true),
        pack(system.everyChannel(3, 1), described.withCodec("raw").withFramesPerSet(2), true),
        pack(system.everyChannel(3, 1), described.withMaxError(Channel.FORCES, "0.01"), true),
        pack(system.positions(24, 0, 20), WriterOptions.DEFAULT.withFramesPerSet(12), false));
  }

  /** Returns archives of a few sizes for every installed codec. */
  static List<byte[]> codecs(SeedSystem system) throws IOException {
    List<byte[]> archives = new ArrayList<>();
    for (Codec codec : Codecs.installed().all()) {
      WriterOptions options = WriterOptions.DEFAULT.withCodec(codec.name());
      if (codec.isLossy()) {
        options = options.withMaxError(Channel.POSITIONS, "0.001nm");
      }
      archives.add(pack(system.everyChannel(3, 4), options, false));
      archives.add(pack(system.positions(12, 0, 30), options, false));
      archives.add(pack(system.positions(30, 45, 10), options, false));
    }
    return archives;
  }

  static List<byte[]> corpus(Path root) throws IOException {
    List<byte[]> archives = new ArrayList<>();
    try (Stream<Path> files = Files.walk(root.resolve("conformance-tests"))) {
      for (Path file : files.filter(f -> f.toString().endsWith(".tarn")).sorted().toList()) {
        if (Files.size(file) <= LARGEST_SEED) {
          archives.add(Files.readAllBytes(file));
        }
      }
    }
    return archives;
  }

  private static byte[] pack(List<Frame> frames, WriterOptions options, boolean attach)
      throws IOException {
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    try (TarnWriter writer = TarnWriter.create(bytes, options)) {
      for (Frame frame : frames) {
        writer.write(frame);
      }
      if (attach) {
        writer.attach("zeros", 200, new ByteArrayInputStream(new byte[200]));
        writer.attach("empty", 0, InputStream.nullInputStream());
      }
    }
    return bytes.toByteArray();
  }
}
