package dev.sluice.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.sluice.common.BadInputException;
import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class OptionFileTest {
  @TempDir Path folder;

  /** A mark that stuck to the first key would leave the connection in plain text. */
  @ParameterizedTest
  @ValueSource(strings = {"UTF-8", "UTF-16LE", "UTF-16BE"})
  void filesFromWindowsGiveTheSameSettings(String encoding) throws IOException {
    Charset charset = Charset.forName(encoding);
    Path config = write("\ufeffsecurity.protocol=SSL\r\nssl.key.password=größe\r\n", charset);
    assertThat(KafkaOptions.read(config))
        .isEqualTo(Map.of("security.protocol", "SSL", "ssl.key.password", "größe"));

    assertThat(HttpOptions.token(write("\ufeff0123456789abcdef\r\n", charset)))
        .isEqualTo("0123456789abcdef");
  }

  @Test
  void aCodePageIsNotGuessed() throws IOException {
    Path config = write("ssl.key.password=größe", StandardCharsets.ISO_8859_1);

    assertThatThrownBy(() -> KafkaOptions.read(config))
        .isInstanceOf(BadInputException.class)
        .hasMessageContainingAll("--kafka-config", "UTF-8");
  }

  private Path write(String text, Charset charset) throws IOException {
    return Files.writeString(folder.resolve("file"), text, charset);
  }
}
