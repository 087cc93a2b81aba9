/** The {@code quantized} codec: the baselines that the papers measure their methods against. */
package org.tarn.papers.quantized;
