/** The spatial index, neighbour graph and spanning trees that encoders build. Not API. */
package org.tarn.papers.internal.tree;
