package dev.sluice.study;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.snakeyaml.engine.v2.api.LoadSettings;
import org.snakeyaml.engine.v2.api.lowlevel.Parse;
import org.snakeyaml.engine.v2.events.AliasEvent;
import org.snakeyaml.engine.v2.events.Event;
import org.snakeyaml.engine.v2.events.NodeEvent;
import org.snakeyaml.engine.v2.events.ScalarEvent;
import org.snakeyaml.engine.v2.exceptions.Mark;
import org.snakeyaml.engine.v2.exceptions.YamlEngineException;

/**
 * Builds nodes from the YAML parser's events. The library's own composer would check the limits too
 * late, after the whole tree is in memory.
 */
final class YamlTree {
  private final Iterator<Event> events;
  private final StudyFaults faults;
  private final Map<String, Anchored> anchors = new HashMap<>();
  private long nodes;
  private long characters;

  /** A node that aliases may repeat, with what each repetition counts against the limits. */
  private record Anchored(Node node, long nodes, long characters) {}

  private YamlTree(String text, StudyFaults faults) {
    // With the default buffer of 1 KiB, a long scalar takes quadratic time.
    LoadSettings settings = LoadSettings.builder().setBufferSize(1 << 15).build();
    this.events = new Parse(settings).parseString(text).iterator();
    this.faults = faults;
  }

  static Node parse(byte[] bytes, StudyFaults faults) {
    if (bytes.length > StudyLimits.BYTES) {
      throw faults.fatal(0, "it is larger than the limit of 6 MiB for a study");
    }
    String text = Encodings.decode(bytes);
    if (text.stripLeading().startsWith("{")) {
      // JSON allows tabs between tokens and nowhere else; the YAML parser allows them in fewer
      // places.
      text = text.replace('\t', ' ');
    }
    try {
      return new YamlTree(text, faults).document();
    } catch (YamlEngineException | IllegalArgumentException | IndexOutOfBoundsException e) {
      // The parser lets the last two escape on broken escape sequences.
      throw SyntaxErrors.explain(e, text, faults);
    }
  }

  private Node document() {
    Node root = null;
    while (events.hasNext()) {
      Event event = events.next();
      if (event instanceof NodeEvent start) {
        Node node = node(start, List.of());
        if (node instanceof Node.Scalar scalar && scalar.isNull()) {
          continue;
        }
        if (root != null) {
          throw faults.fatal(node.line(), "a second document starts here; a file holds one study");
        }
        root = node;
      }
    }
    if (root == null) {
      throw faults.fatal(0, "it is empty; a study needs parameters, simulator and budget");
    }
    return root;
  }

  private Node node(NodeEvent event, List<String> path) {
    int line = event.getStartMark().map(Mark::getLine).orElse(0) + 1;
    if (path.size() > StudyLimits.NESTING) {
      throw faults.fatal(line, "nesting is deeper than the limit of " + StudyLimits.NESTING);
    }
    if (event instanceof AliasEvent alias) {
      return repeat(alias.getAlias().getValue(), line);
    }
    long nodesBefore = nodes;
    long charactersBefore = characters;
    Node node;
    if (event instanceof ScalarEvent scalar) {
      node = scalar(scalar, line, path);
    } else {
      count(1, 0, line);
      node =
          event.getEventId() == Event.ID.SequenceStart ? sequence(line, path) : mapping(line, path);
    }
    if (event.getAnchor().isPresent()) {
      anchors.put(
          event.getAnchor().get().getValue(),
          new Anchored(node, nodes - nodesBefore, characters - charactersBefore));
    }
    return node;
  }

  private Node repeat(String name, int line) {
    Anchored anchored = anchors.get(name);
    if (anchored == null) {
      throw faults.fatal(
          line, "no anchor comes before " + Words.quote("*" + name) + "; if it is text, quote it");
    }
    count(anchored.nodes(), anchored.characters(), line);
    return anchored.node();
  }

  private Node scalar(ScalarEvent event, int line, List<String> path) {
    String text = event.getValue();
    count(1, text.length(), line);
    if (text.indexOf(Encodings.UNDECODED) >= 0) {
      faults.add(line, path, Words.quote(text) + " is not valid UTF-8; save the file as UTF-8");
    }
    if (event.isPlain() && text.matches("(?s)[“”„‘’].*")) {
      faults.add(line, path, Words.quote(text) + " has typographic quotes; use straight quotes");
    }
    if (event.isPlain() && text.startsWith("\u00a0")) {
      throw faults.fatal(line, "this line has a no-break space; replace it with a plain space");
    }
    String tag = event.getTag().orElse("");
    if (tag.startsWith("!")) {
      faults.add(line, path, Words.quote(tag) + " is read as a YAML tag; if it is text, quote it");
    }
    return new Node.Scalar(line, text, event.isPlain());
  }

  private Node sequence(int line, List<String> path) {
    List<Node> items = new ArrayList<>();
    while (events.next() instanceof NodeEvent item) {
      items.add(node(item, Field.append(path, Integer.toString(items.size()))));
    }
    return new Node.Sequence(line, items);
  }

  private Node mapping(int line, List<String> path) {
    Map<String, Node.Entry> entries = new LinkedHashMap<>();
    List<Node> merged = new ArrayList<>();
    while (events.next() instanceof NodeEvent start) {
      if (!(start instanceof ScalarEvent || start instanceof AliasEvent)
          || !(node(start, path) instanceof Node.Scalar key)) {
        throw faults.fatal(line, "a key must be a word; if the brackets are text, quote them");
      }
      List<String> below = Field.append(path, key.text());
      Node value = node((NodeEvent) events.next(), below);
      if (key.plain() && key.text().equals("<<")) {
        merged.addAll(value instanceof Node.Sequence list ? list.items() : List.of(value));
        continue;
      }
      Node.Entry earlier = entries.putIfAbsent(key.text(), new Node.Entry(key.line(), value));
      if (earlier != null) {
        faults.add(
            key.line(), below, "this key is also on line " + earlier.line() + "; keep one of them");
      }
    }
    for (Node source : merged) {
      if (source instanceof Node.Mapping defaults) {
        defaults.entries().forEach(entries::putIfAbsent);
      } else {
        faults.add(source.line(), path, "<< takes an alias of a block, as in <<: *defaults");
      }
    }
    return new Node.Mapping(line, entries);
  }

  private void count(long moreNodes, long moreCharacters, int line) {
    nodes += moreNodes;
    characters += moreCharacters;
    if (nodes > StudyLimits.NODES || characters > StudyLimits.BYTES) {
      throw faults.fatal(
          line,
          "the study passes the limit of "
              + StudyLimits.NODES
              + " keys and values or 6 MiB here; an alias counts as all that it repeats");
    }
  }
}
