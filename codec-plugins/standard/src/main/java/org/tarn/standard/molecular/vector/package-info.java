/**
 * The kernels in {@code jdk.incubator.vector}. They are compiled apart from the rest, and loaded
 * only by a Java that has that module. No public API.
 */
package org.tarn.standard.molecular.vector;
