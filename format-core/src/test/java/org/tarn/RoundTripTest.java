package org.tarn;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.tarn.Fixtures.READING;
import static org.tarn.Fixtures.WRITING;
import static org.tarn.Fixtures.spell;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Random;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;
import org.tarn.data.Channel;
import org.tarn.data.ElementType;
import org.tarn.data.ErrorPromise;
import org.tarn.data.Frame;
import org.tarn.data.Grid;
import org.tarn.data.Metadata;
import org.tarn.data.Selection;
import org.tarn.data.UnitCell;
import org.tarn.data.Units;
import org.tarn.data.Values;

class RoundTripTest {
  @Property(tries = 150, seed = "20261218")
  void anyFramesComeBackThroughEveryReader(@ForAll long seed) throws IOException {
    Random random = new Random(seed);
    List<Frame> frames = randomFrames(random);
    WriterOptions options = WRITING.withFramesPerSet(1 + random.nextInt(9));
    byte[] archive = Fixtures.pack(frames, options);

    assertArrayEquals(archive, Fixtures.pack(frames, options.withThreads(3)));
    assertEquals(new Verification(frames.size(), archive.length, true), Fixtures.verify(archive));
    assertEquals(spell(frames), spell(archive));
    assertEquals(
        spell(frames),
        spell(
            TarnStreamReader.open(
                new ByteArrayInputStream(archive), "-", Selection.ALL, READING.withThreads(2))));
    try (TarnReader reader = Fixtures.open(archive)) {
      for (int i = 0; i < frames.size(); i++) {
        int ordinal = random.nextInt(frames.size());
        assertEquals(spell(frames.get(ordinal)), spell(reader.read(ordinal)));
      }
    }
  }

  private static List<Frame> randomFrames(Random random) {
    List<Frame> frames = new ArrayList<>();
    int atoms = 3;
    for (int left = random.nextInt(30); left > 0; left--) {
      atoms = random.nextInt(6) == 0 ? random.nextInt(5) : atoms;
      Frame frame = new Frame(atoms);
      if (random.nextBoolean()) {
        frame.setStep(random.nextLong() >> random.nextInt(64));
      }
      if (random.nextBoolean()) {
        frame.setTime(random.nextInt(9) == 0 ? Double.NaN : random.nextGaussian(), "fs");
      }
      if (random.nextBoolean()) {
        UnitCell cell = UnitCell.of(random.doubles(9).toArray(), Units.REDUCED);
        frame.setCell(cell.withOrigin(-0.0, 1, 2).withPeriodic(random.nextBoolean(), true, false));
      }
      for (ElementType type : ElementType.values()) {
        if (random.nextInt(4) > 0) {
          Channel channel =
              new Channel(type + "é", type, 2, Units.REDUCED, type != ElementType.I64, true);
          // Few seeds, so that frames often repeat their values.
          frame.put(
              randomValues(
                  channel, channel.variesByAtom() ? 2 * atoms : 2, new Random(random.nextInt(3))));
        }
      }
      frames.add(frame);
    }
    return frames;
  }

  private static Values randomValues(Channel channel, int length, Random random) {
    if (channel.type().isFloat() && random.nextInt(3) == 0) {
      return Values.onGrid(channel, random.ints(length).toArray(), new Grid(100));
    }
    float[] floats = new float[length];
    String[] strings = new String[length];
    for (int i = 0; i < length; i++) {
      floats[i] = Float.intBitsToFloat(random.nextInt() | (i == 0 ? 0x7FC00000 : 0));
      strings[i] = "Å😀".repeat(random.nextInt(3));
    }
    return Values.of(
        channel,
        switch (channel.type()) {
          case F32 -> floats;
          case F64 -> random.longs(length).mapToDouble(Double::longBitsToDouble).toArray();
          case I32 -> random.ints(length).toArray();
          case I64 -> random.longs(length).toArray();
          case TEXT -> strings;
        });
  }

  @Test
  void keepsMetadataTopologyAndAttachments() throws IOException {
    Metadata metadata =
        new Metadata(
            "simulator 3",
            List.of(
                new Metadata.Source("a.xtc", "xtc", "ab".repeat(32), Map.of("title", "\"run\"\n"))),
            List.of(
                new Metadata.Loss(
                    "positions", "sorted", ErrorPromise.rmse(0.1).withoutAtomOrder())),
            Map.of("temperature", "300 K"));
    byte[] input = new byte[2_500_000];
    new Random(1).nextBytes(input);
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    try (TarnWriter writer = TarnWriter.create(bytes, WRITING.withTopology(Fixtures.argon(4)))) {
      writer.attach("empty", 0, new ByteArrayInputStream(input));
      writer.write(Fixtures.frame(0, 4));
      writer.attach("run.tpr", input.length, new ByteArrayInputStream(input));
      writer.updateMetadata(old -> metadata);
    }

    assertTrue(Fixtures.verify(bytes.toByteArray()).closedCleanly());
    try (TarnReader reader = Fixtures.open(bytes.toByteArray())) {
      assertEquals(metadata, reader.metadata());
      assertEquals(Optional.of(Fixtures.argon(4)), reader.topology());
      assertEquals(List.of(Fixtures.POSITIONS, Fixtures.VELOCITIES), reader.channels());
      assertEquals(
          List.of(new Attachment("empty", 0), new Attachment("run.tpr", input.length)),
          reader.attachments());
      ByteArrayOutputStream extracted = new ByteArrayOutputStream();
      reader.extract(reader.attachments().get(1), extracted);
      assertArrayEquals(input, extracted.toByteArray());
    }
  }

  @Test
  void splitsTextThatIsTooLongForOneTile() throws IOException {
    Channel notes = Channel.perAtom("notes", ElementType.TEXT, 1, Units.NONE);
    List<Frame> frames = new ArrayList<>();
    for (String letter : List.of("a", "b")) {
      String[] texts = new String[5];
      Arrays.fill(texts, letter.repeat(1_000_000));
      frames.add(new Frame(5).put(notes, texts));
    }
    assertEquals(spell(frames), spell(Fixtures.pack(frames, WRITING)));
  }

  @Test
  void halvesARunWhoseTilesWouldBeTooLarge() throws IOException {
    int[] points = new int[3_000_000];
    List<Frame> frames = new ArrayList<>();
    for (int i = 0; i < 3; i++) {
      points[points.length - 1] = i;
      frames.add(
          new Frame(1_000_000).put(Values.onGrid(Fixtures.POSITIONS, points.clone(), new Grid(1))));
    }
    try (TarnReader reader = Fixtures.open(Fixtures.pack(frames, WRITING))) {
      assertEquals(4, reader.usage().shares().get(0).tiles());
      assertEquals(2f, reader.read(2).positions()[points.length - 1]);
    }
  }

  @Test
  void aRefusedFrameLeavesTheWriterUsable() throws IOException {
    Channel masses = Channel.perAtom("masses", ElementType.F32, 1, "Da").constant();
    Channel label = Channel.perFrame("label", ElementType.TEXT, 1, Units.NONE);
    Frame good = Fixtures.frame(1, 1).put(masses, new float[] {1});
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    try (TarnWriter writer = TarnWriter.create(bytes, WRITING.withTopology(Fixtures.argon(1)))) {
      Exception count =
          assertThrows(IllegalArgumentException.class, () -> writer.write(Fixtures.frame(0, 7)));
      assertEquals("the frame has 7 atoms, but the topology has 1", count.getMessage());
      writer.write(good);
      for (Frame bad :
          List.of(
              new Frame(1).setTime(1, "ns"),
              new Frame(1).setCell(UnitCell.orthorhombic(1, 1, 1, Units.ANGSTROM)),
              new Frame(1).put(Channel.positions(Units.ANGSTROM), new float[3]),
              new Frame(1).put(masses, new float[] {2}),
              new Frame(1).put(label, new String[] {"a\0b"}))) {
        assertThrows(IllegalArgumentException.class, () -> writer.write(bad));
      }
      writer.write(good);
      assertEquals(List.of(Fixtures.POSITIONS, masses), writer.channels());
    }
    assertEquals(spell(List.of(good, good)), spell(bytes.toByteArray()));
  }
}
