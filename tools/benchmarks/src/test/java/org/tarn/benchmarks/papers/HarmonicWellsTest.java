package org.tarn.benchmarks.papers;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import org.junit.jupiter.api.Test;

class HarmonicWellsTest {
  @Test
  void theParticlesFallTogetherAndKeepTheirEnergy() {
    HarmonicWells system = new HarmonicWells(1);
    double energy = system.potentialEnergy();
    for (int step = 0; step < 500; step++) {
      system.step(0.02);
    }
    assertTrue(system.kineticEnergy() > 50);
    assertEquals(energy, system.kineticEnergy() + system.potentialEnergy(), 0.2);
  }
}
