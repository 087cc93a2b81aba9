/** What the papers' codecs share. Not API. */
package org.tarn.papers.internal;
