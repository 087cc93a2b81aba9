/** Byte structure variable length coding, after Melo et al. */
package org.tarn.papers.bsvlc;
