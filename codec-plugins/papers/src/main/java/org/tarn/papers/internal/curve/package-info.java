/** What the codecs that follow each coordinate through time share. Not API. */
package org.tarn.papers.internal.curve;
