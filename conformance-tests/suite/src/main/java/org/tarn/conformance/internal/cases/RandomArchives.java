package org.tarn.conformance.internal.cases;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import org.tarn.TarnWriter;
import org.tarn.WriterOptions;
import org.tarn.codec.Codec;
import org.tarn.codec.Codecs;
import org.tarn.codec.Parameter;
import org.tarn.codec.TileType;
import org.tarn.conformance.internal.corpus.Corpus;
import org.tarn.conformance.internal.corpus.Recorder;
import org.tarn.data.Channel;
import org.tarn.data.Frame;

/** Seeded archives from the reference writer, with every codec in turn, for comparing readers. */
public final class RandomArchives {
  private static final String[] PERMUTATIONS = {"null", "naive", "delta", "interframe", "optimal"};

  private final Random random;
  private final Codec codec;

  private RandomArchives(long seed) {
    // The first numbers of neighbouring seeds are alike.
    random = new Random(seed * 0x9E3779B97F4A7C15L);
    List<Codec> codecs = Codecs.installed().all();
    codec = codecs.get(Math.floorMod(seed, codecs.size()));
  }

  /** Takes a new folder, a count and a first seed, and makes a corpus of that many archives. */
  public static void main(String[] arguments) throws IOException {
    write(Path.of(arguments[0]), Integer.parseInt(arguments[1]), Long.parseLong(arguments[2]));
  }

  static Corpus write(Path folder, int count, long firstSeed) throws IOException {
    Files.createDirectories(folder);
    for (long seed = firstSeed; seed < firstSeed + count; seed++) {
      RandomArchives archive = new RandomArchives(seed);
      archive.write(folder.resolve("seed-" + seed + "-" + archive.codec.name() + ".tarn"));
    }
    return Recorder.record(folder);
  }

  private void write(Path file) throws IOException {
    boolean onGrid =
        !codec.isLossy()
            && codec.accepts(TileType.GRID)
            && (!codec.accepts(TileType.F32) || random.nextBoolean());
    RandomFrames frames = new RandomFrames(random, onGrid);
    WriterOptions options =
        WriterOptions.DEFAULT.withCodec(spec()).withFramesPerSet(1 + random.nextInt(40));
    if (codec.isLossy()) {
      options = options.withMaxError(Channel.POSITIONS, pick("0.00001nm", "0.0005nm", "0.02nm"));
    }
    int sessions = 1 + random.nextInt(2);
    for (int session = 0; session < sessions; session++) {
      try (TarnWriter writer =
          session == 0 ? TarnWriter.create(file, options) : TarnWriter.append(file, options)) {
        for (Frame frame : frames.next()) {
          writer.write(frame);
        }
        if (random.nextInt(4) == 0) {
          byte[] bytes = new byte[random.nextInt(300)];
          random.nextBytes(bytes);
          writer.attach("file " + session, bytes.length, new ByteArrayInputStream(bytes));
        }
      }
    }
  }

  private String spec() {
    List<String> settings = new ArrayList<>();
    for (Parameter parameter : codec.parameters()) {
      String value = valueOf(parameter.name());
      if (!value.isEmpty()) {
        settings.add(parameter.name() + "=" + value);
      }
    }
    return codec.name() + (settings.isEmpty() ? "" : ":" + String.join(",", settings));
  }

  private String valueOf(String parameter) {
    return switch (parameter) {
      case "effort", "level" -> "" + (1 + random.nextInt(3));
      case "window", "chunk", "block" -> "" + (2 + random.nextInt(40));
      case "box" -> pick("block", "frame");
      case "compressor" -> pick("none", "deflate", "bzip2");
      case "permutation" -> pick(PERMUTATIONS);
      case "others" -> pick("delta", "plain");
      case "direction" -> pick("along", "away");
      case "lambda" -> pick("0.1", "0.5", "1");
      case "predictor" ->
          codec.name().equals("gumhold")
              ? pick("constant", "linear")
              : pick("delta", "linear", "polynomial" + order(), "spline" + order());
      default -> "";
    };
  }

  private String order() {
    return ",order=" + random.nextInt(9);
  }

  private String pick(String... choices) {
    return choices[random.nextInt(choices.length)];
  }
}
