package dev.sluice.bench;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.sluice.bench.plot.Figure;
import dev.sluice.bench.plot.Panel;
import dev.sluice.bench.plot.Series;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import javax.xml.parsers.DocumentBuilderFactory;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class LabTest {
  @TempDir Path folder;

  @Test
  void resultsComeInTheOrderOfTheirSeeds() {
    Lab lab = Labs.quick(folder);

    assertThat(lab.repeat("echo", 100, seed -> seed))
        .isEqualTo(lab.seeds(100))
        .startsWith(lab.seeds(3).toArray(Long[]::new))
        .doesNotHaveDuplicates();
  }

  @Test
  void aJobsFailureReachesTheCaller() {
    assertThatThrownBy(() -> Labs.quick(folder).map("parse", List.of("1", "x"), Integer::valueOf))
        .isInstanceOf(NumberFormatException.class);
  }

  @Test
  void aTableIsPrintedShortAndSavedInFull() {
    Table table = new Table("name", "regret");
    table.add("a, b", 1.23456e-7);

    String printed =
        Labs.run(Experiment.of("t", "", lab -> lab.show("t", table)), folder, Map.of());

    assertThat(printed).contains("| a, b | 1.23e-7 |");
    assertThat(folder.resolve("t.csv")).hasContent("name,regret\n\"a, b\",1.23456E-7\n");
  }

  @Test
  void aPlotOfAwkwardValuesIsWellFormed() throws Exception {
    double[] values = {0, 1e-300, 1, Double.POSITIVE_INFINITY, Double.NaN};
    Trace trace = new Trace(new long[] {1, 10, 100, 1000, 10_000}, values);
    List<Panel> panels =
        List.of(
            Panel.regret("<&>", List.of(Trace.quartiles("a<b", List.of(trace, trace)))),
            Panel.ecdf("shares", "regret", List.of(Series.ecdf("a<b", values))),
            Panel.regret("empty", List.of()));

    Labs.quick(folder).plot("p", new Figure("x & y", 2, panels));

    Path svg = folder.resolve("p.svg");
    var document = DocumentBuilderFactory.newInstance().newDocumentBuilder().parse(svg.toFile());
    assertThat(document.getDocumentElement().getTextContent()).contains("x & y", "<&>", "a<b");
    assertThat(Files.readString(svg)).doesNotContain("NaN", "Infinity");
  }

  @Test
  void settingsOverrideSizesAndMistakesAreNamed() {
    Sizes sizes = new Sizes(true, Map.of("budget", "1e6", "d", "8,2", "runs", "0", "typo", "1"));

    assertThat(sizes.count("budget", 9, 1)).isEqualTo(1_000_000);
    assertThat(sizes.count("other", 9, 1)).isEqualTo(1);
    assertThat(sizes.select("d", List.of(2, 4, 8))).containsExactly(2, 8);
    assertThat(sizes.select("d", List.of(2, 4, 8), List.of(4))).containsExactly(2, 8);
    assertThat(sizes.select("other", List.of(2, 4, 8), List.of(4))).containsExactly(4);
    assertThatThrownBy(() -> sizes.select("d", List.of(2))).hasMessageContaining("some of 2");
    assertThatThrownBy(() -> sizes.runs(9, 1)).hasMessageContaining("from 1 to 1e6");
    Experiment experiment = Experiment.of("e", "", lab -> {}, "runs", "budget", "d");
    assertThatThrownBy(() -> sizes.refuseUnknown(List.of(experiment)))
        .hasMessageContainingAll("'typo'", "runs, budget, d");
  }
}
