package org.tarn.spark;

import org.apache.spark.sql.connector.read.InputPartition;

/** The frames of one archive from {@code start} up to {@code end}, with their atom ranges. */
record FramePartition(StoredFile file, long start, long end, String atoms)
    implements InputPartition {}
