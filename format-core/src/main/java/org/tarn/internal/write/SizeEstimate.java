package org.tarn.internal.write;

import java.util.Collections;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Set;
import org.tarn.codec.Encoder;
import org.tarn.codec.Model;
import org.tarn.codec.Segment;
import org.tarn.codec.Tile;

/**
 * Works out about how many bytes a plan makes of a run: exactly for a small run, and else from the
 * tiles at a few evenly spread atoms. An encoder that gives up or fails makes infinitely many.
 */
final class SizeEstimate {
  private static final int SMALL_RUN_VALUES = 1 << 16;
  private static final int PROBES = 6;

  /** A tile without a model is cut down to this. One with a model has to keep its atoms. */
  private static final int PROBE_VALUES = 1 << 15;

  /** What the container adds to a tile or a model. */
  private static final int BLOCK_BYTES = 48;

  /** The model of a large run is likely to serve this many. */
  private static final int RUNS_PER_MODEL = 3;

  private SizeEstimate() {}

  static boolean isExact(Tile run) {
    return run.length() <= SMALL_RUN_VALUES;
  }

  /** Prices one tile of a run that is small enough for exact sizes. */
  static double of(TileEncoder.Part part, Tile run) {
    return of(new TileEncoder.Plan(List.of(part), run.frames()), run);
  }

  static double of(TileEncoder.Plan plan, Tile run) {
    Encoder encoder = plan.parts().get(0).owner().encoder();
    List<Segment> segments = plan.parts().stream().map(SizeEstimate::segmentOf).toList();
    try {
      return isExact(run) ? total(encoder, run, segments) : probed(encoder, run, segments);
    } catch (RuntimeException | AssertionError | StackOverflowError e) {
      plan.parts().get(0).owner().report(e);
      return Double.POSITIVE_INFINITY;
    }
  }

  private static Segment segmentOf(TileEncoder.Part part) {
    PlannedModel model = part.model();
    return new Segment(part.firstAtom(), part.atoms(), model == null ? null : model.learned());
  }

  private static double total(Encoder encoder, Tile run, List<Segment> segments) {
    Set<Model> models = Collections.newSetFromMap(new IdentityHashMap<>());
    double bytes = 0;
    for (Segment segment : segments) {
      bytes += payloadBytes(encoder, run, segment) + BLOCK_BYTES;
      bytes += segment.model() != null && models.add(segment.model()) ? modelBytes(segment) : 0;
    }
    return bytes;
  }

  private static double probed(Encoder encoder, Tile run, List<Segment> segments) {
    double sum = 0;
    double bytesPerAtom = 0;
    Segment tried = null;
    for (int probe = 0, i = 0; probe < PROBES; probe++) {
      int atom = (int) ((2L * probe + 1) * run.atoms() / (2 * PROBES));
      while (segments.get(i).firstAtom() + segments.get(i).atoms() <= atom) {
        i++;
      }
      Segment whole = segments.get(i);
      Segment part = whole.model() == null ? around(atom, whole, run) : whole;
      if (!part.equals(tried)) {
        tried = part;
        bytesPerAtom =
            payloadBytes(encoder, run, part) / part.atoms()
                + (BLOCK_BYTES + modelBytes(whole) / RUNS_PER_MODEL) / whole.atoms();
      }
      sum += bytesPerAtom;
    }
    return sum / PROBES * run.atoms();
  }

  private static Segment around(int atom, Segment whole, Tile run) {
    int atoms = Math.min(whole.atoms(), Math.max(1, PROBE_VALUES / (run.length() / run.atoms())));
    int last = whole.firstAtom() + whole.atoms() - atoms;
    return new Segment(Math.max(whole.firstAtom(), Math.min(last, atom - atoms / 2)), atoms, null);
  }

  private static double payloadBytes(Encoder encoder, Tile run, Segment segment) {
    if ((long) segment.atoms() * (run.length() / run.atoms()) > Tile.MAX_VALUES) {
      return Double.POSITIVE_INFINITY;
    }
    Tile tile = run.copyOfAtoms(segment.firstAtom(), segment.atoms());
    byte[] payload = encoder.encode(tile, segment.model());
    return payload == null ? Double.POSITIVE_INFINITY : payload.length;
  }

  private static double modelBytes(Segment segment) {
    Model model = segment.model();
    return model == null ? 0 : model.bytes().length + BLOCK_BYTES;
  }
}
