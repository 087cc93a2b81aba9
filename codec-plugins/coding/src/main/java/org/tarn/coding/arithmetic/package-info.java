/** The adaptive arithmetic coder of {@code spec/coding/arithmetic.md}. */
package org.tarn.coding.arithmetic;
