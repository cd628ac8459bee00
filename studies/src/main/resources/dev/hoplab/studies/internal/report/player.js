/* exported Player */
/* global data, byId, percent, GUIDE, Track, RouteTrack, Routes, unpackFrames, Warp, NetworkMap, Inspector, STATE, LINK_STYLES, MAP_COLOURS, shareColour, typeColour */
// The playback: its controls, and what they show at each moment.

// Above this many nodes, frames would bury the map, so they are off at first.
const MOST_WITH_FRAMES = 100;

class Player {
  constructor(played, onTime) {
    Object.assign(this, { played, onTime, position: 0, playing: false });
    const nodes = played.names.length;
    this.frames = unpackFrames(played.frames);
    this.warp = new Warp(this.frames, data.endedAt);
    this.frames.forEach((frame) => { frame.position = this.warp.positionOf(frame.time); });
    this.length = Math.min(90, Math.max(12, this.warp.steps * 0.8));
    this.flight = Math.max(0.6 / this.length, 0.012);
    this.states = new Track(played.states, nodes, () => STATE.up);
    this.shares = new Track(played.shares, nodes, () => 0);
    this.routes = new RouteTrack(played.routes, nodes * played.destinations.length, () => -1);
    this.links = new Track(played.linkStates, played.links.length / 2, (link) => played.linksAtStart[link] ?? 0);
    this.places = played.moves.length ? new Track(played.moves, 2 * nodes, (key) => played.places[key]) : null;
    this.inspector = new Inspector(played, () => this.show(), (node) => { this.map.bringIntoView(node); this.show(); });
    this.map = new NetworkMap(byId("map"), played, () => this.show(), (node) => { this.inspector.pick(node); this.show(); });
    this.byTraffic = ["on-demand", "delivery"].includes(data.goal);
    this.hasRoutes = data.goal !== "delivery" || played.routes.length > 0;
    byId("show-frames").checked = nodes <= MOST_WITH_FRAMES || !this.hasRoutes;
    byId("towards").hidden = !this.hasRoutes;
    byId("standing").hidden = data.goal === "delivery";
    this.wire();
    this.explain();
    this.open();
  }

  // Routes on demand lapse once the packets stop, so the end would show an empty network, unless a flow has failed.
  open() {
    const { destinations, types, names, wrongAtEnd } = this.played;
    const lastPacket = data.goal === "on-demand" && !wrongAtEnd ? this.frames.findLast((frame) => types[frame.type] === "data") : null;
    const routes = new Routes(this.played, this.routes.at(lastPacket?.time ?? data.endedAt));
    const interest = (index) => d3.sum(names, (name, node) => (routes.get(node, index).wrong ? names.length : routes.get(node, index).nextHop >= 0));
    byId("destination").value = !this.hasRoutes ? -1 : this.byTraffic ? d3.maxIndex(d3.range(destinations.length), interest) : destinations.indexOf(this.played.root);
    this.position = lastPacket?.position ?? 1;
    this.untouched = true;
    this.show();
  }

  wire() {
    const { worst } = this.played;
    byId("worst").hidden = !worst || data.goal === "delivery";
    byId("worst").title = worst ? `The share of right routes fell to ${percent(worst.value)}` : "";
    byId("worst").addEventListener("click", () => this.seekTime(worst.t));
    byId("show-frames").addEventListener("change", () => { this.explain(); this.show(); });
    byId("closer").addEventListener("click", () => this.map.enlarge(2, this.inspector.node));
    byId("whole").addEventListener("click", () => this.map.showAll());
    byId("scrubber").addEventListener("input", (event) => this.seek(event.target.value / 1000));
    byId("play").addEventListener("click", () => this.toggle());
    byId("forward").addEventListener("click", () => this.step(this.frames[this.sent()]?.position ?? 1));
    byId("back").addEventListener("click", () => this.step(this.frames.findLast((frame) => frame.position < this.position)?.position ?? 0));
    window.addEventListener("resize", () => this.show());
  }

  explain() {
    byId("guide").textContent = GUIDE.get(data.protocol)?.text ?? "";
    const wifi = this.played.states.some((value, i) => i % 3 === 2 && value >= STATE.hosting);
    const { right, wrong, network } = MAP_COLOURS;
    const ofRoutes = [
      ["○", network, this.byTraffic ? "no route that arrives at the destination" : "white: no route is right"],
      ...(this.byTraffic ? [] : [["●", shareColour(70), "some are"]]),
      ["●", right, this.byTraffic ? "has one" : "all are"],
      ["━", right, "next hop to the destination"],
      ["━", wrong, "the same, of a route that is wrong or does not arrive"],
      ["◯", wrong, "routes go wrong here"],
      ["┫", wrong, "and get no further"],
    ];
    const entries = [
      ...(this.hasRoutes ? ofRoutes : []),
      ...(wifi ? [["◯", network, "circle: hosting"], ["□", network, "square: station"], ["━", network, "joined"]] : []),
      ["✕", network, "down"],
      ...this.linkLegend(),
      ...(byId("show-frames").checked ? this.played.types.map((type, index) => ["●", typeColour(index), type]) : []),
    ];
    const items = d3.select("#legend").text("").selectAll("li").data(entries).join("li");
    items.append("span").style("color", (entry) => entry[1]).text((entry) => entry[0]);
    items.append("span").text((entry) => entry[2]);
  }

  linkLegend() {
    const qualities = new Set([...this.played.linksAtStart, ...this.played.linkStates.filter((value, i) => i % 3 === 2)]);
    const used = new Set([...qualities].filter(Boolean).map(NetworkMap.styleOf));
    return LINK_STYLES.filter((style) => used.has(style)).map((style) => [style.sign, "#56606b", style.label]);
  }

  step(position) {
    byId("show-frames").checked = true;
    this.explain();
    this.seek(position);
  }

  seekTime(time) {
    this.seek(this.warp.positionOf(time), time);
  }

  // The number of frames that have been sent by now.
  sent() {
    return d3.bisector((frame) => frame.position).right(this.frames, this.position);
  }

  // A time that is given is shown exactly, and not as the scrubber would round it.
  seek(position, time) {
    this.exactTime = time;
    this.position = Math.max(0, Math.min(1, position));
    this.untouched = false;
    this.show();
  }

  toggle() {
    this.playing = !this.playing;
    byId("play").textContent = this.playing ? "Pause" : "Play";
    this.timer?.stop();
    if (!this.playing) return;
    if (this.position >= 1 || this.untouched) this.position = 0;
    let before = 0;
    this.timer = d3.timer((elapsed) => {
      this.seek(this.position + (elapsed - before) / 1000 / this.length * byId("speed").value);
      before = elapsed;
      if (this.position >= 1) this.toggle();
    });
  }

  // At the end the oracle has charged every wrong route, recorded or not, to a place.
  standing(routes) {
    const { causes, causeCount, wrongAtEnd } = this.played;
    if (this.position >= 1) return { wrong: wrongAtEnd, missing: 0, count: causeCount, places: causes, whole: true };
    if (this.tallied?.upTo !== this.routes.next) this.tallied = { upTo: this.routes.next, failures: routes.failures() };
    return this.tallied.failures;
  }

  moment(time) {
    const { destinations, names } = this.played;
    const [node, chosen] = [this.inspector.node, this.inspector.destination];
    const [shares, states] = [this.shares.at(time), this.states.at(time)];
    const routes = new Routes(this.played, this.routes.at(time));
    const destination = destinations[chosen] ?? -1;
    const towards = chosen < 0 ? [] : names.map((name, each) => routes.get(each, chosen));
    const route = node !== destination && states[node] !== STATE.down ? towards[node] : undefined;
    const arrives = (each) => (chosen < 0 ? null : each === destination || (towards[each].arrives && !towards[each].wrong) ? 100 : 0);
    const standing = this.standing(routes);
    return {
      links: this.links.at(time), places: this.places?.at(time), states, share: this.byTraffic ? arrives : (each) => shares[each],
      routes, towards, route, path: route && routes.path(route), standing, failures: standing.places, node, destination,
    };
  }

  show() {
    const time = Math.min(data.endedAt, Math.max(0, this.exactTime ?? this.warp.timeAt(this.position)));
    const sent = this.sent();
    const first = d3.bisector((frame) => frame.position).left(this.frames, this.position - this.flight);
    const frames = this.position >= 1 || this.untouched ? [] : this.frames.slice(first, sent).map((frame) => ({ ...frame, age: (this.position - frame.position) / this.flight }));
    const moment = { ...this.moment(time), frames: byId("show-frames").checked ? frames : [] };
    this.map.draw(moment);
    byId("whole").disabled = this.map.view.k === 1;
    byId("scrubber").value = this.position * 1000;
    byId("clock").textContent = `${time.toFixed(data.endedAt < 100 ? 3 : 1)} s`;
    byId("scrubber").setAttribute("aria-valuetext", byId("clock").textContent);
    byId("caption").textContent = this.caption(this.frames[sent - 1], this.frames[sent - 2], moment.states, frames.length > 0);
    this.inspector.show(moment);
    this.onTime(time);
  }

  caption(frame, before, states, inFlight) {
    const { names, types } = this.played;
    if (this.position >= 1) return "This is the end of the run. Play starts from its beginning.";
    if (this.untouched) return "These are the routes as the last packet found them.";
    if (!byId("show-frames").checked) return "Frames are not shown.";
    if (inFlight) {
      // An acknowledgement follows so fast that it would hide what it answers.
      const answered = types[frame.type] === "ack" && before?.to === frame.from && before.from === frame.to;
      const { from, to, type } = answered ? before : frame;
      const meaning = GUIDE.get(data.protocol)?.frames[types[type]] ?? `a frame of type ${types[type]}`;
      const said = to < 0 ? `${names[from]} broadcasts ${meaning}` : `${names[from]} sends ${names[to]} ${meaning}`;
      return `Node ${said}${answered ? ", and gets an acknowledgement" : ""}.`;
    }
    const away = names.filter((name, node) => states[node] >= STATE.station);
    if (away.length === 1) return `Node ${away[0]} is a station: it scans for a neighbour and joins it.`;
    return away.length ? `${away.length} nodes are stations, scanning or joining.` : "Nothing is in the air: every node is waiting.";
  }
}
