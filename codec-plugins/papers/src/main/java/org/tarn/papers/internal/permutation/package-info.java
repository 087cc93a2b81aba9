/** The five permutation coders of {@code spec/coding/permutation.md}. Not API. */
package org.tarn.papers.internal.permutation;
