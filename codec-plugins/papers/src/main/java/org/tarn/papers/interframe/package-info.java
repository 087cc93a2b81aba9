/** The {@code interframe} codec of Marais et al. (2012). */
package org.tarn.papers.interframe;
