/** H5MD trajectories. Not API. */
package org.tarn.formats.internal.h5md;
