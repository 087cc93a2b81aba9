package org.tarn.formats;

import java.util.Optional;
import org.tarn.data.Topology;
import org.tarn.data.UnitCell;

/**
 * What a topology file says. An Amber text trajectory states neither its number of atoms nor its
 * cell's angles, and takes both from here.
 *
 * @param topology the molecule system
 * @param cell the cell, if the file has one
 */
public record TopologyFile(Topology topology, Optional<UnitCell> cell) {}
