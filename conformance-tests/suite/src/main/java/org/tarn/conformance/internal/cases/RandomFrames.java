package org.tarn.conformance.internal.cases;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Random;
import org.tarn.codec.Tile;
import org.tarn.data.Channel;
import org.tarn.data.ElementType;
import org.tarn.data.Frame;
import org.tarn.data.Grid;
import org.tarn.data.UnitCell;
import org.tarn.data.Values;

/** A random system: its motion, its cell, and channels that come and go. */
final class RandomFrames {
  private static final List<Channel> OTHERS =
      List.of(
          Sample.VELOCITIES, Sample.IDS, Sample.TAGS, Sample.NAMES, Sample.ENERGY, Sample.MASSES);
  private static final MathContext SIX_DIGITS = new MathContext(6);
  private static final double[] RESOLUTIONS = {100, 1000, 1000, 1e5};

  private final Random random;
  private final Channel positions;
  private final Optional<Grid> grid;
  private final int molecules;
  private final int ions;
  private final int cellKind;
  private final boolean countVaries;
  private final boolean decimal;
  private final Map<Channel, Integer> strides = new LinkedHashMap<>();
  private int ordinal;

  RandomFrames(Random random, boolean onGrid) {
    this.random = random;
    positions =
        Channel.perAtom(
            Channel.POSITIONS, random.nextBoolean() ? ElementType.F32 : ElementType.F64, 3, "nm");
    grid =
        onGrid
            ? Optional.of(new Grid(RESOLUTIONS[random.nextInt(RESOLUTIONS.length)]))
            : Optional.empty();
    molecules = random.nextInt(1 << random.nextInt(9));
    ions = 1 + random.nextInt(1 << random.nextInt(6));
    cellKind = random.nextInt(4);
    countVaries = random.nextInt(5) == 0;
    decimal = random.nextInt(3) == 0;
    for (Channel channel : OTHERS) {
      if (random.nextInt(3) == 0 && (channel.variesByFrame() || !countVaries)) {
        strides.put(channel, 1 + random.nextInt(3));
      }
    }
  }

  /** Returns the next stretch of frames. Each starts with the same atoms, so it can be appended. */
  List<Frame> next() {
    int count = 1 + random.nextInt(48);
    int atoms = ions + 3 * molecules;
    Tile motion =
        switch (random.nextInt(4)) {
          case 0 -> Tiles.walk(count, atoms, 3, Math.scalb(1.0, -random.nextInt(12)));
          case 1 -> Tiles.swinging(count, atoms, 3);
          default -> tumbling(count);
        };
    return Sample.frames(
        count,
        f ->
            frame(
                motion,
                f,
                countVaries && f % 7 == 5 && f + 1 < count ? random.nextInt(atoms) : atoms));
  }

  /** Returns rigid water that drifts and turns, after ions that only drift. */
  private Tile tumbling(int frames) {
    Tile tile = Tiles.walk(frames, ions + 3 * molecules, 3, 0.05);
    double[] values = tile.doubles();
    for (int i = 0; i < frames * molecules; i++) {
      int oxygen = 3 * (i / molecules * tile.atoms() + ions + 3 * (i % molecules));
      double tilt = StrictMath.acos(Tiles.signed(random));
      double turn = Math.PI * Tiles.signed(random);
      for (int hydrogen = 1; hydrogen <= 2; hydrogen++, tilt += 1.824) {
        int at = oxygen + 3 * hydrogen;
        values[at] = values[oxygen] + 0.0957 * StrictMath.sin(tilt) * StrictMath.cos(turn);
        values[at + 1] = values[oxygen + 1] + 0.0957 * StrictMath.sin(tilt) * StrictMath.sin(turn);
        values[at + 2] = values[oxygen + 2] + 0.0957 * StrictMath.cos(tilt);
      }
    }
    return tile;
  }

  private Frame frame(Tile motion, int place, int atoms) {
    int number = ordinal++;
    Channel[] present =
        strides.keySet().stream()
            .filter(c -> number % strides.getOrDefault(c, 1) == 0)
            .toArray(Channel[]::new);
    Frame frame = Sample.frame(number, atoms, present);
    if (random.nextInt(10) > 0) {
      Sample.timed(number, frame);
    }
    int start = place * motion.atoms() * 3;
    double[] values = Arrays.copyOfRange(motion.doubles(), start, start + 3 * atoms);
    if (cellKind > 0) {
      frame.setCell(wrap(values));
    }
    if (grid.isPresent()) {
      int[] points = Tiles.points(values, grid.get().resolution());
      return frame.put(Values.onGrid(positions, points, grid.get()));
    }
    if (decimal) {
      Arrays.setAll(values, i -> new BigDecimal(values[i], SIX_DIGITS).doubleValue());
    }
    if (atoms > 0 && random.nextInt(200) == 0) {
      values[0] = Tiles.oddDoubles()[random.nextInt(12)];
    }
    return frame.put(
        positions, positions.type() == ElementType.F32 ? Tiles.floats(values) : values);
  }

  /** Moves atoms into a fixed, a breathing or a slanted cell, and returns it. */
  private UnitCell wrap(double[] values) {
    double side = cellKind == 1 ? 3 : 3 + 0.01 * random.nextDouble();
    double slant = cellKind == 3 ? side / 2 : 0;
    double[] edges = {side, 0, 0, 0, side, 0, slant, slant, side};
    for (int atom = 0; atom < values.length; atom += 3) {
      for (int edge = 2; edge >= 0; edge--) {
        double images = Math.floor(values[atom + edge] / side);
        for (int axis = 0; axis < 3; axis++) {
          values[atom + axis] -= images * edges[3 * edge + axis];
        }
      }
    }
    return UnitCell.of(edges, "nm");
  }
}
