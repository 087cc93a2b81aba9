package org.tarn.data;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class UnitsTest {
  @ParameterizedTest
  @CsvSource({
    "nm, angstrom, 10",
    "angstrom/fs, nm/ps, 100",
    "kcal/mol/angstrom, kJ/mol/nm, 41.84",
    "eV/angstrom, kJ/mol/nm, 964.8533212",
    "hartree, eV, 27.211386246",
    "unknown, unknown, 1"
  })
  void convertsKnownUnits(String from, String to, double factor) {
    assertEquals(factor, Units.factor(from, to).orElseThrow(), 1e-7);
  }

  @ParameterizedTest
  @CsvSource({"nm, ps", "nm, nm/ps", "reduced, nm", "unknown, reduced"})
  void knowsNoFactorBetweenUnlikeUnits(String from, String to) {
    assertTrue(Units.factor(from, to).isEmpty());
  }
}
