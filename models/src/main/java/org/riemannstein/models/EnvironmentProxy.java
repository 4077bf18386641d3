package org.riemannstein.models;

import com.google.common.base.Ascii;
import com.google.common.base.Splitter;
import java.io.IOException;
import java.net.InetSocketAddress;
import java.net.Proxy;
import java.net.ProxySelector;
import java.net.SocketAddress;
import java.net.URI;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Follows http_proxy, https_proxy and no_proxy, unless Java's own settings name a proxy. */
final class EnvironmentProxy extends ProxySelector {
  private final Map<String, String> environment;

  EnvironmentProxy(Map<String, String> environment) {
    this.environment = environment;
  }

  private String setting(String name) {
    return environment
        .getOrDefault(name, environment.getOrDefault(Ascii.toUpperCase(name), ""))
        .strip();
  }

  @Override
  public List<Proxy> select(URI uri) {
    List<Proxy> own =
        Optional.ofNullable(getDefault())
            .map(java -> java.select(uri))
            .orElse(List.of(Proxy.NO_PROXY));
    Matcher stated =
        Pattern.compile("(?:http://)?(?:.*@)?([\\w.-]+)(?::(\\d{1,5}))?/?")
            .matcher(setting(Ascii.toLowerCase(uri.getScheme()) + "_proxy"));
    if (!own.equals(List.of(Proxy.NO_PROXY))
        || !stated.matches()
        || isExempt(Ascii.toLowerCase(uri.getHost()))) {
      return own;
    }
    int port = stated.group(2) == null ? 80 : Integer.parseInt(stated.group(2));
    return List.of(
        new Proxy(
            Proxy.Type.HTTP, InetSocketAddress.createUnresolved(stated.group(1), port & 0xFFFF)));
  }

  private boolean isExempt(String host) {
    return host.matches("localhost|127(\\.\\d+){3}|\\[::1]")
        || Splitter.on(',')
            .trimResults()
            .omitEmptyStrings()
            .splitToStream(Ascii.toLowerCase(setting("no_proxy")))
            .anyMatch(
                name ->
                    name.equals("*")
                        || ("." + host).endsWith(name.startsWith(".") ? name : "." + name));
  }

  @Override
  public void connectFailed(URI uri, SocketAddress address, IOException failure) {
    // The call reports it.
  }
}
