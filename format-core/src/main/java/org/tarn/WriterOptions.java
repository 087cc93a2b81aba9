package org.tarn;

import java.util.HashMap;
import java.util.Map;
import java.util.OptionalDouble;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.tarn.codec.Codec;
import org.tarn.codec.CodecSpec;
import org.tarn.codec.Codecs;
import org.tarn.codec.Profile;
import org.tarn.data.Metadata;
import org.tarn.data.Topology;
import org.tarn.internal.layout.Limits;
import org.tarn.internal.write.Choices;
import org.tarn.internal.write.ParityShare;
import org.tarn.internal.write.WriterCheck;
import org.tarn.util.Quantity;

/**
 * How an archive is written. Immutable. An option that does not suit a channel gives an {@link
 * IllegalArgumentException}, at the latest when the channel is first written.
 */
public final class WriterOptions {
  /** No loss, the default codecs, and the calling thread alone. */
  public static final WriterOptions DEFAULT = new WriterOptions();

  private ReaderOptions common = ReaderOptions.DEFAULT;
  private String codec = "";
  private final Map<String, String> channelCodecs = new HashMap<>();
  private final Map<String, Choices.Tolerance> tolerances = new HashMap<>();
  private @Nullable Profile profile;
  private int framesPerSet;
  private int parityShare = ParityShare.AS_BEFORE;
  private Metadata metadata = Metadata.EMPTY;
  private @Nullable Topology topology;
  private boolean check = true;
  private Consumer<String> warnings =
      sentence -> System.getLogger("org.tarn").log(System.Logger.Level.WARNING, sentence);

  private WriterOptions() {}

  private WriterOptions copy() {
    WriterOptions copy = new WriterOptions();
    copy.common = common;
    copy.codec = codec;
    copy.channelCodecs.putAll(channelCodecs);
    copy.tolerances.putAll(tolerances);
    copy.profile = profile;
    copy.framesPerSet = framesPerSet;
    copy.parityShare = parityShare;
    copy.metadata = metadata;
    copy.topology = topology;
    copy.check = check;
    copy.warnings = warnings;
    return copy;
  }

  /**
   * Returns these options with a codec for the positions. A lossless codec also gets every other
   * channel that it can hold.
   *
   * @param spec a name and any parameters, as in {@code interframe:predictor=linear,bits=12}
   */
  public WriterOptions withCodec(String spec) {
    WriterOptions copy = copy();
    copy.codec = spec;
    return copy.withinProfile();
  }

  /** Returns these options with a codec for one channel. */
  public WriterOptions withCodec(String channel, String spec) {
    WriterOptions copy = copy();
    copy.channelCodecs.put(channel, spec);
    return copy.withinProfile();
  }

  /**
   * Returns these options with only the codecs of a profile. {@link Profile#STANDARD} keeps to what
   * Tarn 1.0 reads; without this option the defaults may need {@link Profile#STANDARD_2}. Frames
   * that an archive already has, or that {@link TarnWriter#copyFrom} copies, stay as they are, with
   * a warning if they need more.
   *
   * @throws IllegalArgumentException if a codec that was named is not in the profile
   */
  public WriterOptions withProfile(Profile limit) {
    WriterOptions copy = copy();
    copy.profile = limit;
    return copy.withinProfile();
  }

  private WriterOptions withinProfile() {
    if (profile == null) {
      return this;
    }
    for (Codec candidate : codecs().all()) {
      boolean named =
          Stream.concat(Stream.of(codec), channelCodecs.values().stream())
              .anyMatch(spec -> CodecSpec.parse(spec).name().equals(candidate.name()));
      if (named && !profile.has(candidate.id())) {
        throw new IllegalArgumentException(
            "the " + candidate.name() + " codec is not in the " + profile + " profile");
      }
    }
    return this;
  }

  /**
   * Returns these options with a channel rounded to a grid. Values that already lie on a grid at
   * least as coarse are kept as they are, and so is a frame with a value that the grid cannot hold.
   *
   * @param spacing as in {@code 0.001nm} or {@code 0.01A}; a bare number has the channel's unit
   */
  public WriterOptions withPrecision(String channel, String spacing) {
    return withTolerance(channel, new Choices.Tolerance(Quantity.parse(spacing), true));
  }

  /**
   * Returns these options with a bound on the error of each of a channel's components.
   *
   * @param bound as in {@code 0.005A}; a bare number has the channel's unit
   */
  public WriterOptions withMaxError(String channel, String bound) {
    return withTolerance(channel, new Choices.Tolerance(Quantity.parse(bound), false));
  }

  private WriterOptions withTolerance(String channel, Choices.Tolerance tolerance) {
    WriterOptions copy = copy();
    copy.tolerances.put(channel, tolerance);
    return copy;
  }

  /**
   * Returns these options with a length of frame sets, from 1 to 65,536. Longer sets are smaller;
   * shorter ones seek faster and lose less to a crash. By default the codec chooses, within 48 MiB
   * of values.
   */
  public WriterOptions withFramesPerSet(int frames) {
    if (frames < 1 || frames > Limits.FRAMES_PER_SET) {
      throw new IllegalArgumentException("a frame set holds from 1 to 65536 frames");
    }
    WriterOptions copy = copy();
    copy.framesPerSet = frames;
    return copy;
  }

  /**
   * Returns these options with Reed-Solomon parity, with which {@link Archives#repair} undoes
   * damage. The writer holds up to 32 MiB more in memory. By default a new archive has none, and an
   * append goes on with what the archive has. An append also covers what had less parity so far.
   *
   * @param percent from 0.1 to 50, or 0 for none
   */
  public WriterOptions withParity(double percent) {
    WriterOptions copy = copy();
    copy.parityShare = ParityShare.ofPercent(percent);
    return copy;
  }

  /** Returns the percentage that {@link #withParity} has set. */
  public OptionalDouble parity() {
    return parityShare == ParityShare.AS_BEFORE
        ? OptionalDouble.empty()
        : OptionalDouble.of(ParityShare.toPercent(parityShare));
  }

  /** Returns these options with a number of threads, the caller's included. It changes no byte. */
  public WriterOptions withThreads(int count) {
    WriterOptions copy = copy();
    copy.common = common.withThreads(count);
    return copy;
  }

  /** Returns these options with other codecs than the installed ones. */
  public WriterOptions withCodecs(Codecs available) {
    WriterOptions copy = copy();
    copy.common = common.withCodecs(available);
    return copy;
  }

  /** Returns these options with metadata. An append adds it to what the archive has. */
  public WriterOptions withMetadata(Metadata initial) {
    WriterOptions copy = copy();
    copy.metadata = initial;
    return copy;
  }

  /** Returns these options with the molecule system, whose atom count the first frame must have. */
  public WriterOptions withTopology(Topology system) {
    WriterOptions copy = copy();
    copy.topology = system;
    return copy;
  }

  /**
   * Returns these options with the writer's check on, as it is by default, or off. The check
   * decodes every tile before it is stored. Where a codec breaks its promise or throws, a plain
   * lossless codec stores the tile, and a {@linkplain #withWarnings warning} says so.
   */
  public WriterOptions withCheck(boolean on) {
    WriterOptions copy = copy();
    copy.check = on;
    return copy;
  }

  /**
   * Returns these options with a listener for warnings, which otherwise go to the {@link
   * System.Logger} named {@code org.tarn}. A writer calls it from any of its threads, one at a
   * time.
   */
  public WriterOptions withWarnings(Consumer<String> listener) {
    WriterOptions copy = copy();
    copy.warnings = listener;
    return copy;
  }

  Choices choices() {
    Object turn = new Object();
    Consumer<String> inTurn =
        sentence -> {
          synchronized (turn) {
            warnings.accept(sentence);
          }
        };
    return new Choices(
        profile == null ? codecs() : codecs().within(profile),
        profile,
        codec,
        channelCodecs,
        tolerances,
        framesPerSet,
        parityShare,
        topology,
        new WriterCheck(check, inTurn),
        inTurn);
  }

  Codecs codecs() {
    return common.codecs();
  }

  int threads() {
    return common.threads();
  }

  Metadata metadata() {
    return metadata;
  }
}
