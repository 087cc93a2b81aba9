package org.tarn.cli;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import org.jspecify.annotations.Nullable;
import org.tarn.WriterOptions;
import org.tarn.cli.internal.io.UsageException;
import org.tarn.cli.internal.pack.Restoring;
import org.tarn.codec.CodecSpec;
import org.tarn.codec.Codecs;
import org.tarn.codec.Profile;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** The options of {@code pack} that say how frames are stored, as a mixin. */
final class CompressionFlags {
  @Option(
      names = "--codec",
      paramLabel = "[CHANNEL=]NAME[:key=value,...]",
      description =
          "A codec from tarn codecs. Without a channel, a lossless one takes every channel that it"
              + " accepts, and a lossy one takes the positions.")
  List<String> codecs = new ArrayList<>();

  @Option(
      names = "--precision",
      paramLabel = "[CHANNEL=]SPACING",
      description = "Round the positions, or a channel, to a grid such as 0.001nm. Lossy.")
  List<String> precisions = new ArrayList<>();

  @Option(
      names = "--max-error",
      paramLabel = "[CHANNEL=]BOUND",
      description = "Let the positions, or a channel, change by at most a bound such as 0.005A.")
  List<String> maxErrors = new ArrayList<>();

  @Option(
      names = "--profile",
      paramLabel = "standard|standard-2|full",
      description =
          "Use only the codecs of a profile. standard keeps to what Tarn 1.0 reads; without this,"
              + " floats may need standard-2.")
  @Nullable String profile;

  @Option(
      names = "--frames-per-set",
      paramLabel = "N",
      description = "Frames that are compressed together. Fewer seek faster and compress worse.")
  @Nullable Integer framesPerSet;

  @Option(
      names = "--no-check",
      description =
          "Do not decode each tile and compare it before it is stored. Faster, less safe.")
  boolean noCheck;

  @Mixin ParityFlag parity = new ParityFlag();

  @Option(
      names = "--no-restore",
      description = "Leave out the recipes by which restore gives the inputs back.")
  boolean noRestore;

  WriterOptions options() {
    WriterOptions options = parity.applyTo(WriterOptions.DEFAULT.withCheck(!noCheck));
    Set<String> coded = new HashSet<>();
    for (String text : codecs) {
      Setting codec = Setting.parse(text);
      Codecs installed = Codecs.installed();
      UsageException.check("--codec", () -> installed.named(CodecSpec.parse(codec.value()).name()));
      if (!coded.add(codec.channel())) {
        throw new UsageException("--codec is given twice for the same channels");
      }
      WriterOptions before = options;
      options =
          UsageException.check(
              "--codec",
              () ->
                  codec.channel().isEmpty()
                      ? before.withCodec(codec.value())
                      : before.withCodec(codec.channel(), codec.value()));
    }
    String limit = profile;
    if (limit != null) {
      WriterOptions before = options;
      options = UsageException.check("--profile", () -> before.withProfile(Profile.named(limit)));
    }
    Set<String> bounded = new HashSet<>();
    for (String text : precisions) {
      Setting grid = once(text, bounded);
      WriterOptions before = options;
      options =
          UsageException.check(
              "--precision", () -> before.withPrecision(grid.channelOrPositions(), grid.value()));
    }
    for (String text : maxErrors) {
      Setting bound = once(text, bounded);
      WriterOptions before = options;
      options =
          UsageException.check(
              "--max-error", () -> before.withMaxError(bound.channelOrPositions(), bound.value()));
    }
    Integer frames = framesPerSet;
    WriterOptions before = options;
    return frames == null
        ? options
        : UsageException.check("--frames-per-set", () -> before.withFramesPerSet(frames));
  }

  private static Setting once(String text, Set<String> bounded) {
    Setting setting = Setting.parse(text);
    if (!bounded.add(setting.channelOrPositions())) {
      throw new UsageException(
          "give one --precision or one --max-error for "
              + setting.channelOrPositions()
              + ", not two");
    }
    return setting;
  }

  /** Returns whether an option may change values. Call {@link #options} first, to check them. */
  boolean isLossy() {
    return !precisions.isEmpty()
        || !maxErrors.isEmpty()
        || codecs.stream()
            .map(text -> CodecSpec.parse(Setting.parse(text).value()).name())
            .anyMatch(name -> Codecs.installed().named(name).isLossy());
  }

  Restoring restoring() {
    return noRestore ? Restoring.OFF : isLossy() ? Restoring.LOSSY : Restoring.ON;
  }

  /** Returns the channels that these options are meant for. */
  Set<String> channels() {
    Set<String> names = new TreeSet<>();
    codecs.forEach(text -> names.add(Setting.parse(text).channel()));
    precisions.forEach(text -> names.add(Setting.parse(text).channelOrPositions()));
    maxErrors.forEach(text -> names.add(Setting.parse(text).channelOrPositions()));
    names.remove("");
    return names;
  }
}
