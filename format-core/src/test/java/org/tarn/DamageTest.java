package org.tarn;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.tarn.Fixtures.READING;
import static org.tarn.Fixtures.WRITING;
import static org.tarn.Fixtures.spell;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.util.Arrays;
import java.util.List;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.tarn.data.Frame;
import org.tarn.data.FrameSource;
import org.tarn.data.Selection;
import org.tarn.io.ByteSource;
import org.tarn.io.TarnException;

/** A small archive, cut at every byte and with every byte changed. */
class DamageTest {
  private static final List<Frame> FRAMES = Fixtures.frames(0, 7, 2);
  private static final List<String> EXPECTED = spell(FRAMES);
  private static byte[] archive;

  @BeforeAll
  static void pack() throws IOException {
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    try (TarnWriter writer =
        TarnWriter.create(bytes, WRITING.withFramesPerSet(3).withTopology(Fixtures.argon(2)))) {
      writer.attach("note", 5, new ByteArrayInputStream(new byte[5]));
      for (Frame frame : FRAMES) {
        writer.write(frame);
      }
    }
    archive = bytes.toByteArray();
  }

  @Test
  void everyCutGivesAGrowingPrefixOfTheFrames() throws IOException {
    long frames = 0;
    for (int length = 0; length < archive.length; length++) {
      byte[] cut = Arrays.copyOf(archive, length);
      assertNothingWrongIsRead(cut);
      if (length >= 8) {
        try (TarnReader reader = Fixtures.open(cut)) {
          assertFalse(reader.isClosedCleanly());
          assertTrue(reader.frameCount() >= frames);
          frames = reader.frameCount();
          assertEquals(EXPECTED.subList(0, (int) frames), spell(reader.frames()));
          assertEquals(frames, recover(cut).frames());
          if (reader.tailDamage().isPresent()) {
            assertThrows(TarnException.class, () -> Fixtures.verify(cut));
          } else {
            assertFalse(Fixtures.verify(cut).closedCleanly());
          }
        }
      }
    }
    assertEquals(FRAMES.size(), frames);
  }

  @Test
  void everyChangedByteIsNoticedAndCostsAtMostItsOwnPart() throws IOException {
    for (int at = 0; at < archive.length; at++) {
      for (int flip : new int[] {0x01, 0x80}) {
        byte[] changed = archive.clone();
        changed[at] = (byte) (changed[at] ^ flip);
        assertThrows(TarnException.class, () -> Fixtures.verify(changed), "byte " + at);
        assertNothingWrongIsRead(changed);
        Recovery recovery = recover(changed);
        long lost = recovery.lostFrames().stream().mapToLong(r -> r.end() - r.start()).sum();
        assertEquals(FRAMES.size(), recovery.frames() + lost, "byte " + at);
        assertFalse(recovery.endIsUnknown(), "byte " + at);
      }
    }
  }

  @Test
  void aFullDiskGivesAnErrorAndAReadablePrefix() throws IOException {
    for (int threads = 1; threads <= 2; threads++) {
      ByteArrayOutputStream disk = new ByteArrayOutputStream();
      OutputStream limited =
          new OutputStream() {
            @Override
            public void write(int value) throws IOException {
              if (disk.size() == 5000) {
                throw new IOException("No space left on device");
              }
              disk.write(value);
            }

            @Override
            public void write(byte[] bytes, int offset, int length) throws IOException {
              for (int i = 0; i < length; i++) {
                write(bytes[offset + i]);
              }
            }
          };
      WriterOptions options = WRITING.withFramesPerSet(3).withThreads(threads);
      assertThrows(
          IOException.class,
          () -> {
            try (TarnWriter writer = TarnWriter.create(limited, options)) {
              for (Frame frame : Fixtures.frames(0, 100, 2)) {
                writer.write(frame);
              }
            }
          });
      List<String> kept = spell(disk.toByteArray());
      assertTrue(kept.size() >= 15, kept.size() + " frames");
      assertEquals(spell(Fixtures.frames(0, kept.size(), 2)), kept);
    }
  }

  private static Recovery recover(byte[] damaged) throws IOException {
    ByteArrayOutputStream good = new ByteArrayOutputStream();
    Recovery recovery = Archives.recover(ByteSource.of(damaged), good, done -> {});
    assertEquals(recovery.frames(), Fixtures.verify(good.toByteArray()).frames());
    assertTrue(EXPECTED.containsAll(spell(good.toByteArray())));
    return recovery;
  }

  /** Only a typed error may stop a reader, and what it gives before that has to be right. */
  private static void assertNothingWrongIsRead(byte[] damaged) throws IOException {
    try (TarnReader reader = Fixtures.open(damaged)) {
      assertTrue(reader.frameCount() == FRAMES.size() || !reader.isClosedCleanly());
      assertRightUntilError(reader.frames());
      reader.topology().ifPresent(topology -> assertEquals(Fixtures.argon(2), topology));
    } catch (TarnException expected) {
      assertTrue(expected.getMessage().startsWith("archive in memory: "));
    }
    try {
      assertRightUntilError(
          TarnStreamReader.open(new ByteArrayInputStream(damaged), "-", Selection.ALL, READING));
    } catch (TarnException expected) {
      assertTrue(expected.getMessage().startsWith("-: "));
    }
  }

  private static void assertRightUntilError(FrameSource frames) throws IOException {
    int ordinal = 0;
    for (Frame frame = new Frame(); frames.next(frame); ordinal++) {
      assertEquals(EXPECTED.get(ordinal), spell(frame));
    }
  }
}
