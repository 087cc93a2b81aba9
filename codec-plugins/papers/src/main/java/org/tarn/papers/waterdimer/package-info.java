/** The {@code water-dimer} codec of Carruthers-Smith (2009) and Marais et al. (2012). */
package org.tarn.papers.waterdimer;
