/** The {@code gumhold} codec of Gumhold et al. (2005). */
package org.tarn.papers.gumhold;
