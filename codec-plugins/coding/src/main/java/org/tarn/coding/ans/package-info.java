/** Table-driven asymmetric numeral systems (tANS) for integers, as {@code spec/coding/ans.md}. */
package org.tarn.coding.ans;
