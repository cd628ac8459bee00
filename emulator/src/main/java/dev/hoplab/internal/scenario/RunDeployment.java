package dev.hoplab.internal.scenario;

import dev.hoplab.Settings;
import dev.hoplab.internal.radio.RadioModel;
import dev.hoplab.protocol.Deployment;
import dev.hoplab.topology.Topology;
import java.util.Optional;
import java.util.function.IntFunction;
import java.util.function.ToIntFunction;

/** What a protocol is told of a run. It has the nodes' names and roles, but no way to the links. */
final class RunDeployment implements Deployment {
  private final int nodeCount;
  private final ToIntFunction<String> addresses;
  private final IntFunction<String> names;
  private final IntFunction<Optional<String>> roles;
  private final int root;
  private final Settings settings;
  private final RadioModel radio;
  private final boolean mayUseHost;
  private volatile boolean askedForRoot;

  RunDeployment(
      Topology topology, int root, Settings settings, RadioModel radio, boolean mayUseHost) {
    nodeCount = topology.nodeCount();
    addresses = topology::node;
    names = topology::name;
    roles = topology::role;
    this.root = root;
    this.settings = settings;
    this.radio = radio;
    this.mayUseHost = mayUseHost;
  }

  @Override
  public int nodeCount() {
    return nodeCount;
  }

  @Override
  public int root() {
    askedForRoot = true;
    return root;
  }

  boolean wasAskedForRoot() {
    return askedForRoot;
  }

  @Override
  public Settings settings() {
    return settings;
  }

  @Override
  public int address(String nodeName) {
    return addresses.applyAsInt(nodeName);
  }

  @Override
  public String name(int address) {
    return names.apply(address);
  }

  @Override
  public Optional<String> role(int address) {
    return roles.apply(address);
  }

  @Override
  public int maxMessageBytes() {
    return radio.maxMessageBytes();
  }

  @Override
  public long hopTime(int bytes) {
    return radio.hopTime(bytes);
  }

  @Override
  public long unthrottledHopTime(int bytes) {
    return radio.unthrottledHopTime(bytes);
  }

  @Override
  public boolean acknowledgesUnicasts() {
    return radio.acknowledgesUnicasts();
  }

  @Override
  public boolean hostsWhileJoined() {
    return radio.hostsWhileJoined();
  }

  @Override
  public boolean mayUseHost() {
    return mayUseHost;
  }
}
