/** What the codecs that quantise in a bounding box have in common. Not API. */
package org.tarn.papers.internal.box;
