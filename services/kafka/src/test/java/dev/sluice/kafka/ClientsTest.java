package dev.sluice.kafka;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.sluice.common.BadInputException;
import java.util.Map;
import org.junit.jupiter.api.Test;

class ClientsTest {
  @Test
  void aMalformedLoginIsExplainedWithoutItsPassword() {
    KafkaSettings settings =
        SharedBroker.settings()
            .withProperties(
                Map.of(
                    "security.protocol", "SASL_PLAINTEXT",
                    "sasl.mechanism", "PLAIN",
                    "sasl.jaas.config", "Login required username=me password=open sesame;"));

    assertThatThrownBy(() -> KafkaTransport.connect(settings))
        .isInstanceOf(BadInputException.class)
        .hasMessageContaining("Value not specified")
        .hasMessageNotContaining("sesame")
        .hasNoCause();
    assertThat(settings.toString()).doesNotContain("sesame");
  }

  @Test
  void anAddressWithoutAPortIsBadInput() {
    assertThatThrownBy(() -> KafkaTransport.connect(KafkaSettings.of("localhost")))
        .isInstanceOf(BadInputException.class)
        .hasMessageContaining("localhost");
  }
}
