/** Writing, reading, checking and repairing Tarn archives. */
package org.tarn;
