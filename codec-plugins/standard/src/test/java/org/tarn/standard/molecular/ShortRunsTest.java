package org.tarn.standard.molecular;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import org.junit.jupiter.api.Test;
import org.tarn.codec.Tile;

class ShortRunsTest {
  private static int framesPerRun(Tile frames) {
    Packer packer = new Packer();
    packer.encoder.plan(frames);
    return packer.encoder.framesPerRun(frames);
  }

  @Test
  void runsAreShortWhereAKeyFrameCostsLittle() throws IOException {
    Tile chain = new Scene().chains(1, 1500).frames(32);
    int frames = framesPerRun(chain);
    assertTrue(frames <= 8, frames + " frames");
    double uncut = new Packer().bits(chain) * chain.frames() * chain.atoms() / 8;
    int container = 2000;
    assertTrue(Archive.size(chain, 32) < 1.025 * uncut + container);
  }

  @Test
  void runsStayLongWhereFramesPredictEachOther() {
    assertEquals(128, framesPerRun(new Scene().swinging(200).frames(128)));
  }

  @Test
  void aTinySystemIsNotCut() {
    assertEquals(32, framesPerRun(new Scene().chains(1, 40).frames(32)));
  }

  @Test
  void shortSetsGetTheModelOfALongOne() {
    for (int frames : new int[] {1, 3, 4, 8}) {
      Scene scene = new Scene().chains(1, 300);
      Packer taught = new Packer();
      taught.bits(scene.frames(32));
      Packer packer = new Packer();
      for (int seen = 0; seen < 40; seen += frames) {
        packer.bits(scene.frames(frames));
      }
      int models = packer.models.size();
      double bits = 0;
      double best = 0;
      for (int seen = 0; seen < 48; seen += frames) {
        Tile run = scene.frames(frames);
        bits += packer.bits(run);
        best += taught.bits(run);
      }
      assertTrue(bits < 1.05 * best, "sets of " + frames + ": " + bits / best);
      assertEquals(models, packer.models.size(), "the model is kept");
    }
  }

  @Test
  void aChangeOfSystemIsNoticedInSetsOfOneFrame() {
    Packer packer = new Packer();
    packer.bits(new Scene().tumbling(400, Scene.WATER, 0).frames(32));
    Scene other = new Scene().tumbling(300, Scene.FOUR_SITES, 0);
    for (int set = 0; set < 8; set++) {
      packer.bits(other.frames(1));
    }
    double bits = 4 * packer.bits(other.frames(1));
    assertTrue(bits < 78, bits + " bits for a molecule");
  }
}
