package dev.sluice.kafka;

import dev.sluice.protocol.transport.InProcessTransport;
import dev.sluice.protocol.transport.Transport;

class InProcessTransportContractTest extends TransportContract {
  @Override
  Transport connect() {
    return new InProcessTransport();
  }
}
