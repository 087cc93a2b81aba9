package org.tarn.cli.internal.compare;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;

import org.junit.jupiter.api.Test;
import org.tarn.cli.internal.compare.Timeline.Both;
import org.tarn.cli.internal.compare.Timeline.Point;

class TimelineTest {
  @Test
  void thinningKeepsTheWorstFrameOfEachStretch() {
    Timeline timeline = new Timeline(4);
    double[] rmsd = {1, 9, 2, 3, 0, 0, 5, 4, 1, 2, 7};
    for (int frame = 0; frame < rmsd.length; frame++) {
      timeline.add(new Point(frame, 0, 0, rmsd[frame], 0, Both.UNDEFINED, Both.UNDEFINED));
    }
    assertEquals(4, timeline.framesPerPoint());
    assertArrayEquals(new double[] {9, 5, 7}, timeline.column(Point::rmsd));
    assertEquals(1, timeline.worst().frame());
  }
}
