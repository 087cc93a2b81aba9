/** The {@code omeltchenko} codec of Omeltchenko et al. (2000). */
package org.tarn.papers.omeltchenko;
