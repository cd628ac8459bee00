package dev.hoplab.protocols.meshtastic;

import dev.hoplab.InputException;
import dev.hoplab.Rng;
import dev.hoplab.Setting;
import dev.hoplab.protocol.Deployment;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Gives each node its role: by name, else from the file, else by the share or the default. */
final class Roles {
  /** The firmware's, in the order of their numbers, which some exports give in place of a name. */
  private static final List<String> FIRMWARE =
      List.of(
          "client",
          "client-mute",
          "router",
          "router-client",
          "repeater",
          "tracker",
          "sensor",
          "tak",
          "client-hidden",
          "lost-and-found",
          "tak-tracker",
          "router-late",
          "client-base");

  private static final int MOST_IN_A_NOTE = 5;

  static final Setting<Role> DEFAULT =
      Setting.of(
          "meshtastic.role",
          "client",
          "of a node that has no other (client, client-mute, router, router-late)",
          text -> behaviour(required(text)));
  static final Setting<Double> ROUTER_SHARE =
      Setting.number(
          "meshtastic.router-share",
          0,
          0,
          1,
          "the share of those nodes that are routers instead, drawn by the seed");
  static final Setting<Map<String, String>> NAMED =
      Setting.of(
          "meshtastic.roles",
          "",
          "of named nodes, such as hill:router,car:client-mute",
          Roles::parseNamed);
  static final Setting<Boolean> FROM_FILE =
      Setting.flag("meshtastic.file-roles", true, "use the roles in the network's file");

  private final Deployment deployment;

  /** By node, the firmware's name for the role that it was given, if any. */
  private final @Nullable String[] given;

  private Roles(Deployment deployment) {
    this.deployment = deployment;
    given = new String[deployment.nodeCount()];
  }

  static List<Role> of(Deployment deployment) {
    Roles roles = new Roles(deployment);
    roles.readNamed();
    if (deployment.settings().get(FROM_FILE)) {
      roles.readFile();
    }
    roles.noteStandIns();
    roles.drawRouters();
    Role usual = deployment.settings().get(DEFAULT);
    return Stream.of(roles.given).map(name -> name == null ? usual : behaviour(name)).toList();
  }

  private static Optional<String> known(String text) {
    String bare = bare(text).replaceFirst("^(\\d+)\\.0$", "$1");
    return IntStream.range(0, FIRMWARE.size())
        .filter(i -> bare.equals(bare(FIRMWARE.get(i))) || bare.equals(Integer.toString(i)))
        .mapToObj(FIRMWARE::get)
        .findFirst();
  }

  private static String bare(String text) {
    return text.toLowerCase(Locale.ROOT).replaceAll("(?<=\\p{L})[-_\\h]+", "").strip();
  }

  private static String required(String text) {
    return known(text)
        .orElseThrow(
            () ->
                new InputException(
                    "unknown role "
                        + quoted(text)
                        + "; the choices are "
                        + String.join(", ", FIRMWARE)));
  }

  private static String quoted(String text) {
    String start = text.length() > 40 ? text.substring(0, 40) + "..." : text;
    return "'" + start.replaceAll("\\p{Cc}", "?") + "'";
  }

  private static Role behaviour(String name) {
    return switch (name) {
      case "client-mute" -> Role.CLIENT_MUTE;
      case "router" -> Role.ROUTER;
      case "router-late" -> Role.ROUTER_LATE;
      default -> Role.CLIENT;
    };
  }

  private static Map<String, String> parseNamed(String text) {
    Map<String, String> roles = new LinkedHashMap<>();
    for (String entry : text.split(",", -1)) {
      // A node's name may have colons of its own, as a MAC address does.
      int colon = entry.lastIndexOf(':');
      if (colon > 0) {
        roles.put(entry.substring(0, colon).strip(), required(entry.substring(colon + 1)));
      } else if (!entry.isBlank()) {
        throw new InputException(quoted(entry) + " is not NODE:ROLE, such as hill:router");
      }
    }
    return roles;
  }

  private void readNamed() {
    Map<String, String> named = deployment.settings().get(NAMED);
    try {
      named.forEach((node, role) -> given[deployment.address(node)] = role);
    } catch (InputException e) {
      throw e.at("setting " + NAMED.key());
    }
  }

  private void readFile() {
    Map<String, Optional<String>> meanings = new LinkedHashMap<>();
    List<Integer> unknown = new ArrayList<>();
    for (int node = 0; node < given.length; node++) {
      Optional<String> text = deployment.role(node);
      if (given[node] == null && text.isPresent()) {
        given[node] = meanings.computeIfAbsent(text.get(), Roles::known).orElse(null);
        if (given[node] == null) {
          unknown.add(node);
        }
      }
    }
    if (!unknown.isEmpty()) {
      deployment.note(
          "ignored the role of "
              + nodes(unknown.size())
              + ", which is none of Meshtastic's: "
              + unknown.stream()
                  .limit(MOST_IN_A_NOTE)
                  .map(
                      node ->
                          quoted(deployment.role(node).orElse("")) + " at " + deployment.name(node))
                  .collect(Collectors.joining(", "))
              + (unknown.size() > MOST_IN_A_NOTE ? " and more" : ""));
    }
  }

  /** Of the roles that relay as a client does, those of which a user may expect more. */
  private void noteStandIns() {
    String retired = "present firmware has retired the role (older firmware relayed as a router)";
    noteStandIn("repeater", retired);
    noteStandIn("router-client", retired);
    noteStandIn("client-base", "there are no favourite nodes");
  }

  private void noteStandIn(String role, String reason) {
    long count = Stream.of(given).filter(role::equals).count();
    if (count > 0) {
      deployment.note(role + " relays as client at " + nodes(count) + ", since " + reason);
    }
  }

  private static String nodes(long count) {
    return count + (count == 1 ? " node" : " nodes");
  }

  /** With one seed, the routers of a smaller share are among those of a larger one. */
  private void drawRouters() {
    int[] open = IntStream.range(0, given.length).filter(node -> given[node] == null).toArray();
    double share = deployment.settings().get(ROUTER_SHARE);
    long routers = Math.round(share * open.length);
    if (share > 0 && routers == 0) {
      deployment.note(
          ROUTER_SHARE.key() + " makes no router of the " + nodes(open.length) + " without a role");
    }
    Rng random = deployment.random("meshtastic-routers");
    for (int i = 0; i < routers; i++) {
      int pick = i + random.nextInt(open.length - i);
      given[open[pick]] = "router";
      open[pick] = open[i];
    }
  }
}
