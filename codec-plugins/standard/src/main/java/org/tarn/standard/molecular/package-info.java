/**
 * The {@code molecular} codec, as {@code spec/codecs/molecular.md}. Classes named {@code *Fitter},
 * {@code *Finder}, {@code *Encoder} and {@code *Writer} belong to the encoder alone. The arithmetic
 * of all others is part of the bitstream, down to the order of its operations.
 */
package org.tarn.standard.molecular;
