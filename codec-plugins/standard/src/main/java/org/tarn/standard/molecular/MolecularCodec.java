package org.tarn.standard.molecular;

import java.nio.ByteBuffer;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.tarn.codec.Codec;
import org.tarn.codec.DamagedPayloadException;
import org.tarn.codec.Decoding;
import org.tarn.codec.Encoder;
import org.tarn.codec.EncoderSettings;
import org.tarn.codec.Model;
import org.tarn.codec.Parameter;
import org.tarn.codec.Tile;
import org.tarn.codec.TileType;
import org.tarn.standard.internal.TwinDecoder;
import org.tarn.standard.molecular.fitting.Effort;
import org.tarn.standard.molecular.kernels.Kernels;

/**
 * Stores grid points exactly, predicting them from earlier frames and from bonds that it learns.
 * {@code spec/codecs/molecular.md} defines the bitstream, which is frozen.
 *
 * <h2>Principle</h2>
 *
 * <p>Between saved frames an atom moves by tens of grid steps, but a bond's length changes by a few
 * and a bond angle by little more. So the codec stores one atom of a molecule by its motion, and
 * the others by their <b>bonds</b>: the vector to each from an earlier atom, its parent. Earlier
 * bonds predict the next one, and only the integer residuals are entropy-coded. The encoder learns
 * all this from the coordinates; it needs no topology.
 *
 * <p>A <b>model</b> describes one molecule of {@code period} atoms, of which a tile holds some
 * <b>copies</b>: thousands for water, one for a protein. It has two <b>programs</b>, the <b>key</b>
 * program for a tile's first frame and the <b>steady</b> program for the others. A program has a
 * <b>rule</b> for each atom of the molecule. A <b>free</b> atom is predicted from its own past,
 * with the others of its <b>group</b>; a <b>bonded</b> atom from a sum of known bonds, a sphere or
 * a circle.
 *
 * <h2>Layout of a payload</h2>
 *
 * <pre>
 * mode 0   each value in a fixed number of bits, for data that no model helps
 * mode 1   images     the atoms that lie in another periodic image than predicted
 *          low bits   of wide residuals, as they are
 *          symbols    one ANS stream: frame by frame, free atoms first, then rule by rule
 * </pre>
 *
 * <h2>Words of the implementation</h2>
 *
 * <p>These say in what order the work is done, and leave no trace in the bytes.
 *
 * <ul>
 *   <li>A <b>lane</b> is one bond being worked on: an index into float arrays that a kernel goes
 *       through in one loop.
 *   <li>A <b>window</b> is some frames of some copies, whose bonds are held at once. Each rule has
 *       a lane for each copy in each frame. Water fills a window with copies, a protein with
 *       frames.
 *   <li>A <b>schedule</b> sorts a program's bonded rules by how long the chain of bonds is that
 *       they wait for, and then by their <b>form</b>: their kind, and which bonds they name.
 *   <li>A <b>batch</b> is the rules that a schedule puts side by side: they have one form, and none
 *       needs another. Their lanes go through the kernels together.
 *   <li>A window with only one or two lanes is decoded one bond at a time, by {@code ScalarBonds}.
 *   <li>A <b>region</b> is a range of atoms that are copies of one molecule. It has one model, and
 *       one or more tiles in each run of frames.
 * </ul>
 *
 * <h2>Packages</h2>
 *
 * <p>Each depends only on those before it: {@code model}; {@code kernels}, with the hot loops;
 * {@code decoding} and {@code encoding}; {@code fitting}, which learns models by trial encoding.
 * {@code vector} has the decoder's kernels again in {@code jdk.incubator.vector}; see {@link
 * Kernels}. Where the module {@code tarn-native} is installed, its C kernels decode and encode
 * whole tiles in their place; see {@link org.tarn.standard.internal.Accelerator}.
 *
 * <h2>Limits</h2>
 *
 * <p>A molecule has at most 65,536 atoms. Bonds are computed in floats, so their components must
 * stay below 2^22 grid steps once whole cell edges are taken away. Free atoms have no such limit.
 */
public final class MolecularCodec implements Codec {
  private final TwinDecoder decoder = new MolecularDecoder(id());

  @Override
  public int id() {
    return 5;
  }

  @Override
  public String name() {
    return "molecular";
  }

  @Override
  public String description() {
    return "Grid points predicted from earlier frames and learned bonds: the smallest.";
  }

  @Override
  public List<Parameter> parameters() {
    return List.of(new Parameter("effort", "2", "how hard to search for a model: 1, 2 or 3"));
  }

  @Override
  public boolean accepts(TileType type) {
    return type == TileType.GRID;
  }

  @Override
  public int priority(TileType type) {
    return accepts(type) ? 100 : 0;
  }

  @Override
  public Encoder newEncoder(EncoderSettings settings) {
    return new MolecularEncoder(Effort.of(settings.integer("effort", 1, 3)));
  }

  @Override
  public Model readModel(ByteBuffer bytes) throws DamagedPayloadException {
    return decoder.readModel(bytes);
  }

  @Override
  public void decode(ByteBuffer payload, @Nullable Model model, Tile tile)
      throws DamagedPayloadException {
    open(payload, model, tile).decodeTo(tile.framesNeeded());
  }

  @Override
  public Decoding open(ByteBuffer payload, @Nullable Model model, Tile tile)
      throws DamagedPayloadException {
    return decoder.open(payload, model, tile);
  }
}
