package org.tarn.cli.internal.compare;

import java.util.Optional;
import org.tarn.data.Topology;
import org.tarn.util.Quantity;

/**
 * What the user chose.
 *
 * @param topology the source of masses and names, in place of the files' own
 * @param atoms the expression that selects the atoms to compare
 * @param rdfRange the longest distance in the radial distribution
 * @param rdfCentres the most atoms of a frame whose neighbours are counted
 */
public record CompareOptions(
    Optional<Topology> topology,
    Optional<String> atoms,
    Optional<Quantity> rdfRange,
    int rdfCentres) {}
