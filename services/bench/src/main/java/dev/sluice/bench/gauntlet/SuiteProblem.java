package dev.sluice.bench.gauntlet;

import static java.util.Objects.requireNonNull;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;

/**
 * One problem of a suite, with the peers' results on it, as benchmarks/export.py wrote them.
 *
 * @param peers for each budget, each peer's median regret
 */
record SuiteProblem(
    String name,
    int dimension,
    double low,
    double high,
    double best,
    NoisyFunction objective,
    Map<Long, Map<String, Double>> peers) {
  private static final ObjectMapper JSON = new ObjectMapper();

  /** Below this share of the first regret, a problem counts as solved. */
  private static final double SOLVED = 1e-9;

  static List<SuiteProblem> suite(String name) {
    List<SuiteProblem> contests = new ArrayList<>();
    descriptions(name).forEach(node -> contests.add(of(node)));
    return contests;
  }

  static JsonNode descriptions(String suite) {
    try (InputStream in =
        requireNonNull(SuiteProblem.class.getResourceAsStream(suite + ".json"), suite)) {
      return JSON.readTree(in).required("problems");
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  static SuiteProblem of(JsonNode node) {
    Map<Long, Map<String, Double>> peers = new TreeMap<>();
    for (Map.Entry<String, JsonNode> cell : node.required("peers").properties()) {
      Map<String, Double> regrets = new TreeMap<>();
      cell.getValue()
          .properties()
          .forEach(peer -> regrets.put(peer.getKey(), peer.getValue().asDouble()));
      peers.put(Long.parseLong(cell.getKey()), regrets);
    }
    return new SuiteProblem(
        node.required("name").asText(),
        node.required("dimension").asInt(),
        node.required("low").asDouble(),
        node.required("high").asDouble(),
        node.required("best").asDouble(),
        objective(node),
        peers);
  }

  /** The regret at a point, as a share of the regret at the box's centre. */
  double regret(double[] x) {
    double[] centre = new double[dimension];
    Arrays.fill(centre, (low + high) / 2);
    return Math.max((objective.mean(x) - best) / (objective.mean(centre) - best), SOLVED);
  }

  Map.Entry<String, Double> bestPeer(long budget) {
    return Collections.min(
        requireNonNull(peers.get(budget)).entrySet(), Map.Entry.comparingByValue());
  }

  static double[] vector(JsonNode node, String field) {
    return JSON.convertValue(node.required(field), double[].class);
  }

  private static NoisyFunction objective(JsonNode node) {
    String shape = node.required("shape").asText();
    return switch (shape) {
      case "regulator" -> new Regulator();
      case "newsvendor" ->
          new Newsvendor(vector(node, "demand"), vector(node, "spread"), vector(node, "shortage"));
      default ->
          new PlacedShape(
              SuiteShapes.named(shape),
              vector(node, "shift"),
              JSON.convertValue(node.get("rotation"), double[][].class),
              node.required("noise").asText(),
              node.required("level").asDouble());
    };
  }
}
