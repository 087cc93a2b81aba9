package org.tarn.standard.molecular;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;

import java.io.UncheckedIOException;
import java.nio.ByteBuffer;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.tarn.codec.DamagedPayloadException;
import org.tarn.codec.Model;
import org.tarn.codec.Segment;
import org.tarn.codec.Tile;
import org.tarn.standard.molecular.fitting.Effort;

/** Encodes runs as the writer does, and checks that every tile comes back. */
final class Packer {
  final MolecularEncoder encoder = new MolecularEncoder(Effort.of(2));
  final Set<ByteBuffer> models = new HashSet<>();
  List<Segment> segments = List.of();

  /** Returns a run's bits per atom and frame, with the models that are new. */
  double bits(Tile run) {
    segments = encoder.plan(run);
    long bytes = 0;
    for (Segment segment : segments) {
      Model model = segment.model();
      bytes += check(run.copyOfAtoms(segment.firstAtom(), segment.atoms()), model).length;
      if (model != null && models.add(ByteBuffer.wrap(model.bytes()))) {
        bytes += model.bytes().length;
      }
    }
    return 8.0 * bytes / run.frames() / run.atoms();
  }

  /** Returns a tile's payload. */
  byte[] check(Tile tile, Model model) {
    byte[] payload = encoder.encode(tile, model);
    Tile back = tile.copyOfAtoms(0, tile.atoms());
    Arrays.fill(back.ints(), 1234567);
    MolecularCodec codec = new MolecularCodec();
    try {
      Model parsed = model == null ? null : codec.readModel(ByteBuffer.wrap(model.bytes()));
      codec.decode(ByteBuffer.wrap(payload), parsed, back);
    } catch (DamagedPayloadException e) {
      throw new UncheckedIOException(e);
    }
    assertArrayEquals(tile.ints(), back.ints());
    return payload;
  }
}
