package org.tarn.cli;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.tarn.cli.Run.tarn;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** What recover counts as a loss, and what it may replace. */
class RecoverTest {
  private static final int HEADER = 32;
  private static final int CONTENTS = 8;
  private static final int FOOTER = 9;
  private static final int RECIPE = 11;

  @TempDir Path folder;

  private record Block(int kind, int start, int end) {}

  private static List<Block> blocks(byte[] archive, int kind) {
    ByteBuffer bytes = ByteBuffer.wrap(archive).order(ByteOrder.LITTLE_ENDIAN);
    List<Block> blocks = new ArrayList<>();
    for (int at = 8; at < archive.length; at += HEADER + bytes.getInt(at + 16)) {
      blocks.add(new Block(archive[at + 4], at, at + HEADER + bytes.getInt(at + 16)));
    }
    return blocks.stream().filter(block -> block.kind() == kind).toList();
  }

  private Path pack(String name, Object... options) throws IOException {
    return Fixtures.pack(Fixtures.write(folder.resolve(name), 1, 0, 1, 2), options);
  }

  /** Recovers from a file and from a pipe, to a file and to a pipe. */
  private void assertRecovers(byte[] damaged, int code, String line) throws IOException {
    Path bad = Files.write(folder.resolve("bad.tarn"), damaged);
    Path out = folder.resolve("out.tarn");
    tarn("recover", bad, "-o", out, "--force").exits(code).prints(line);
    tarn("recover", bad, "-o", "-").exits(code, line);
    Run.withInput(damaged, "recover", "-", "-o", out, "--force").exits(code).prints(line);
  }

  @ParameterizedTest
  @ValueSource(strings = {"md.dcd", "md.gro", "md.xtc"})
  void aSourceIsLostWithAllItsRecipeBlocks(String name) throws IOException {
    byte[] bytes = Files.readAllBytes(pack(name));
    blocks(bytes, RECIPE).forEach(block -> bytes[block.start()] = 0);
    assertRecovers(bytes, 3, "lost the recipe of " + name);
  }

  @Test
  void aSourceIsLostWithAnyRecipeBlockThatIsErasedOrCutOut() throws IOException {
    byte[] whole = Files.readAllBytes(pack("md.dcd"));
    for (Block block : blocks(whole, RECIPE)) {
      byte[] erased = whole.clone();
      Arrays.fill(erased, block.start(), block.end(), (byte) 0);
      assertRecovers(erased, 3, "lost the recipe of md.dcd");
      byte[] shorter = Arrays.copyOf(whole, whole.length - (block.end() - block.start()));
      System.arraycopy(whole, block.end(), shorter, block.start(), whole.length - block.end());
      assertRecovers(shorter, 3, "lost the recipe of md.dcd");
    }
  }

  @ParameterizedTest
  @ValueSource(booleans = {false, true})
  void damageWhereNoRecipeLayIsNoLoss(boolean hasRecipes) throws IOException {
    byte[] whole = Files.readAllBytes(hasRecipes ? pack("a.dcd") : pack("b.dcd", "--no-restore"));
    for (int at :
        List.of(0, blocks(whole, CONTENTS).get(0).start(), blocks(whole, FOOTER).get(0).start())) {
      byte[] damaged = whole.clone();
      damaged[at] = 0;
      assertRecovers(damaged, 0, "nothing lost");
    }
  }

  @Test
  void theExactRepairOfAnUnfinishedArchiveReplacesAFile() throws IOException {
    Path archive = pack("md.trr");
    Fixtures.cut(archive, blocks(Files.readAllBytes(archive), CONTENTS).get(0).start());
    tarn("protect", archive).exits(3, "unfinished");
    Path bad = Files.copy(archive, folder.resolve("bad.tarn"));
    Fixtures.flip(bad, 100);
    Path out = pack("other.trr");
    tarn("recover", bad, "-o", out, "--force").exits(0).prints("byte for byte");
    assertEquals(-1, Files.mismatch(archive, out));
  }
}
