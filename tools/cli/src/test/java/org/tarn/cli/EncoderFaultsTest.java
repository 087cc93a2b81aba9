package org.tarn.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.atomic.AtomicLong;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.tarn.codec.Codec;
import org.tarn.codec.Codecs;
import org.tarn.codec.DamagedPayloadException;
import org.tarn.codec.Encoder;
import org.tarn.codec.EncoderSettings;
import org.tarn.codec.Model;
import org.tarn.codec.Tile;
import org.tarn.codec.TileType;

/** Values that an encoder might get wrong, and a plugin that does. */
public class EncoderFaultsTest {
  @TempDir Path folder;

  @Test
  void aMoleculeBrokenWithoutACellComesBackEvenWithoutTheCheck() throws IOException {
    Path source =
        Run.ROOT.resolve("tools/cli/src/test/resources/loss/molecule-broken-without-cell.xtc");
    Path archive = folder.resolve("a.tarn");
    Path back = folder.resolve("back.xtc");
    Run.tarn("pack", source, "-o", archive, "--no-check").exits(0);
    Run.tarn("unpack", archive, "-o", back).exits(0);
    assertEquals(-1, Files.mismatch(source, back));
    assertTrue(Files.size(archive) < 0.55 * Files.size(source), "a tile fell to bit packing");
    assertFalse(
        Run.tarn("pack", source, "-o", archive, "--force").exits(0).err().contains("check"));
  }

  @Test
  void aPluginThatSlipsGivesACorrectArchiveAndAWarning() throws Exception {
    Path archive = folder.resolve("a.tarn");
    Path back = folder.resolve("back.xtc");
    String output =
        withPlugin("pack", Run.EXAMPLE, "-o", archive, "--codec", "slipping", "--threads", 2);
    assertTrue(
        output.contains("warning: the slipping codec failed the check on positions"), output);
    withPlugin("unpack", archive, "-o", back);
    assertEquals(-1, Files.mismatch(Run.EXAMPLE, back));
  }

  /** Codecs are loaded once, so a plugin needs a process of its own. */
  private String withPlugin(Object... arguments) throws Exception {
    Path jar = folder.resolve("plugin.jar");
    try (ZipOutputStream zip = new ZipOutputStream(Files.newOutputStream(jar))) {
      zip.putNextEntry(new ZipEntry("META-INF/services/" + Codec.class.getName()));
      zip.write(SlippingCodec.class.getName().getBytes(UTF_8));
    }
    List<String> command = new ArrayList<>();
    command.add(Path.of(System.getProperty("java.home"), "bin", "java").toString());
    command.addAll(List.of("-XX:TieredStopAtLevel=1", "-Dtarn.plugins=" + jar));
    command.addAll(List.of("-cp", System.getProperty("java.class.path"), Tarn.class.getName()));
    for (Object argument : arguments) {
      command.add(argument.toString());
    }
    Process process = new ProcessBuilder(command).redirectErrorStream(true).start();
    String output = new String(process.getInputStream().readAllBytes(), UTF_8);
    assertEquals(0, process.waitFor(), output);
    return output;
  }

  /** Stores raw values, of which one in a million is wrong. */
  public static final class SlippingCodec implements Codec {
    private static final Codec RAW = Codecs.of(List.of()).named("raw");

    @Override
    public int id() {
      return 40_004;
    }

    @Override
    public String name() {
      return "slipping";
    }

    @Override
    public String description() {
      return "Gets one value in a million wrong.";
    }

    @Override
    public boolean accepts(TileType type) {
      return type == TileType.GRID;
    }

    @Override
    public Encoder newEncoder(EncoderSettings settings) {
      AtomicLong seen = new AtomicLong(700_000);
      return (tile, model) -> {
        byte[] payload = RAW.newEncoder(settings).encode(tile, null);
        for (int i = 0; i < tile.length(); i++) {
          if (seen.incrementAndGet() % 1_000_000 == 0) {
            payload[Integer.BYTES * i] ^= 1;
          }
        }
        return payload;
      };
    }

    @Override
    public void decode(ByteBuffer payload, Model model, Tile tile) throws DamagedPayloadException {
      RAW.decode(payload, null, tile);
    }
  }
}
