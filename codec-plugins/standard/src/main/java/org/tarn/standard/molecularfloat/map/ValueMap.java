package org.tarn.standard.molecularfloat.map;

import java.util.ArrayList;
import java.util.List;
import org.tarn.codec.DamagedPayloadException;
import org.tarn.codec.Tile;
import org.tarn.codec.TileType;
import org.tarn.coding.PayloadReader;
import org.tarn.coding.PayloadWriter;

/**
 * The way from points and tails to values.
 *
 * @param resolution the points per unit of the cell
 */
public record ValueMap(Scale scale, double resolution, List<Step> steps) {
  private static final int MOST_STEPS = 4;
  private static final double MOST_RESOLUTION = 0x1p100;

  /** Reads the fields that a model starts with. */
  public static ValueMap read(PayloadReader in) throws DamagedPayloadException {
    Scale scale = Scale.read(in);
    double resolution = in.f64();
    List<Step> steps = new ArrayList<>();
    for (int left = in.u8(); left > 0; left--) {
      steps.add(Step.read(in));
    }
    ValueMap map = new ValueMap(scale, resolution, List.copyOf(steps));
    if (!map.isValid()) {
      throw new DamagedPayloadException(
          "a map has the resolution " + resolution + " and " + steps.size() + " steps");
    }
    return map;
  }

  public void write(PayloadWriter out) {
    out.u8(scale.kind()).u8(scale.digits()).svarint(scale.places());
    out.f64(resolution).u8(steps.size());
    steps.forEach(step -> step.write(out));
  }

  /** Returns whether the format can hold this map. */
  public boolean isValid() {
    return resolution >= 1 / MOST_RESOLUTION
        && resolution <= MOST_RESOLUTION
        && steps.size() <= MOST_STEPS
        && steps.stream().allMatch(Step::isValid);
  }

  /** Returns whether the numbers are fractions of the cell. */
  public boolean usesCell() {
    return steps.stream().anyMatch(step -> step.operation() == Step.Operation.CELL);
  }

  /** Returns whether a tile may have this map. */
  public boolean fits(Tile tile) {
    if (tile.type() == TileType.GRID) {
      return scale instanceof WholeScale && steps.isEmpty();
    }
    return !usesCell() || hasCellsAndVectors(tile);
  }

  /** Returns whether a tile has what {@link Step#CELL} needs. */
  public static boolean hasCellsAndVectors(Tile tile) {
    for (int frame = 0; frame < tile.frames(); frame++) {
      if (tile.cell(frame).isEmpty()) {
        return false;
      }
    }
    return tile.components() == 3;
  }

  /** Turns numbers of one frame into values, in place. */
  public void applySteps(double[] numbers, int count, Tile tile, int frame) {
    for (int i = 0; i < steps.size(); i++) {
      steps.get(i).apply(numbers, count, tile, frame);
    }
  }

  /** Turns values of one frame into nearly their numbers, in place. */
  public void undoSteps(double[] values, int count, Tile tile, int frame) {
    for (int i = steps.size() - 1; i >= 0; i--) {
      steps.get(i).undo(values, count, tile, frame);
    }
  }
}
