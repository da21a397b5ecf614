package dev.sluice.broker;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.sluice.common.BadInputException;
import java.io.IOException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class BrokerTest {
  @TempDir Path folder;

  @Test
  void aPortInUseIsBadInputAndLeavesNoFolder() throws IOException {
    try (ServerSocket taken = new ServerSocket(0, 1, InetAddress.getLoopbackAddress())) {
      assertThatThrownBy(() -> Broker.start(taken.getLocalPort(), folder.resolve("data")))
          .isInstanceOf(BadInputException.class)
          .hasMessageContaining("port " + taken.getLocalPort());
    }
    assertThat(folder).isEmptyDirectory();
  }

  @Test
  void aFolderServesOneBrokerAtATime() {
    DataFolder first = DataFolder.open(folder);
    assertThatThrownBy(() -> Broker.start(0, folder))
        .isInstanceOf(BadInputException.class)
        .hasMessageContaining("another broker");
    first.close();
    DataFolder.open(folder).close();
  }

  @Test
  void aFileIsNoFolder() throws IOException {
    Path file = Files.createFile(folder.resolve("file"));
    assertThatThrownBy(() -> Broker.start(0, file))
        .isInstanceOf(BadInputException.class)
        .hasMessageContaining("not a folder");
  }

  @Test
  void aTemporaryFolderIsRemovedWithAllThatItHolds() throws Exception {
    DataFolder temporary = DataFolder.temporary();
    temporary.format(1);
    assertThat(temporary.logs()).isNotEmptyDirectory();
    temporary.close();
    assertThat(temporary.logs().getParent()).doesNotExist();
  }
}
