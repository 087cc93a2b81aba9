/** What the formats share. Not API. */
package org.tarn.formats.internal;
