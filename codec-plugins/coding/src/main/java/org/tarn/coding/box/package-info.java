/** The bounding-box quantiser of {@code spec/coding/box.md}. */
package org.tarn.coding.box;
