/** The {@code merry} codec of Merry et al. (2006). */
package org.tarn.papers.merry;
