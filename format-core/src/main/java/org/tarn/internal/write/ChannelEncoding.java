package org.tarn.internal.write;

import java.util.ArrayList;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.tarn.codec.Codec;
import org.tarn.codec.CodecSpec;
import org.tarn.codec.EncoderSettings;
import org.tarn.codec.Profile;
import org.tarn.codec.Tile;
import org.tarn.codec.TileType;
import org.tarn.data.Channel;
import org.tarn.data.ErrorPromise;
import org.tarn.data.Metadata.Loss;
import org.tarn.data.Values;
import org.tarn.internal.layout.Run;

/** What the user's choices mean for one channel: its grid, its codec and its losses. */
final class ChannelEncoding {
  private final Channel channel;
  private final Choices choices;
  private final TileType plainType;
  private final Map<TileType, CodecContest> contests = new EnumMap<>(TileType.class);
  private final @Nullable Rounding rounding;
  private final boolean mayLeaveGrid;
  private boolean leftGrid;
  private @Nullable Codec named;
  private @Nullable TileEncoder namedEncoder;
  private ErrorPromise codecPromise = ErrorPromise.LOSSLESS;

  /** Throws {@link IllegalArgumentException} if the choices do not suit the channel's values. */
  ChannelEncoding(Values first, Choices choices) {
    this.channel = first.channel();
    this.choices = choices;
    plainType = Run.tileType(channel, null);
    Choices.Tolerance tolerance = choices.tolerances().get(channel.name());
    if (tolerance != null && !channel.type().isFloat()) {
      throw new IllegalArgumentException(
          "only floating-point values can be rounded, and " + channel.name() + " has none");
    }
    if (tolerance != null) {
      CoarseTolerance.refuse(tolerance, first);
    }
    String spec = choices.channelCodecs().getOrDefault(channel.name(), choices.codec());
    if (!spec.isEmpty()) {
      chooseCodec(spec, tolerance, first.grid().isPresent());
    }
    boolean codecRounds = named != null && named.isLossy();
    rounding = tolerance == null || codecRounds ? null : new Rounding(channel, tolerance);
    // The standard codecs do better on a wasteful grid than on none.
    mayLeaveGrid =
        tolerance == null
            && channel.variesByFrame()
            && CodecContest.contenders(choices, plainType).stream()
                .filter(codec -> named == null || codec.equals(named))
                .anyMatch(codec -> !Profile.STANDARD.has(codec.id()));
  }

  private void chooseCodec(String spec, Choices.@Nullable Tolerance tolerance, boolean onGrid) {
    CodecSpec parts = CodecSpec.parse(spec);
    Codec codec = choices.codecs().named(parts.name());
    boolean meant =
        choices.channelCodecs().containsKey(channel.name())
            || channel.name().equals(Channel.POSITIONS);
    boolean takesGrid =
        !codec.isLossy() && channel.type().isFloat() && codec.accepts(TileType.GRID);
    boolean suits = codec.accepts(plainType) || (takesGrid && (onGrid || tolerance != null));
    if (meant && !suits) {
      throw new IllegalArgumentException(
          "the "
              + codec.name()
              + " codec cannot hold the "
              + plainType
              + " values of "
              + channel.name()
              + (takesGrid ? " without a precision or a maximum error" : ""));
    }
    if (!suits || (codec.isLossy() && !meant)) {
      return;
    }
    EncoderSettings settings = EncoderSettings.of(codec, channel, parts.parameters());
    if (choices.topology() != null) {
      settings = settings.withTopology(choices.topology());
    }
    if (codec.isLossy() && tolerance != null) {
      double amount = tolerance.amount().in(channel);
      settings = settings.withMaxError(tolerance.isSpacing() ? amount / 2 : amount);
    }
    named = codec;
    namedEncoder = new TileEncoder(choices, codec, settings, true);
  }

  /** Returns whether this channel has a say in the length of frame sets. */
  boolean leads() {
    return channel.name().equals(Channel.POSITIONS)
        || choices.channelCodecs().containsKey(channel.name());
  }

  /** Returns the values as they will be stored, until the next call. */
  Values prepare(Values values) {
    Values rounded = rounding == null ? values : rounding.apply(values);
    // Once off the grid, the channel stays off, since each change starts a new run.
    leftGrid = leftGrid || (mayLeaveGrid && SignificantDigits.wasteTheirGrid(rounded));
    if (rounded.grid().isEmpty() || (!leftGrid && (named == null || namedTakes(TileType.GRID)))) {
      return rounded;
    }
    return Values.of(channel, plainType == TileType.F32 ? rounded.floats() : rounded.doubles());
  }

  private boolean namedTakes(TileType type) {
    return named != null && named.accepts(type) && !(named.isLossy() && type == TileType.GRID);
  }

  /** Returns the encoder that tiles of a type have had so far. */
  TileEncoder encoderFor(TileType type) {
    return namedEncoder != null && namedTakes(type) ? namedEncoder : contest(type).winner();
  }

  /** Plans the channel's next run, with the codec that was named or the one that suits it. */
  TileEncoder.Plan plan(Tile run) {
    return namedEncoder != null && namedTakes(run.type())
        ? namedEncoder.plan(run)
        : contest(run.type()).plan(run);
  }

  private CodecContest contest(TileType type) {
    return contests.computeIfAbsent(type, key -> new CodecContest(choices, channel, key));
  }

  /** Takes note of what the codec promises, after it has planned a run. */
  void notePromise(TileEncoder encoder) {
    if (encoder.equals(namedEncoder)) {
      codecPromise = encoder.encoder().promise();
    }
  }

  List<Loss> losses() {
    List<Loss> losses = new ArrayList<>();
    if (rounding != null) {
      rounding.loss().ifPresent(losses::add);
    }
    if (namedEncoder != null && !codecPromise.equals(ErrorPromise.LOSSLESS)) {
      losses.add(new Loss(channel.name(), namedEncoder.method(), codecPromise));
    }
    return losses;
  }
}
