package dev.sluice.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class ManyOutputsTest {
  private static final String STUDY =
      """
      parameters: {x: {min: -5, max: 5, start: 3}}
      outputs: [%s]
      simulator: {command: [python3, half.py]}
      budget: {evaluations: 100}
      """;

  private static final String GIVES_THE_FIRST_HALF =
      """
      import json, random, sys
      for line in sys.stdin:
          request = json.loads(line)
          costs = [request["params"]["x"] ** 2 + random.Random(s).random() for s in request["seeds"]]
          values = [{f"o{i}": c + i if i < 100 else None for i in range(200)} for c in costs]
          print(json.dumps({"id": request["id"], "values": values}), flush=True)
      """;

  @Test
  void thePrintedResultStaysShortWhenManyOutputsHaveNoValue(@TempDir Path folder)
      throws IOException {
    List<String> names = IntStream.range(0, 200).mapToObj(i -> "o" + i).toList();
    Files.writeString(folder.resolve("study.yaml"), STUDY.formatted(String.join(", ", names)));
    Files.writeString(folder.resolve("half.py"), GIVES_THE_FIRST_HALF);

    SluiceProcess.Outcome run = SluiceProcess.run(folder, "run", "study.yaml");

    assertThat(run.status()).as(run.err()).isZero();
    assertThat(run.out())
        .containsPattern("o39 +48\\.\\d+ .* to .* to ")
        .contains(
            "and 160 more", "The output 'o103' had no value", "96 more outputs lacked values");
    assertThat(run.out().lines()).hasSizeLessThan(70);
  }
}
