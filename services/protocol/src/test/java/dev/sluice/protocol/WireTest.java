package dev.sluice.protocol;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.sluice.common.MalformedMessageException;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.List;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.Size;
import org.junit.jupiter.api.Test;

class WireTest {
  private static final String REQUEST =
      "{\"v\":1,\"id\":\"a:1\",\"study\":\"s\",\"params\":{\"größe\":0.003,\"n\":4,\"w\":[0.1,-2.0]},\"seeds\":[1,2147483646],\"replyTo\":\"sluice.results.s\"}";
  private static final String REPLY =
      "{\"id\":\"a:1\",\"values\":[41.9,null],\"error\":\"boom\",\"seconds\":0.5}";

  @Test
  void messagesSurviveARoundTrip() {
    assertThat(Wire.encode(Wire.decodeRequest(bytes(REQUEST)))).isEqualTo(bytes(REQUEST));
    assertThat(Wire.encode(Wire.decodeReply(bytes(REPLY)))).isEqualTo(bytes(REPLY));
  }

  @Test
  void everyKindOfReplyKeepsItsKind() {
    assertThat(List.of(Reply.working("a"), Reply.returned("a"), Reply.refused("a", "no")))
        .allSatisfy(reply -> assertThat(Wire.decodeReply(Wire.encode(reply))).isEqualTo(reply));
  }

  @Property(seed = "1", tries = 300)
  void valuesKeepEveryBit(@ForAll long bits) {
    double value = Double.longBitsToDouble(bits);

    assertThat(Wire.decodeReply(Wire.encode(Reply.of("a", value))).values().numbers())
        .containsExactly(Double.isFinite(value) ? value : Double.NaN);
  }

  @Property(seed = "2", tries = 3000)
  void damagedMessagesAreReadOrClearlyRefused(
      @ForAll @Size(min = 1, max = 4) List<Integer> edits, @ForAll boolean cut) {
    for (String message : List.of(REQUEST, REPLY)) {
      byte[] damaged = bytes(message);
      for (int edit : edits) {
        byte[] likely = bytes("{}[]\",:-e9 \0");
        damaged[Math.floorMod(edit, damaged.length)] =
            edit % 3 == 0 ? (byte) (edit >> 8) : likely[Math.floorMod(edit >> 8, likely.length)];
      }
      byte[] input =
          cut ? Arrays.copyOf(damaged, Math.floorMod(edits.get(0), damaged.length)) : damaged;
      try {
        assertThat(
                message.equals(REQUEST)
                    ? Wire.decodeRequest(input).id()
                    : Wire.decodeReply(input).id())
            .isNotNull();
      } catch (MalformedMessageException e) {
        assertThat(e.getMessage()).isNotBlank();
      }
    }
  }

  @Test
  void limitsAreNamed() {
    String seeds =
        "{\"id\":\"a\",\"params\":{},\"seeds\":[" + "1,".repeat(Request.MAX_SEEDS) + "1]}";
    String nested = "{\"id\":\"a\",\"extra\":" + "[".repeat(100_000);

    assertThatThrownBy(() -> Wire.decodeRequest(bytes(seeds)))
        .hasMessageContaining("at most 10000 seeds");
    assertThatThrownBy(() -> Wire.decodeReply(bytes(nested)))
        .isInstanceOf(MalformedMessageException.class)
        .hasMessageContaining("nesting");
  }

  private static byte[] bytes(String text) {
    return text.getBytes(StandardCharsets.UTF_8);
  }
}
