/** The data model: frames, channels, cells, topology and metadata. */
package org.tarn.data;
