package org.tarn.cli.internal.bench;

import static org.tarn.cli.internal.compare.Findings.figure;

import java.io.IOException;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.tarn.WriterOptions;
import org.tarn.cli.internal.io.Figures;
import org.tarn.cli.internal.io.Json;
import org.tarn.cli.internal.io.Table;
import org.tarn.cli.internal.io.Terminal;
import org.tarn.codec.Codec;
import org.tarn.codec.CodecSpec;
import org.tarn.codec.Codecs;
import org.tarn.codec.TileType;
import org.tarn.data.Channel;

/** Tries codecs on one sample at one maximum error, and lists them from the smallest. */
public final class Bench {
  private final Sample sample;
  private final SourceMeter.Size source;
  private final double maxError;
  private final List<Trial> trials = new ArrayList<>();
  private final Map<String, String> refusals = new LinkedHashMap<>();

  /** Takes the maximum error in the unit of the sample. */
  public Bench(Sample sample, SourceMeter.Size source, double maxError) {
    this.sample = sample;
    this.source = source;
    this.maxError = maxError;
  }

  /** Tries {@code NAME[:key=value,...]}. If the codec refuses, its reason is kept. */
  public void run(String spec) throws IOException {
    Codec codec = Codecs.installed().named(CodecSpec.parse(spec).name());
    try {
      WriterOptions options = WriterOptions.DEFAULT.withCodec(Channel.POSITIONS, spec);
      // A lossless codec for floats alone can make no use of an error, and is tried without.
      if (codec.isLossy() || codec.accepts(TileType.GRID)) {
        options = options.withMaxError(Channel.POSITIONS, Double.toString(maxError));
      }
      trials.add(Trial.run(spec, options, sample));
      trials.sort(Comparator.comparingLong(Trial::bytes));
    } catch (IllegalArgumentException refusal) {
      refusals.put(spec, String.valueOf(refusal.getMessage()));
    }
  }

  /** Returns whether any codec took the sample. */
  public boolean hasResults() {
    return !trials.isEmpty();
  }

  /** Prints the results as a table. */
  public void print(Terminal terminal) throws IOException {
    String unit = sample.channel().unit();
    terminal.print(
        Figures.count(sample.frames().size(), "frame")
            + " of "
            + (sample.atoms() < sample.atomsInFile() ? "the first " : "")
            + Figures.count(sample.atoms(), "atom")
            + ", "
            + Figures.bytes(sample.rawBytes())
            + " as floats, at a maximum error of "
            + figure(maxError)
            + " ("
            + unit
            + ")");
    Table table =
        new Table()
            .add(
                "codec",
                "size",
                "bits/atom",
                "ratio",
                "max error",
                "RMS error",
                "pack MB/s",
                "decode MB/s");
    for (Trial trial : trials) {
      table.add(
          trial.codec(),
          Figures.bytes(trial.bytes()),
          Figures.fixed(bitsPerAtom(trial.bytes()), 2),
          Figures.fixed(ratio(trial.bytes()), 2),
          figure(trial.errors().max()),
          figure(trial.errors().rms()),
          Figures.fixed(speed(trial.packSeconds()), 1),
          Figures.fixed(speed(trial.decodeSeconds()), 1));
    }
    refusals.forEach((codec, reason) -> table.add(codec, "not tried: " + reason));
    addSource(table);
    table.print(terminal);
    if (!source.otherChannels().isEmpty()) {
      terminal.print(
          "The source's size includes what the codecs were not given: "
              + Terminal.printable(String.join(", ", source.otherChannels())));
    }
  }

  private void addSource(Table table) {
    String name = "source (" + source.format() + ")";
    if (source.bytesPerAtom().isEmpty()) {
      table.add(name, "not measured: the file is damaged, or too long to read to its end");
      return;
    }
    long bytes = sourceBytes();
    table.add(
        name,
        Figures.bytes(bytes),
        Figures.fixed(bitsPerAtom(bytes), 2),
        Figures.fixed(ratio(bytes), 2),
        figure(0),
        figure(0),
        "-",
        "-");
  }

  /** Returns the sample's share of the file. */
  private long sourceBytes() {
    return Math.max(
        1, Math.round(source.bytesPerAtom().orElseThrow() * (double) sample.atomFrames()));
  }

  /** Returns the results for {@link Json#print}. */
  public Object toJson() {
    var json = Json.object("frames", sample.frames().size(), "atoms", sample.atoms());
    json.putAll(
        Json.object(
            "raw_bytes",
            sample.rawBytes(),
            "unit",
            sample.channel().unit(),
            "max_error",
            maxError));
    json.put("results", trials.stream().map(this::toJson).toList());
    json.put("refused", refusals);
    json.put("source", sourceJson());
    return json;
  }

  private Object sourceJson() {
    var json = Json.object("format", source.format(), "other_channels", source.otherChannels());
    if (source.bytesPerAtom().isPresent()) {
      long bytes = sourceBytes();
      json.putAll(
          Json.object("bytes", bytes, "bits_per_atom", bitsPerAtom(bytes), "ratio", ratio(bytes)));
    }
    return json;
  }

  private Object toJson(Trial trial) {
    var json = Json.object("codec", trial.codec(), "bytes", trial.bytes());
    json.putAll(
        Json.object("bits_per_atom", bitsPerAtom(trial.bytes()), "ratio", ratio(trial.bytes())));
    json.putAll(Json.object("max_error", trial.errors().max(), "rms_error", trial.errors().rms()));
    json.put("pack_mb_per_s", speed(trial.packSeconds()));
    json.put("decode_mb_per_s", speed(trial.decodeSeconds()));
    return json;
  }

  private double bitsPerAtom(long bytes) {
    return 8.0 * (double) bytes / (double) sample.atomFrames();
  }

  private double ratio(long bytes) {
    return (double) sample.rawBytes() / (double) bytes;
  }

  private double speed(double seconds) {
    return (double) sample.rawBytes() / 1e6 / seconds;
  }
}
