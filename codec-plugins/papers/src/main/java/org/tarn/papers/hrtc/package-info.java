/** Piecewise linear trajectories, after Huwald, Richter and Dittrich. */
package org.tarn.papers.hrtc;
