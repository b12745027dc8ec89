package dev.joinscout.engine;

import dev.joinscout.align.Alignment;
import dev.joinscout.sketch.priority.Overlap;
import dev.joinscout.sketch.priority.Sample;
import dev.joinscout.sketch.priority.SampledColumn;
import org.jspecify.annotations.Nullable;

/** One sample of a candidate, joined with the query's keys once for all of its columns. */
record TableSample(Candidate candidate, Alignment alignment, Overlap overlap) {
  /** Null if the table must be rolled up, and the sample has only some of its keys. */
  static @Nullable TableSample of(Candidate candidate, Sample sample) {
    Alignment alignment = candidate.link().align(sample);
    return alignment == null
        ? null
        : new TableSample(
            candidate, alignment, candidate.writer().joiner().overlap(alignment.aligned()));
  }

  /** The estimate for a column, from its values in this sample. */
  Contender.Scored measure(int column, SampledColumn stored) {
    Measured measured =
        candidate
            .writer()
            .joiner()
            .measure(overlap, alignment.apply(stored, candidate.link().rollUp()));
    return new Contender.Scored(
        candidate, column, alignment, measured, candidate.ranking().score(measured));
  }
}
