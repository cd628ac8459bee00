/* exported Inspector */
/* global data, byId, digits, fillTable, fillSelect, linkQualities, failureText, STATE */
// The panel beside the map: it finds a node and lists its path, routes and links, and says where routes fail.

const MOST_ROWS = 300;
const MOST_SUGGESTIONS = 20;
const MOST_PLACES = 5;
const PROBLEMS = { missing: "missing", "no-route": "dead end", "next-hop-down": "into a dead node", "link-down": "over a dead link", "one-way": "over a one-way link", loop: "loop", detour: "detour" };

function counted(count, noun) {
  return `${digits(count)} ${noun}${count === 1 ? "" : "s"}`;
}

class Inspector {
  constructor(played, onChange, onFound) {
    Object.assign(this, { played, onChange, onFound, node: -1, matches: [] });
    this.searched = played.names.map((name, node) => this.fullName(node).toLowerCase());
    fillSelect("destination", [[-1, "(none)"], ...played.destinations.map((node, index) => [index, this.fullName(node)])]);
    byId("destination").addEventListener("change", onChange);
    byId("node").addEventListener("input", () => { this.search(byId("node").value.trim()); onFound(this.node); });
  }

  fullName(node) {
    const { names, labels } = this.played;
    return labels[node] && labels[node] !== names[node] ? `${names[node]} (${labels[node]})` : names[node];
  }

  // A whole name wins over a part of one, or of a label.
  search(text) {
    const exact = this.played.names.indexOf(text);
    this.matches = text ? d3.range(this.searched.length).filter((node) => this.searched[node].includes(text.toLowerCase())) : [];
    this.node = exact >= 0 ? exact : this.matches[0] ?? -1;
    const more = exact < 0 && this.matches.length > 1 ? `, the first of ${digits(this.matches.length)} that match` : "";
    byId("found").textContent = this.node >= 0 ? this.fullName(this.node) + more : text ? "No node has that in its name." : "";
    byId("names").replaceChildren(...this.matches.slice(0, MOST_SUGGESTIONS).map((node) => new Option(this.played.labels[node] ?? "", this.played.names[node])));
  }

  pick(node) {
    byId("node").value = this.played.names[node];
    this.node = node;
    byId("found").textContent = this.fullName(node);
  }

  // An index into the destinations, or -1.
  get destination() {
    return Number(byId("destination").value);
  }

  show(moment) {
    this.showFailures(moment);
    this.showPath(moment);
    this.showRoutes(moment);
    this.showLinks(moment);
  }

  showFailures({ standing: { wrong, missing, count, places, whole } }) {
    const { names, destinations } = this.played;
    const among = whole || destinations.length === names.length ? "" : ` of those to the ${digits(destinations.length)} destinations that were recorded`;
    const ofThem = missing ? `, of which ${digits(missing)} ${missing === 1 ? "is" : "are"} missing` : "";
    const noun = data.goal === "on-demand" ? "flow's route" : "route";
    byId("standing").textContent = wrong ? `${counted(wrong, "route")}${among} ${wrong === 1 ? "is" : "are"} wrong${ofThem}.` : `No ${noun}${among} is wrong.`;
    byId("standing").classList.toggle("wrong", wrong > 0);
    const shown = places.slice(0, MOST_PLACES);
    const rest = wrong - missing - d3.sum(shown, (place) => place.routes);
    const rows = shown.map((place) => [digits(place.routes), failureText(place.reason, names[place.node], names[place.peer])]);
    fillTable("failures", null, rest ? [...rows, [digits(rest), `at ${counted(count - shown.length, "more place")}`]] : rows)
      .filter((row, i) => i < shown.length).attr("class", "link")
      .on("click", (event, row) => { this.pick(shown[rows.indexOf(row)].node); this.onFound(this.node); });
  }

  // A flow that ended without a route stays wrong, even if one has come since.
  problemOf(route) {
    if (route.nextHop < 0) return PROBLEMS.missing;
    return route.arrives && route.reason === "no-route" ? "came too late" : PROBLEMS[route.reason];
  }

  showPath({ route, path }) {
    const { names } = this.played;
    byId("path").classList.toggle("wrong", Boolean(route?.flawed));
    if (!route) {
      byId("path").textContent = "";
      return;
    }
    const nodes = path.nodes.map((node) => names[node]);
    if (path.gap) nodes.splice(-1, 0, "…");
    const why = route.arrives && route.reason === "no-route" ? "it came too late for its flow" : failureText(route.reason, names[route.wrongAt], names[route.peer]);
    byId("path").textContent = nodes.join(" → ") + (!route.reason ? "" : route.arrives ? ` arrives, but is wrong: ${why}` : ` stops here: ${why}`);
  }

  showRoutes({ routes, states }) {
    const { node, played: { names, destinations, root } } = this;
    // In a tree, the route down to a node counts as that node's.
    const down = data.goal === "tree" && node !== root && destinations.includes(node) ? [routes.get(root, destinations.indexOf(node))] : [];
    const own = node < 0 || states[node] === STATE.down ? [] : [...down.filter((route) => route.judged), ...routes.of(node)];
    const flawed = own.filter((route) => route.flawed);
    const kinds = d3.sort(d3.rollup(flawed, (group) => group.length, (route) => this.problemOf(route)), ([, count]) => -count);
    const tally = kinds.map(([problem, count]) => `${digits(count)} ${problem}`).join(", ");
    const wrong = own.filter((route) => route.wrong).length;
    const others = flawed.length > wrong ? `, and ${digits(flawed.length - wrong)} that the goal does not judge would not arrive` : "";
    const listed = destinations.length < names.length ? "recorded route" : "route";
    byId("state").textContent = node < 0 ? "" : states[node] === STATE.down ? "It is down: it has no routes, and its links carry nothing."
      : !own.length ? `It has no ${listed}s.` : `${wrong ? digits(wrong) : "None"} of its ${counted(own.length, listed)} ${wrong > 1 ? "are" : "is"} wrong${others}${tally && `: ${tally}`}.`;
    byId("state").classList.toggle("wrong", flawed.length > 0);
    const sorted = d3.sort(own, (route) => !route.wrong, (route) => !route.flawed, (route) => route.destination).slice(0, MOST_ROWS);
    const rows = sorted.map((route) => [route.node === node ? names[route.destination] : "here, from the root", names[route.nextHop] ?? "–", route.flawed ? this.problemOf(route) : route.judged ? "right" : "arrives"]);
    fillTable("routes", rows.length ? ["To", "By", "State"] : null, rows).attr("class", (row, i) => (sorted[i].flawed ? "link wrong" : "link"))
      .on("click", (event, row) => this.follow(sorted[rows.indexOf(row)]));
    byId("more").textContent = own.length > MOST_ROWS ? `The first ${MOST_ROWS} of ${digits(own.length)} routes are listed.` : "";
  }

  follow(route) {
    this.pick(route.node);
    byId("destination").value = route.index;
    this.onChange();
  }

  // Where nodes move, any two may once have had a link, so only those that are there are listed.
  showLinks({ links, states }) {
    const { node, played: { names, links: ends, linksAtStart, moves } } = this;
    const isListed = (link) => links[link] || (!moves.length && link < linksAtStart.length);
    const own = node < 0 ? [] : d3.range(links.length).filter((link) => (ends[2 * link] === node || ends[2 * link + 1] === node) && isListed(link));
    fillTable("links", own.length ? ["Link to", "Out", "In"] : null, own.slice(0, MOST_ROWS).map((link) => {
      const first = ends[2 * link] === node;
      const peer = ends[2 * link + (first ? 1 : 0)];
      const dead = !links[link] || states[node] === STATE.down || states[peer] === STATE.down;
      const qualities = linkQualities(links[link]).map((quality) => (dead ? "down" : `${quality} %`));
      return [names[peer], ...(first ? qualities : qualities.reverse())];
    }));
  }
}
