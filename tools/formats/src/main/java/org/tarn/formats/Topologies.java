package org.tarn.formats;

import java.io.EOFException;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Path;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.tarn.data.AtomRanges;
import org.tarn.data.Frame;
import org.tarn.data.FrameSource;
import org.tarn.data.Topology;
import org.tarn.formats.internal.ByteInput;
import org.tarn.formats.internal.Format;
import org.tarn.formats.internal.ReadContext;
import org.tarn.formats.internal.amber.PrmtopReader;
import org.tarn.formats.internal.gro.GroFormat;
import org.tarn.formats.internal.pdb.PdbFormat;
import org.tarn.formats.internal.topology.AtomExpression;
import org.tarn.formats.internal.topology.PsfReader;
import org.tarn.formats.internal.topology.TopologyCutter;

/** Reads molecule systems, and selects atoms from them. */
public final class Topologies {
  private static final int HEAD_BYTES = 1 << 16;

  private Topologies() {}

  /**
   * Reads a PDB, GRO, PSF, Amber prmtop or MDTraj HDF5 file, which may be compressed. The format is
   * found from the content. Consecutive like molecules become one group.
   *
   * @throws FormatException if the file has another format, or is damaged or cut off
   */
  public static Topology read(Path file) throws IOException {
    return readFile(file).topology();
  }

  /**
   * Reads a stream as {@link #read(Path)} reads a file, and closes it.
   *
   * @param name what messages call it
   */
  public static Topology read(InputStream stream, String name) throws IOException {
    return readFile(stream, name).topology();
  }

  /** Reads a file as {@link #read(Path)} does, with its cell. */
  public static TopologyFile readFile(Path file) throws IOException {
    return read(Input.open(file), file.toString());
  }

  /** Reads a stream as {@link #read(InputStream, String)} does, with its cell. */
  public static TopologyFile readFile(InputStream stream, String name) throws IOException {
    return read(Input.open(stream, name), name);
  }

  private static TopologyFile read(Input input, String name) throws IOException {
    try (input) {
      ByteInput content = new ByteInput(input.stream());
      ReadContext context = new ReadContext(name, content, ImportOptions.DEFAULT);
      context.setFile(input.plainFile());
      try {
        return read(context, content.peek(HEAD_BYTES));
      } catch (EOFException e) {
        String detail = e.getMessage() == null ? "" : " (" + e.getMessage() + ")";
        throw new FormatException(
            context.name(), "the topology is cut off at byte " + content.bytesSeen() + detail);
      } catch (OutOfMemoryError e) {
        throw context.errorOfSize("the topology");
      }
    }
  }

  private static TopologyFile read(ReadContext context, byte[] head) throws IOException {
    if (PsfReader.recognises(head)) {
      return new TopologyFile(PsfReader.read(context), Optional.empty());
    }
    if (PrmtopReader.recognises(head)) {
      return PrmtopReader.read(context);
    }
    Format format =
        Stream.of(new Hdf5Format(), new GroFormat(), new PdbFormat())
            .filter(candidate -> candidate.recognises(head))
            .findFirst()
            .orElse(null);
    if (format == null) {
      ForeignFormats.refuseBySignature(context.name(), head);
      ForeignFormats.refuseByText(context.name(), head);
      throw new FormatException(
          context.name(),
          head.length == 0
              ? "the file is empty"
              : "a topology must be a PDB, GRO, PSF or prmtop file");
    }
    Frame first = new Frame();
    try (FrameSource frames = format.read(context)) {
      boolean more = frames.next(first) && format instanceof PdbFormat;
      // The bonds of a PDB file follow its last model.
      for (Frame frame = new Frame(); more; more = frames.next(frame)) {
        context.countFrame();
      }
    }
    if (format instanceof Hdf5Format && context.topology().isEmpty()) {
      throw new FormatException(context.name(), "of HDF5 files, only MDTraj's have a topology");
    }
    return new TopologyFile(context.topology().orElseThrow(EOFException::new), first.cell());
  }

  /** Returns the topology of some atoms, with the bonds among them. Residues keep their numbers. */
  public static Topology cut(Topology topology, AtomRanges atoms) {
    return TopologyCutter.cut(topology, atoms);
  }

  /**
   * Returns the atoms that an expression names. It is a list, with commas between its items, of
   * zero-based indices, ranges such as {@code 0-1230}, {@code protein}, {@code backbone}, {@code
   * water}, residue names and atom names. A bare name is a residue's if one has it; {@code name CA}
   * and {@code resname CA} say which is meant. A leading {@code not} selects every atom that the
   * list does not.
   *
   * @param topology the molecule system; may be null if the expression has only indices
   * @throws IllegalArgumentException with a sentence for the user, if an item is malformed, matches
   *     no atom or needs a topology where there is none
   */
  public static AtomRanges select(String expression, @Nullable Topology topology) {
    return AtomExpression.resolve(expression, topology);
  }
}
