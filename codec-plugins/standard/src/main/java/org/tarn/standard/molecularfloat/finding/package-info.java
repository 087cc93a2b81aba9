/** How the encoder finds a map, and edges, from the values alone. Not API. */
package org.tarn.standard.molecularfloat.finding;
