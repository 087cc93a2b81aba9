package org.tarn.papers.internal.box;

import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.tarn.codec.Encoder;
import org.tarn.codec.EncoderSettings;
import org.tarn.codec.Model;
import org.tarn.codec.Segment;
import org.tarn.codec.Tile;
import org.tarn.coding.box.BoxModel;
import org.tarn.coding.box.BoxQuantiser;
import org.tarn.data.ErrorPromise;

/** Fits a box to each run, and gives it to the run's tiles as their model. */
public abstract class BoxEncoder implements Encoder {
  /** Enough for an adaptive coder to earn back its escapes. */
  private static final int VALUES_PER_TILE = 1 << 18;

  private final BoxQuantiser quantiser;

  /** Reads the quantiser's parameters. */
  protected BoxEncoder(EncoderSettings settings) {
    quantiser = new BoxQuantiser(settings);
  }

  /** Returns the most atoms that a tile of this run should have. */
  protected int atomsPerTile(Tile run) {
    return Math.max(1, VALUES_PER_TILE / (run.frames() * run.components()));
  }

  /** Returns the payload of a tile, or null if it has a value that is not finite. */
  protected abstract byte @Nullable [] encodeInBox(Tile tile, BoxModel boxes);

  @Override
  public final List<Segment> plan(Tile run) {
    BoxModel boxes = quantiser.fit(run);
    int tiles = (run.atoms() - 1) / atomsPerTile(run) + 1;
    List<Segment> segments = new ArrayList<>(tiles);
    int first = 0;
    for (int left = tiles; left > 0; left--) {
      int atoms = (run.atoms() - first) / left;
      segments.add(new Segment(first, atoms, boxes));
      first += atoms;
    }
    return segments;
  }

  @Override
  public final byte @Nullable [] encode(Tile tile, @Nullable Model model) {
    return model instanceof BoxModel boxes ? encodeInBox(tile, boxes) : null;
  }

  @Override
  public ErrorPromise promise() {
    return quantiser.promise();
  }
}
