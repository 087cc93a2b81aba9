package org.tarn.internal.write;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.tarn.codec.Codec;
import org.tarn.codec.Contender;
import org.tarn.codec.Profile;
import org.tarn.codec.Tile;
import org.tarn.codec.TileType;
import org.tarn.data.Channel;
import org.tarn.data.ElementType;
import org.tarn.internal.write.TileEncoder.Part;

/**
 * Picks the codec for one channel's tiles of one type, where the user names none: the type's
 * default, or a {@link Contender} that is smaller on a sample. Trials grow rarer as the channel
 * goes on, but never stop, since the first frames of a simulation are often unlike the rest.
 */
final class CodecContest {
  /** A contender must take less than this share of the best size so far. */
  private static final double MARGIN = 0.99;

  /** Until the channel has had this many values, every run is tried. */
  private static final long ALWAYS_TRIED_VALUES = 1 << 16;

  private static final long MOST_UNTRIED_VALUES = 1 << 28;

  /** Fewer atoms gain too little to shut out a reader. XTC holds up to 9 as plain floats. */
  private static final int FEWEST_ATOMS_BEYOND_STANDARD = 16;

  private final Choices choices;
  private final Channel channel;
  private final TileEncoder usual;
  private final List<Contender> contenders;
  private final Map<Codec, TileEncoder> encoders = new LinkedHashMap<>();
  private TileEncoder winner;
  private long values;
  private long nextTrial;

  CodecContest(Choices choices, Channel channel, TileType type) {
    this.choices = choices;
    this.channel = channel;
    Codec usualCodec = choices.codecs().defaultFor(type);
    usual = TileEncoder.of(choices, usualCodec, channel);
    winner = usual;
    // A plugin that claims the default keeps it. So do the points of XTC files and of rounded
    // floats, whose archives every reader should read.
    boolean settled =
        Profile.of(usualCodec.id()).isEmpty()
            || (type == TileType.GRID && channel.type() == ElementType.F32);
    contenders =
        contenders(choices, type).stream().filter(c -> !settled && !c.equals(usualCodec)).toList();
  }

  static List<Contender> contenders(Choices choices, TileType type) {
    return choices.codecs().all().stream()
        .filter(codec -> codec instanceof Contender && !codec.isLossy() && codec.accepts(type))
        .map(Contender.class::cast)
        .toList();
  }

  /** Returns the winner so far. */
  TileEncoder winner() {
    return winner;
  }

  /** Plans the channel's next run. No encoder sees a run twice, since it learns from each. */
  TileEncoder.Plan plan(Tile run) {
    values += run.length();
    boolean fewAtoms = run.atoms() < FEWEST_ATOMS_BEYOND_STANDARD;
    if (contenders.isEmpty() || (values < nextTrial && (winner.equals(usual) || !fewAtoms))) {
      return winner.plan(run);
    }
    nextTrial =
        values < ALWAYS_TRIED_VALUES ? 0 : values + Math.min(7 * values, MOST_UNTRIED_VALUES);
    winner = usual;
    TileEncoder.Plan best = usual.plan(run);
    double fewest = SizeEstimate.of(best, run);
    List<Part> plain = new ArrayList<>();
    for (Contender contender : contenders) {
      TileEncoder encoder =
          encoders.computeIfAbsent(contender, codec -> TileEncoder.of(choices, codec, channel));
      if ((!fewAtoms || Profile.STANDARD.has(contender.id()))
          && isWorthTrying(contender, encoder, run)) {
        TileEncoder.Plan plan = encoder.plan(run);
        if (plan.parts().size() == 1 && plan.parts().get(0).model() == null) {
          plain.add(plan.parts().get(0));
        }
        double bytes = SizeEstimate.of(plan, run);
        if (bytes < MARGIN * fewest) {
          fewest = bytes;
          best = plan;
          winner = encoder;
        }
      }
    }
    return SizeEstimate.isExact(run) && best.parts().size() > 1 ? mixed(best, plain, run) : best;
  }

  /** Gives each tile to a codec that needs no model, where that is smaller: a lattice, say. */
  private static TileEncoder.Plan mixed(TileEncoder.Plan plan, List<Part> plain, Tile run) {
    List<Part> parts = new ArrayList<>();
    for (Part part : plan.parts()) {
      Part best = part;
      for (Part whole : plain) {
        Part other = new Part(whole.owner(), part.firstAtom(), part.atoms(), null, whole.promise());
        best = SizeEstimate.of(other, run) < MARGIN * SizeEstimate.of(best, run) ? other : best;
      }
      parts.add(best);
    }
    return new TileEncoder.Plan(parts, plan.framesPerRun());
  }

  private static boolean isWorthTrying(Contender contender, TileEncoder encoder, Tile run) {
    try {
      return contender.isWorthTrying(run);
    } catch (RuntimeException | AssertionError | StackOverflowError e) {
      encoder.report(e);
      return false;
    }
  }
}
