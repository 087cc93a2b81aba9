/** The measurements of {@code docs/papers.md}. */
package org.tarn.benchmarks.papers;
