package dev.joinscout.explain;

import dev.joinscout.align.Link;
import dev.joinscout.align.Unmatched;
import dev.joinscout.align.Via;
import dev.joinscout.align.View;
import dev.joinscout.engine.Lake;
import dev.joinscout.engine.Query;
import dev.joinscout.sketch.JoinStatistics;
import dev.joinscout.sketch.KeyedTable;
import dev.joinscout.sketch.Statistic;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Writes a selected column up as a lead, with the figures of its plain join. */
record LeadWriter(Query query, Target target, ExplainOptions options, Lake lake) {
  /** The lead; none if its dataset has gone since it was chosen. */
  Stream<Lead> lead(Stepwise.Step step) {
    Stream.Builder<Lead> found = Stream.builder();
    lake.read(
        List.of(Objects.requireNonNull(step.lead().source())),
        column -> found.add(lead(step, column)));
    return found.build();
  }

  private Lead lead(Stepwise.Step step, Lake.Aligned column) {
    int lag = step.lead().lag();
    var reader = new ColumnReader(target, Math.abs(lag));
    double[] values = reader.at(reader.read(column), lag);
    int[] shared =
        IntStream.range(0, values.length).filter(i -> !Double.isNaN(values[i])).toArray();
    int count = Math.min(options.points(), shared.length);
    int[] shown =
        IntStream.range(0, count)
            .map(i -> shared[(int) ((long) i * shared.length / count)])
            .toArray();
    JoinStatistics join = join(column, lag);
    LakeColumn name = LakeColumn.of(column.column());
    Link link = column.link();
    lake.noteShown(column.column(), link);
    Via via =
        link.via(
            column.alignment(),
            target.view().isRolledUp(),
            link.view().grid().key().equals(query.key()));
    Unmatched unmatched =
        !join.exact()
            ? null
            : Unmatched.of(
                values.length - shared.length,
                IntStream.range(0, values.length)
                    .filter(i -> Double.isNaN(values[i]))
                    .mapToObj(target::text));
    return new Lead(
        name.ref(),
        name.dataset(),
        name.key(),
        name.value(),
        name.description(),
        via,
        column.folded(),
        unmatched,
        options.maxLag() > 0 ? lag : null,
        step.strength(),
        step.p(),
        step.explained(),
        join.exact(),
        join.joinSize(),
        join.get(Statistic.CORRELATION),
        step.similar().stream()
            .map(other -> LakeColumn.of(Objects.requireNonNull(other.source()).column()))
            .toList(),
        pairs(shown, target.values(), values),
        pairs(shown, step.targetLeft(), step.leadLeft()),
        Arrays.stream(shown).mapToObj(target::text).toList());
  }

  private JoinStatistics join(Lake.Aligned column, int lag) {
    View view = column.link().view();
    KeyedTable own = view.table();
    long[] shifted =
        IntStream.range(0, own.size())
            .mapToLong(cell -> view.frame().key(view.thing(cell), view.period(cell) - lag))
            .toArray();
    return lake.families()
        .priority()
        .probe(new KeyedTable(shifted, own.rows(), own.columns()))
        .join(column.values())
        .statistics();
  }

  private static List<double[]> pairs(int[] keys, double[] first, double[] second) {
    return Arrays.stream(keys).mapToObj(i -> new double[] {first[i], second[i]}).toList();
  }
}
