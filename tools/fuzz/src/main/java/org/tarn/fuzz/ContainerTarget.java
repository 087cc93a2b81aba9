package org.tarn.fuzz;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.util.Arrays;
import org.tarn.Archives;
import org.tarn.Attachment;
import org.tarn.ReaderOptions;
import org.tarn.Repair;
import org.tarn.TarnReader;
import org.tarn.TarnStreamReader;
import org.tarn.TarnWriter;
import org.tarn.WriterOptions;
import org.tarn.data.AtomRanges;
import org.tarn.data.Channel;
import org.tarn.data.ElementType;
import org.tarn.data.Frame;
import org.tarn.data.FrameSource;
import org.tarn.data.Selection;
import org.tarn.data.Topology;
import org.tarn.data.Values;
import org.tarn.io.ByteSource;
import org.tarn.io.TarnException;

/** Gives an archive to everything that reads one. Only a {@link TarnException} may come out. */
public final class ContainerTarget {
  /** A few valid bytes can stand for millions of frames. Reading them all is slow, but no hang. */
  private static final int MOST_FRAMES = 20;

  private static final Selection PART =
      Selection.ALL.withAtoms(AtomRanges.parse("1,3-6")).withChannels(Channel.POSITIONS, "names");

  private interface Use {
    void run() throws IOException;
  }

  private ContainerTarget() {}

  /** Runs one input: an archive, and then a byte that says how to damage it after repair. */
  public static void fuzzerTestOneInput(byte[] input) throws IOException {
    if (input.length == 0) {
      return;
    }
    byte[] archive = Arrays.copyOf(input, input.length - 1);
    BlockRepair.repair(archive);
    byte[] damaged = damage(archive, input[input.length - 1]);
    allowTyped(() -> seek(damaged));
    allowTyped(() -> stream(damaged));
    allowTyped(() -> Archives.verify(ByteSource.of(damaged), ReaderOptions.DEFAULT, done -> {}));
    allowTyped(() -> recover(damaged));
  }

  /** Half of all values leave the archive whole. The others cut it, or flip one of its bytes. */
  private static byte[] damage(byte[] archive, byte how) {
    if (how >= 0 || archive.length == 0) {
      return archive;
    }
    int place = (how & 0x3F) * archive.length / 64;
    archive[place] ^= 1;
    return (how & 0x40) == 0 ? archive : Arrays.copyOf(archive, place);
  }

  private static void seek(byte[] archive) throws IOException {
    try (TarnReader reader = TarnReader.open(ByteSource.of(archive))) {
      describe(reader);
      long count = reader.frameCount();
      allowTyped(() -> drain(reader.frames()));
      if (count > 0) {
        allowTyped(() -> drain(reader.frames(count - 1, -1, -2, PART)));
        allowTyped(() -> reader.read(count / 2, PART, new Frame()));
        allowTyped(() -> readFloats(reader, reader.read(count - 1)));
      }
      allowTyped(() -> copy(reader));
    }
  }

  private static void describe(TarnReader reader) throws IOException {
    reader.channels();
    reader.metadata();
    reader.timeUnit();
    reader.isClosedCleanly();
    reader.tailDamage();
    allowTyped(() -> reader.topology().ifPresent(Topology::atomCount));
    allowTyped(reader::usage);
    allowTyped(reader::frameSets);
    allowTyped(() -> reader.frameSetsBetween(0.1, 2));
    allowTyped(() -> reader.frameSetsBetweenSteps(10, 500));
    allowTyped(() -> reader.findStep(200));
    allowTyped(() -> reader.findTime(0.5));
    for (Attachment attachment : reader.attachments()) {
      allowTyped(() -> reader.extract(attachment, OutputStream.nullOutputStream()));
    }
  }

  private static void readFloats(TarnReader reader, Frame frame) throws IOException {
    for (Values values : frame.values()) {
      if (values.channel().type() != ElementType.TEXT && values.length() < 1 << 16) {
        reader.read(frame.ordinal(), values.channel().name(), new float[values.length()]);
      }
    }
  }

  private static void copy(TarnReader reader) throws IOException {
    ByteArrayOutputStream copy = new ByteArrayOutputStream();
    TarnWriter writer = TarnWriter.create(copy, WriterOptions.DEFAULT);
    try (writer) {
      writer.copyFrom(reader);
    }
    requireOpens(copy, writer.frameCount(), true);
  }

  private static void stream(byte[] archive) throws IOException {
    try (TarnStreamReader reader = TarnStreamReader.open(new ByteArrayInputStream(archive))) {
      allowTyped(reader::topology);
      drain(reader);
      reader.channels();
      reader.metadata();
      reader.attachments();
      reader.isClosedCleanly();
    }
  }

  private static void recover(byte[] archive) throws IOException {
    ByteArrayOutputStream good = new ByteArrayOutputStream();
    Repair repair = Archives.repair(ByteSource.of(archive), good, done -> {});
    requireOpens(good, repair.recovery().frames(), !repair.exact());
  }

  private static void requireOpens(ByteArrayOutputStream written, long frames, boolean closed) {
    try (TarnReader reader = TarnReader.open(ByteSource.of(written.toByteArray()))) {
      reader.usage();
      if ((closed && !reader.isClosedCleanly()) || reader.frameCount() != frames) {
        throw new AssertionError("the new archive does not hold the frames that were reported");
      }
    } catch (IOException e) {
      throw new AssertionError("the new archive does not open", e);
    }
  }

  private static void drain(FrameSource frames) throws IOException {
    try (frames) {
      Frame frame = new Frame();
      int left = MOST_FRAMES;
      while (left > 0 && frames.next(frame)) {
        left--;
      }
    }
  }

  private static void allowTyped(Use use) throws IOException {
    try {
      use.run();
    } catch (TarnException e) {
      // The reader shields its caller from these two causes, which are still bugs.
      if (e.getCause() instanceof RuntimeException cause
          && !(cause instanceof IllegalArgumentException)) {
        throw cause;
      }
      if (e.getCause() instanceof OutOfMemoryError cause) {
        throw cause;
      }
    }
  }
}
