package org.tarn.papers.waterdimer;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.Arrays;
import java.util.List;
import java.util.OptionalDouble;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.tarn.codec.Codec;
import org.tarn.codec.EncoderSettings;
import org.tarn.codec.Tile;
import org.tarn.coding.box.BoxModel;
import org.tarn.coding.box.BoxQuantiser;
import org.tarn.data.Channel;
import org.tarn.data.Topology;
import org.tarn.papers.internal.box.BoxContract;
import org.tarn.papers.internal.box.Packed;
import org.tarn.papers.internal.box.Runs;
import org.tarn.papers.internal.tree.RootedTree;

class WaterDimerCodecTest extends BoxContract {
  private static final int MOLECULES = 300;

  @Override
  protected Codec codec() {
    return new WaterDimerCodec();
  }

  @Override
  protected List<String> parameters() {
    return List.of(
        "", "others=plain,direction=away,permutation=optimal,bits=30", "permutation=null,bits=9");
  }

  /** A chain of ideal dimers along x, each as H, O, H, whose second hydrogens alternate. */
  private static Tile chain(double nanometre) {
    return Runs.of(
        2,
        3 * MOLECULES,
        (frame, atom, axis) -> {
          int molecule = atom / 3;
          double[][] sites = {
            {0.0957, 0, 0}, {0, 0, 0}, {-0.024, 0.0927 * (molecule % 2 * 2 - 1), 0}
          };
          return nanometre * (sites[atom % 3][axis] + (axis == 0 ? 0.2976 * molecule : 0));
        });
  }

  private static Topology.Group group(int copies, String... names) {
    OptionalDouble unknown = OptionalDouble.empty();
    List<Topology.Atom> atoms =
        Stream.of(names).map(name -> new Topology.Atom(name, "", "", unknown, unknown)).toList();
    Topology.Chain chain =
        new Topology.Chain("", "", List.of(new Topology.Residue("", 1, "", atoms)));
    return new Topology.Group(new Topology.Molecule("", List.of(chain), List.of()), copies, 0, 1);
  }

  private EncoderSettings inUnit(String unit) {
    return EncoderSettings.of(codec(), Channel.positions(unit), "");
  }

  @Test
  void aHydrogenBondContinuesTheBond() {
    Tile chain = chain(1);
    Codec codec = codec();
    EncoderSettings settings = inUnit("nm").withMaxError(0.0001);
    BoxModel boxes = (BoxModel) codec.newEncoder(settings).plan(chain).get(0).model();
    int[] sites = {1000, 0, 0, 1479, 0, 0, 1000, 479, 0};
    int[] expected = new int[3];
    new DimerModel(boxes, 0.2976).predict(0, sites, 0, 2, expected);
    assertEquals(1000, expected[0]);
    assertEquals(0.2976, expected[1] * boxes.step(0, 1), 0.0001);
    new DimerModel(boxes, -0.2976).predict(0, sites, 0, 1, expected);
    assertEquals(-0.2976, (expected[0] - 1000) * boxes.step(0, 0), 0.0001);
  }

  @Test
  void everyMoleculeOfAChainHangsOnAHydrogenOfTheOneBefore() {
    Tile chain = chain(1);
    BoxModel boxes = new BoxQuantiser(inUnit("nm").withMaxError(0.0001)).fit(chain);
    int[] bins = new int[9 * MOLECULES];
    assertTrue(BoxQuantiser.quantise(chain, 0, boxes, bins));
    int[] water = new WaterFinder(inUnit("nm")).find(chain).atoms;
    int[] sites =
        IntStream.range(0, bins.length).map(i -> bins[3 * water[i / 3] + i % 3]).toArray();
    BondCosts costs = new BondCosts(new DimerModel(boxes, 0.2976), boxes, 0, sites, 0.3);
    RootedTree tree = costs.grow();
    for (int molecule = 1; molecule < MOLECULES; molecule++) {
      assertEquals(molecule - 1, tree.parent(molecule));
      assertEquals(1, costs.predictor(molecule - 1, molecule));
    }
  }

  @ParameterizedTest
  @CsvSource({"nm, 1", "angstrom, 10", "pm, 1000", "unknown, 1", "unknown, 10"})
  void findsWaterByItsShape(String unit, double nanometre) {
    WaterFinder.Water water = new WaterFinder(inUnit(unit)).find(chain(nanometre));
    assertEquals(3 * MOLECULES, water.atoms.length);
    assertArrayEquals(new int[] {1, 0, 2, 4, 3, 5}, Arrays.copyOf(water.atoms, 6));
    assertEquals(nanometre / 10, water.angstrom, 1e-9);
  }

  @Test
  void findsWaterInTheTopologyWithinTheTile() {
    Topology system =
        new Topology(
            List.of(
                group(1, "C", "O", "H1", "H2"),
                group(3, "OW", "HW1", "HW2", "MW"),
                group(2, "1H", "2H", "OH2")));
    WaterFinder finder = new WaterFinder(inUnit("nm").withTopology(system));
    int[] water = finder.find(Runs.gas(1, 16).withFirstAtom(5)).atoms;
    assertArrayEquals(new int[] {3, 4, 5, 7, 8, 9, 13, 11, 12}, water);
  }

  @Test
  void aTopologyGivesTheScaleOfAnUnknownUnit() {
    Topology system = new Topology(List.of(group(MOLECULES, "H1", "O", "H2")));
    WaterFinder finder = new WaterFinder(inUnit("unknown").withTopology(system));
    assertEquals(0.7, finder.find(chain(7)).angstrom, 0.001);
  }

  @Test
  void otherAtomsGainFromDelta() {
    Tile still = Runs.of(20, 100, (frame, atom, axis) -> atom * (axis + 1));
    assertEquals(36, Packed.of("water-dimer:others=plain", still).bitsPerAtom(), 0.1);
    assertEquals(36.0 / 20, Packed.of("water-dimer", still).bitsPerAtom(), 0.2);
  }
}
