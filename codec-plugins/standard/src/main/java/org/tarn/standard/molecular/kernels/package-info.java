/**
 * The loops over lanes and points, and the arrays that they work on. Encoder and decoder share
 * their arithmetic, which is part of the bitstream down to the order of operations. No public API.
 */
package org.tarn.standard.molecular.kernels;
