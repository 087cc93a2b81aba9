/** Principal axes and cosine transforms of each atom's path, after Kumar et al. */
package org.tarn.papers.pcadct;
