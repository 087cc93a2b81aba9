/**
 * The {@code molecular-float} codec: floats, bit for bit, with the predictions of {@code
 * molecular}. {@link org.tarn.standard.molecularfloat.MolecularFloatCodec} explains it.
 */
package org.tarn.standard.molecularfloat;
