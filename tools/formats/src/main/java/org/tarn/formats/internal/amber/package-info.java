/** Amber's text files: topologies, trajectories and restarts. Not API. */
package org.tarn.formats.internal.amber;
