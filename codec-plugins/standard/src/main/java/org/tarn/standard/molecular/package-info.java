/**
 * The {@code molecular} codec. {@link org.tarn.standard.molecular.MolecularCodec} explains it, and
 * is its only public API.
 */
package org.tarn.standard.molecular;
