package org.riemannstein.models;

import static org.assertj.core.api.Assertions.assertThat;

import java.net.InetSocketAddress;
import java.net.Proxy;
import java.net.URI;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;

/** The expected choices are curl's, and no connection is made. */
class EnvironmentProxyTest {
  private final EnvironmentProxy selector =
      new EnvironmentProxy(
          Map.of(
              "http_proxy",
              "http://gate.invalid:3128/",
              "NO_PROXY",
              "lab.invalid, .other.invalid"));

  @Test
  void aStatedProxyIsUsed() {
    assertThat(selector.select(URI.create("http://model.invalid")).get(0).address())
        .isEqualTo(InetSocketAddress.createUnresolved("gate.invalid", 3128));
  }

  @Test
  void exemptHostsAndOtherSchemesGoDirect() {
    for (String url :
        List.of("http://a.lab.invalid", "http://localhost:4242", "https://model.invalid")) {
      assertThat(selector.select(URI.create(url))).containsExactly(Proxy.NO_PROXY);
    }
  }
}
