package org.tarn.cli;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.tarn.cli.Fixtures.contents;
import static org.tarn.cli.Fixtures.flip;
import static org.tarn.cli.Fixtures.pack;
import static org.tarn.cli.Fixtures.steps;
import static org.tarn.cli.Fixtures.write;
import static org.tarn.cli.Run.tarn;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Locale;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.tarn.TarnWriter;

/** The commands info, verify, codecs and recover. */
class InspectTest {
  @TempDir Path folder;
  private Path archive;

  @BeforeEach
  void packTenFrames() throws IOException {
    archive =
        pack(
            write(folder.resolve("in.trr"), 1, steps(10)),
            "--frames-per-set",
            2,
            "--precision",
            "0.01A",
            "--codec",
            "velocities=raw",
            "--meta",
            "note=\033[2J\u009b\u202e\u00e4\n");
  }

  @Test
  void infoAccountsForEveryByte() throws IOException {
    JsonNode info = new ObjectMapper().readTree(tarn("info", archive, "--json").exits(0).out());
    assertEquals(10, info.get("frames").asInt());
    assertEquals(Fixtures.ATOMS, info.get("atoms").asInt());
    assertEquals(9, info.get("max_step").asInt());
    assertEquals("bound", info.at("/losses/0/promise").asText());
    assertEquals(0.0005, info.at("/losses/0/amount").asDouble(), 1e-5);
    assertEquals("\033[2J\u009b\u202e\u00e4\n", info.at("/user/note").asText());
    long bytes = info.get("other_bytes").asLong();
    for (JsonNode channel : info.get("channels")) {
      bytes += channel.get("bytes").asLong();
      if (channel.get("name").asText().equals("velocities")) {
        assertEquals("raw", channel.at("/codecs/0/name").asText());
        assertEquals(10 * Fixtures.ATOMS * 12, channel.at("/codecs/0/raw_bytes").asInt());
      }
    }
    assertEquals(Files.size(archive), bytes);
  }

  @Test
  void textIsFreeOfControlCharactersAndOfTheLocale() {
    String plain =
        tarn("info", archive)
            .exits(0)
            .prints("note=\\u001b[2J\\u009b\\u202e\u00e4\\u000a", "0 to 0.9 ps")
            .out();
    Locale before = Locale.getDefault();
    try {
      Locale.setDefault(Locale.forLanguageTag("tr-TR"));
      assertEquals(plain, tarn("info", archive).out());
    } finally {
      Locale.setDefault(before);
    }
    tarn("info", "no\033such").exits(1, "no\\u001bsuch");
  }

  @Test
  void codecsListsIdsAndParameters() throws IOException {
    JsonNode codecs = new ObjectMapper().readTree(tarn("codecs", "--json").exits(0).out());
    assertEquals("zstd", codecs.at("/2/name").asText());
    assertEquals(2, codecs.at("/2/id").asInt());
    assertEquals("level", codecs.at("/2/parameters/0/name").asText());
    tarn("codecs").exits(0).prints("molecular", "level=");
  }

  @Test
  void anUnfinishedArchiveOpensWithAWarningAndDoesNotPassVerify() throws IOException {
    Path live = folder.resolve("live.tarn");
    try (TarnWriter writer = TarnWriter.create(live)) {
      writer.write(Fixtures.frame(Fixtures.ATOMS, 0, 1));
      writer.flush();
      tarn("info", live).exits(0, "unfinished after 1 frame");
      tarn("unpack", live, "-o", folder.resolve("a.trr")).exits(0, "unfinished");
      tarn("verify", live).exits(3, "unfinished");
    }
    tarn("verify", live).exits(0).prints("OK, 1 frame");
  }

  @Test
  void recoverListsWhatVerifyFindsDamaged() throws IOException {
    Path good = folder.resolve("good.tarn");
    tarn("recover", archive, "-o", good).exits(0).prints("10 frames recovered, nothing lost");
    byte[] bytes = Files.readAllBytes(archive);
    // The velocities are stored raw, so those of frame 4 can be found.
    float[] velocities = Fixtures.frame(Fixtures.ATOMS, 4, 1).positions();
    ByteBuffer words = ByteBuffer.wrap(bytes).order(ByteOrder.LITTLE_ENDIAN);
    int place = 0;
    while (words.getFloat(place) != velocities[7] || words.getFloat(place + 4) != velocities[8]) {
      place++;
    }
    flip(archive, place);
    byte[] damaged = Files.readAllBytes(archive);
    tarn("verify", archive).exits(1, "corrupt at byte");
    tarn("recover", archive, "-o", good, "--force")
        .exits(3)
        .prints("lost frames 4-5", "8 frames recovered");
    assertEquals("0:1 1:1 2:1 3:1 6:1 7:1 8:1 9:1", contents(good));
    assertArrayEquals(damaged, Files.readAllBytes(archive));
  }
}
