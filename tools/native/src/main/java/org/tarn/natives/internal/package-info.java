/**
 * Runs the C kernels in {@code src/main/c} from Java. The module has no API: its jar on the class
 * path makes the molecular codecs and XTC faster, and changes no result.
 */
package org.tarn.natives.internal;
