/** The {@code tarn} data source for Spark, and a job that recompresses a folder. */
package org.tarn.spark;
