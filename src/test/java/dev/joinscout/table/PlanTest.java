package dev.joinscout.table;

import static org.assertj.core.api.Assertions.assertThat;

import dev.joinscout.table.layout.Layout;
import dev.joinscout.table.plan.Cells;
import dev.joinscout.table.plan.Census;
import dev.joinscout.table.plan.Plan;
import dev.joinscout.table.plan.Planner;
import dev.joinscout.table.plan.RowEncoder;
import dev.joinscout.table.source.Row;
import dev.joinscout.table.source.Source;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.ObjectInputStream;
import java.io.ObjectOutputStream;
import java.io.Serializable;
import java.util.List;
import java.util.Set;
import org.junit.jupiter.api.Test;

class PlanTest extends TableFixture {

  @Test
  void aPlanReadsRowsElsewhereAfterSerialising() throws Exception {
    Source source =
        Source.of(
            file("Sales\ndate;x\n13.01.2020;1,5\n14.01.2020;2\n"), DEFAULT, ReadLimits.defaults());
    RowSample head = RowSample.head(source, 0);
    Layout layout = copy(Layout.of(source, head.rows(), DEFAULT));
    List<Row> sample = head.shaped(layout).rows();
    Plan plan =
        copy(
            new Planner(
                    layout,
                    source.format(),
                    DEFAULT,
                    Census.of(sample, 2, List.of()),
                    sample,
                    Set.of(),
                    false)
                .plan());

    var row = new Row();
    row.add("01.02.2020");
    row.add("1.250");
    var cells = new Cells(2, plan.missing());
    cells.read(row);
    var encoder = new RowEncoder(plan, plan.outputs().get(0));
    double[] values = new double[1];
    encoder.readValues(cells, values);

    assertThat(encoder.key().read(cells)).isTrue();
    assertThat(encoder.key().hash()).isEqualTo(day("2020-02-01"));
    assertThat(values).containsExactly(1250);
  }

  @Test
  void profilesAndOptionsSurviveSerialising() throws Exception {
    Profile profile = profile("date,x\n2020-01-01,oops\n2020-01-02,1\n");
    assertThat(copy(profile)).isEqualTo(profile);
    assertThat(copy(DEFAULT.withDelimiter("tab").withKeys("a")))
        .isEqualTo(DEFAULT.withKeys("a").withDelimiter("\t"));
  }

  @SuppressWarnings("unchecked")
  private static <T extends Serializable> T copy(T value) throws Exception {
    var bytes = new ByteArrayOutputStream();
    try (var out = new ObjectOutputStream(bytes)) {
      out.writeObject(value);
    }
    try (var in = new ObjectInputStream(new ByteArrayInputStream(bytes.toByteArray()))) {
      return (T) in.readObject();
    }
  }
}
