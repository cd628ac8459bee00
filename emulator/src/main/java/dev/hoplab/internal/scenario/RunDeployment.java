package dev.hoplab.internal.scenario;

import dev.hoplab.Rng;
import dev.hoplab.Settings;
import dev.hoplab.internal.Text;
import dev.hoplab.internal.radio.RadioModel;
import dev.hoplab.protocol.Deployment;
import dev.hoplab.protocol.Modem;
import dev.hoplab.topology.Topology;
import java.util.Optional;
import java.util.function.Consumer;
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
  private final long seed;
  private final Consumer<String> notes;
  private volatile boolean askedForRoot;

  RunDeployment(
      Topology topology,
      int root,
      Settings settings,
      RadioModel radio,
      boolean mayUseHost,
      long seed,
      Consumer<String> notes) {
    this.seed = seed;
    this.notes = notes;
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
  public Rng random(String purpose) {
    return new Rng(seed, purpose, 0);
  }

  @Override
  public void note(String text) {
    notes.accept(Text.printable(text));
  }

  @Override
  public Optional<Modem> modem() {
    return radio.modem();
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
