/** What the codecs that reorder points share: {@code spec/coding/point-cloud.md}. Not API. */
package org.tarn.papers.internal.cloud;
