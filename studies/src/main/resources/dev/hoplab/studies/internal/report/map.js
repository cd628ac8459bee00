/* exported NetworkMap, STATE, LINK_STYLES, MAP_COLOURS, shareColour, typeColour */
/* global linkQualities, shortened */
// Draws one moment of the network on a canvas. Blue is a right route and red a wrong one, black and
// grey are the network itself, and frames have the other colours.

const STATE = { up: 0, down: 1, hosting: 2, station: 3, joined: 4 };
const MOST_NAMED = 120;
const MOST_RELAXED = 800;
const MOST_FAILURES_DRAWN = 200;
const MAP_COLOURS = { right: "#0072b2", wrong: "#d7301f", network: "#1c2127", unjudged: "#d5dae0" };
const FRAME_COLOURS = ["#009e73", "#9467bd", "#b8a400", "#e78ac3", "#7fbf3f", "#4b2a75", "#00564a", "#8c6d31"];

// By the quality of a link's worse direction, in percent.
const LINK_STYLES = [
  { from: 90, colour: "#9aa3ae", dash: [], sign: "──", label: "link of 90 % or more" },
  { from: 50, colour: "#9aa3ae", dash: [7, 3], sign: "╌╌", label: "link of 50 to 90 %" },
  { from: 1, colour: "#9aa3ae", dash: [2, 3], sign: "┈┈", label: "link below 50 %" },
  { from: 0, colour: "#6b7480", dash: [2, 3], sign: "┈>", label: "one-way link" },
];

// Darker is more right, so it reads without colour vision too. Only a full table gets full blue.
function shareColour(percent) {
  if (percent === null) return MAP_COLOURS.unjudged;
  return percent >= 100 ? MAP_COLOURS.right : d3.interpolateRgb("#ffffff", "#8fc6e8")(Math.max(0, percent) / 100);
}

// The last colour is shared by all types for which none is left.
function typeColour(type) {
  return FRAME_COLOURS.at(Math.min(type, FRAME_COLOURS.length - 1));
}

class NetworkMap {
  constructor(canvas, played, onChange, onPick) {
    Object.assign(this, { canvas, played, pen: canvas.getContext("2d"), view: d3.zoomIdentity });
    this.nodes = played.names.map((name, i) => ({ x: played.places[2 * i], y: played.places[2 * i + 1] }));
    if (!played.placed && this.nodes.length <= MOST_RELAXED) this.relax();
    this.bounds = ["x", "y"].map((axis) => d3.extent(this.nodes, (node) => node[axis]));
    for (let i = 0; i < played.moves.length; i += 3) {
      const axis = played.moves[i + 1] % 2;
      this.bounds[axis] = d3.extent([...this.bounds[axis], played.moves[i + 2]]);
    }
    // Until the map is enlarged, the wheel and a single finger scroll the page.
    const isForMap = (event) => (event.type === "wheel" ? event.ctrlKey : event.type !== "touchstart" || event.touches.length > 1 || this.view.k > 1);
    this.zoom = d3.zoom().scaleExtent([1, 60]).touchable(true).filter(isForMap).on("zoom", (event) => {
      this.view = event.transform;
      canvas.classList.toggle("enlarged", this.view.k > 1);
      onChange();
    });
    d3.select(canvas).on("click", (event) => onPick(this.nearest(d3.pointer(event)))).call(this.zoom);
  }

  static styleOf(packedQualities) {
    const worse = Math.min(...linkQualities(packedQualities));
    return LINK_STYLES.find((style) => worse >= style.from);
  }

  enlarge(factor, node) {
    d3.select(this.canvas).call(this.zoom.scaleBy, factor, this.points[node]);
  }

  showAll() {
    d3.select(this.canvas).call(this.zoom.transform, d3.zoomIdentity);
  }

  // A node that zooming or dragging has put out of sight comes to the middle.
  bringIntoView(node) {
    const [x, y] = this.points[node] ?? [0, 0];
    if (x < 0 || y < 0 || x > this.canvas.clientWidth || y > this.canvas.clientHeight) {
      d3.select(this.canvas).call(this.zoom.translateTo, ...this.view.invert([x, y]));
    }
  }

  // Distances alone put the leaves of one hub on the same spot; forces pull them apart.
  relax() {
    const links = d3.range(this.played.linksAtStart.length)
      .map((i) => ({ source: this.played.links[2 * i], target: this.played.links[2 * i + 1] }));
    const shrink = Math.sqrt(this.nodes.length) / 300;
    this.nodes.forEach((node, i) => { node.x = (node.x - 5000) * shrink + Math.cos(i); node.y = (node.y - 5000) * shrink + Math.sin(i); });
    d3.forceSimulation(this.nodes).force("link", d3.forceLink(links)).force("charge", d3.forceManyBody().strength(-50))
      .force("x", d3.forceX().strength(0.02)).force("y", d3.forceY().strength(0.07)).stop().tick(200);
  }

  project() {
    const { canvas, bounds: [xs, ys] } = this;
    const [width, height] = [canvas.clientWidth, canvas.clientHeight];
    canvas.width = width * devicePixelRatio;
    canvas.height = height * devicePixelRatio;
    this.pen.scale(devicePixelRatio, devicePixelRatio);
    this.zoom.translateExtent([[0, 0], [width, height]]);
    const margin = Math.min(width / 8, this.nodes.length > MOST_NAMED ? 32 : 96);
    const scale = Math.min((width - margin) / (xs[1] - xs[0] || 1e-9), (height - margin) / (ys[1] - ys[0] || 1e-9));
    this.points = this.nodes.map((node) => this.view.apply([
      width / 2 + (node.x - d3.mean(xs)) * scale, height / 2 + (node.y - d3.mean(ys)) * scale]));
    const room = Math.min((this.played.placed ? 1 : 0.6) * Math.min(height, 0.55 * width) / Math.sqrt(this.nodes.length), ys[1] > ys[0] ? Infinity : width / this.nodes.length);
    this.radius = Math.max(1.2, Math.min(this.nodes.length > 20 ? 9 * Math.sqrt(this.view.k) : 15, room * this.view.k * (this.nodes.length > 2000 ? 0.4 : 0.22)));
  }

  nearest([x, y]) {
    return d3.minIndex(this.points, (point) => Math.hypot(point[0] - x, point[1] - y));
  }

  lines(pairs, colour, width, dash = []) {
    const { pen, points } = this;
    pen.beginPath();
    for (const [from, to, part = 1] of pairs) {
      pen.moveTo(...points[from]);
      pen.lineTo(...this.between(from, to, part));
    }
    Object.assign(pen, { strokeStyle: colour, lineWidth: width });
    pen.setLineDash(dash);
    pen.stroke();
    pen.setLineDash([]);
  }

  between(from, to, part) {
    const [a, b] = [this.points[from], this.points[to]];
    return [a[0] + (b[0] - a[0]) * part, a[1] + (b[1] - a[1]) * part];
  }

  draw(moment) {
    if (moment.places) this.nodes.forEach((node, i) => { [node.x, node.y] = moment.places.subarray(2 * i, 2 * i + 2); });
    this.project();
    const all = d3.range(this.nodes.length);
    const thick = Math.max(0.6, this.radius / 8);
    const failures = moment.failures.slice(0, MOST_FAILURES_DRAWN);
    this.drawLinks(moment, thick);
    this.lines(all.filter((node) => moment.states[node] >= STATE.joined).map((node) => [node, moment.states[node] - STATE.joined]), MAP_COLOURS.network, 3 * thick);
    for (const [flawed, routes] of d3.group(moment.towards.filter((route) => route.nextHop >= 0), (route) => route.flawed)) {
      this.lines(routes.map((route) => [route.node, route.nextHop, 0.45]), flawed ? MAP_COLOURS.wrong : MAP_COLOURS.right, Math.max(1.5, 1.8 * thick));
    }
    if (moment.route) this.drawPath(moment.route, moment.path, Math.max(4, 3.5 * thick));
    moment.frames.forEach((frame) => this.drawFrame(frame));
    this.pen.globalAlpha = 1;
    const isDown = (node) => moment.states[node] === STATE.down;
    all.filter((node) => !isDown(node)).forEach((node) => this.drawNode(node, moment));
    failures.forEach((place) => this.drawFailure(place, place.routes / failures[0].routes));
    all.filter(isDown).forEach((node) => this.drawDown(node));
    [moment.node, moment.destination].filter((node) => node >= 0).forEach((node) => this.ring(this.points[node], this.radius + 6, MAP_COLOURS.network, 1.5));
    this.drawNames(moment);
  }

  drawLinks(moment, thick) {
    const { links } = this.played;
    const ends = (link) => [links[2 * link], links[2 * link + 1]];
    const live = d3.range(links.length / 2).filter((link) => moment.links[link] && ends(link).every((node) => moment.states[node] !== STATE.down));
    const byStyle = d3.group(live, (link) => NetworkMap.styleOf(moment.links[link]));
    // In a dense network the poor links would hide everything else.
    const crowding = Math.max(1, live.length / this.nodes.length / 2.5);
    for (const style of [...LINK_STYLES].reverse()) {
      const own = byStyle.get(style) ?? [];
      this.pen.globalAlpha = style.from < 50 ? Math.max(0.25, 1 / crowding) : 1;
      this.lines(own.map(ends), style.colour, Math.max(1, thick), style.dash);
      if (style.from > 0) continue;
      own.forEach((link) => this.crossLink(...(linkQualities(moment.links[link])[0] ? ends(link) : ends(link).reverse()), { back: 4, side: 3, colour: style.colour, width: 1 }));
    }
    this.pen.globalAlpha = 1;
  }

  // A mark on the middle of a link: a bar across it, or an arrowhead if its ends lie `back`.
  crossLink(from, to, { back, side, colour, width }) {
    const { pen, points } = this;
    pen.save();
    pen.translate(...this.between(from, to, 0.5));
    pen.rotate(Math.atan2(points[to][1] - points[from][1], points[to][0] - points[from][0]));
    Object.assign(pen, { strokeStyle: colour, lineWidth: width });
    pen.stroke(new Path2D(`M${-back},${-side}L0,0L${-back},${side}`));
    pen.restore();
  }

  // A hop that fails goes half way, and ends at a bar.
  drawStop(from, to, width) {
    this.lines([[from, to, 0.5]], MAP_COLOURS.wrong, width);
    this.crossLink(from, to, { back: 0, side: 2 + 1.5 * width, colour: MAP_COLOURS.wrong, width });
  }

  drawPath(route, { nodes, gap }, width) {
    this.lines(d3.pairs(gap ? nodes.slice(0, -1) : nodes), route.flawed ? MAP_COLOURS.wrong : MAP_COLOURS.right, width);
    if (!route.arrives && route.peer >= 0) this.drawStop(route.wrongAt, route.peer, width);
  }

  // The weight is from 0 to 1.
  drawFailure({ node, peer, reason }, weight) {
    const width = 1 + 2 * Math.sqrt(weight);
    this.ring(this.points[node], this.radius + 1 + width / 2, MAP_COLOURS.wrong, width);
    if (peer >= 0 && reason !== "detour") this.drawStop(node, peer, width);
  }

  drawDown(node) {
    const { pen } = this;
    const [[x, y], arm] = [this.points[node], Math.max(5, this.radius * 0.8)];
    for (const [strokeStyle, lineWidth] of [["#fff", 6], [MAP_COLOURS.network, 3]]) {
      Object.assign(pen, { strokeStyle, lineWidth });
      pen.stroke(new Path2D(`M${x - arm},${y - arm}L${x + arm},${y + arm}M${x - arm},${y + arm}L${x + arm},${y - arm}`));
    }
  }

  // The nodes that matter come first. A name that would cover another is left out, as is one that
  // would cover a node, unless it matters and there is no better place.
  drawNames(moment) {
    const { pen, radius, points, played: { names, roles }, canvas: { clientWidth: width, clientHeight: height } } = this;
    const roleOf = new Map(roles.map(({ node, role }) => [node, role.replace("fails", moment.states[node] === STATE.down ? "down" : "fails")]));
    const everyNode = this.nodes.length <= MOST_NAMED * this.view.k ** 2 ? d3.range(this.nodes.length) : [];
    const inView = ([x, y]) => x >= 0 && y >= 0 && x <= width && y <= height;
    const dots = points.filter(inView);
    const vital = new Set([moment.node, ...roleOf.keys(), moment.destination].filter((node) => node >= 0));
    this.labels = [];
    Object.assign(pen, { textAlign: "center", textBaseline: "middle", lineJoin: "round" });
    for (const node of [...new Set([...vital, ...everyNode])].filter((each) => inView(points[each]))) {
      const name = shortened(names[node], 24);
      const inside = name.length <= 2 && radius >= 9 && moment.states[node] !== STATE.down;
      pen.font = `${vital.has(node) ? "bold " : ""}12px sans-serif`;
      if (inside) {
        pen.fillStyle = moment.share(node) >= 100 ? "#fff" : "#1c2127";
        pen.fillText(name, points[node][0], points[node][1] + 1);
      }
      const text = [inside ? "" : name, roleOf.get(node)].filter(Boolean).join(": ");
      const label = text && this.placeLabel(points[node], pen.measureText(text).width / 2, dots, vital.has(node));
      if (!label) continue;
      this.labels.push(label);
      if (label.far) {
        Object.assign(pen, { strokeStyle: "#1c2127", lineWidth: 0.7 });
        pen.stroke(new Path2D(`M${points[node]}L${Math.max(label.x - label.half, Math.min(points[node][0], label.x + label.half))},${label.y + 7 * Math.sign(points[node][1] - label.y)}`));
      }
      Object.assign(pen, { fillStyle: "#1c2127", strokeStyle: "#fff", lineWidth: 3 });
      pen.strokeText(text, label.x, label.y);
      pen.fillText(text, label.x, label.y);
    }
  }

  // A vital label may stand further off, at the end of a line.
  placeLabel([x, y], half, dots, vital) {
    const { radius, canvas: { clientWidth: width, clientHeight: height } } = this;
    const around = (gap) => [[0, 1], [0, -1], [1, 0], [-1, 0], [1, 1], [-1, 1], [1, -1], [-1, -1]].map(([across, down]) => (
      { x: Math.max(half + 2, Math.min(x + across * (half + radius + gap), width - half - 2)), y: y + down * (radius + gap + 7), half, far: gap > 8 }));
    const free = (vital ? [7, 20, 36, 56, 80] : [3]).flatMap(around).filter((box) => box.y >= 7 && box.y <= height - 7
      && this.labels.every((other) => Math.abs(other.y - box.y) >= 13 || Math.abs(other.x - box.x) > other.half + half + 2));
    const clear = free.filter((box) => dots.every((dot) => Math.abs(dot[1] - box.y) >= radius + 6 || Math.abs(dot[0] - box.x) >= radius + half));
    // Beside another node, a label would be read as that one's.
    const apart = (box) => !box.far || dots.every((dot) => Math.abs(dot[1] - box.y) >= radius + 12 || Math.abs(dot[0] - box.x) >= radius + half + 12);
    return clear.find(apart) ?? clear[0] ?? (vital ? free[0] : undefined);
  }

  drawNode(node, moment) {
    const { pen, radius } = this;
    const [x, y] = this.points[node];
    pen.beginPath();
    if (moment.states[node] >= STATE.station) {
      pen.rect(x - radius, y - radius, 2 * radius, 2 * radius);
    } else {
      pen.arc(x, y, radius, 0, 2 * Math.PI);
    }
    Object.assign(pen, { fillStyle: shareColour(moment.share(node)), strokeStyle: radius > 3 ? "#1c2127" : "#56606b", lineWidth: Math.min(1.2, radius / 4) });
    pen.fill();
    pen.stroke();
  }

  // A unicast is a dot on its way; a broadcast is a ring that spreads from its sender.
  drawFrame({ from, to, type, age }) {
    const { pen, radius } = this;
    pen.globalAlpha = to < 0 ? 0.8 - 0.7 * age : 1;
    if (to < 0) {
      this.ring(this.points[from], radius * (1.3 + 2.2 * age), typeColour(type), Math.max(1, radius / 4));
      return;
    }
    this.lines([[from, to, 0.25 + 0.55 * age]], typeColour(type), Math.max(1, radius / 5));
    pen.beginPath();
    pen.arc(...this.between(from, to, 0.25 + 0.55 * age), Math.max(2.5, radius / 2), 0, 2 * Math.PI);
    pen.fillStyle = typeColour(type);
    pen.fill();
  }

  ring([x, y], radius, colour, width) {
    const { pen } = this;
    pen.beginPath();
    pen.arc(x, y, radius, 0, 2 * Math.PI);
    Object.assign(pen, { strokeStyle: colour, lineWidth: width });
    pen.stroke();
  }
}
