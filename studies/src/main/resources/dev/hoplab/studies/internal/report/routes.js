/* exported RouteTrack, Routes, failureText */
/* global Track */
// The state of each route at one moment, as the oracle gave it. Nothing is judged here.

// Its values are where each route's entry stands in the log.
class RouteTrack extends Track {
  read(at) {
    return [at, 1 + this.packed[at]];
  }
}

class Routes {
  constructor(played, entries) {
    Object.assign(this, { played, entries });
  }

  kindAt(key) {
    return this.played.routeKinds[this.entries[key] < 0 ? 0 : this.played.routes[this.entries[key] + 1]];
  }

  // The index is into the destinations. A route is flawed if it is wrong, or is there and does not arrive.
  get(node, index) {
    const { routes, destinations } = this.played;
    const key = node * destinations.length + index;
    const [at, kind] = [this.entries[key], this.kindAt(key)];
    const [nextHop = -1, ...rest] = at < 0 ? [] : routes.slice(at + 2, at + 1 + routes[at]);
    const [wrongAt = node, peer = -1] = kind.reason ? rest.splice(0, 2) : [];
    return { ...kind, node, index, destination: destinations[index], nextHop, wrongAt, peer, carried: rest, flawed: kind.wrong || (nextHop >= 0 && !kind.arrives) };
  }

  // Those that the node has, and those that it lacks.
  of(node) {
    return this.played.destinations.map((to, index) => this.get(node, index)).filter((route) => route.nextHop >= 0 || route.wrong);
  }

  // The nodes up to where the oracle says that a packet ends. A thinned log may leave a gap before that one.
  path(route) {
    const end = route.arrives ? route.destination : route.wrongAt;
    const nodes = new Set([route.node]);
    for (let node = route.node, carried = []; node !== end;) {
      const entry = this.get(node, route.index);
      if (!carried.length) carried = entry.carried;
      node = carried.shift() ?? entry.nextHop;
      if (node < 0 || nodes.has(node)) return { nodes: [...nodes, end], gap: true };
      nodes.add(node);
    }
    return { nodes: [...nodes], gap: false };
  }

  // The wrong routes by the entry at fault, most first. Those that are missing have none.
  failures() {
    const count = this.played.destinations.length;
    const places = new Map();
    let [wrong, missing] = [0, 0];
    for (let key = 0; key < this.entries.length; key++) {
      if (!this.kindAt(key).wrong) continue;
      wrong++;
      if (this.played.routes[this.entries[key] + 2] < 0) {
        missing++;
        continue;
      }
      const { wrongAt, peer, reason } = this.get(Math.floor(key / count), key % count);
      const name = `${wrongAt} ${peer} ${reason}`;
      if (!places.has(name)) places.set(name, { node: wrongAt, peer, reason, routes: 0 });
      places.get(name).routes++;
    }
    return { wrong, missing, count: places.size, places: d3.sort(places.values(), (place) => -place.routes) };
  }
}

function failureText(reason, node, peer) {
  return {
    "no-route": peer === undefined ? `no route at ${node}` : `no route at ${node}, beyond its link to ${peer}`,
    "next-hop-down": `${node} sends to ${peer}, which is down`,
    "link-down": `the link from ${node} to ${peer} is down`,
    "one-way": `the link from ${node} to ${peer} works one way only`,
    loop: `a loop, from ${node} back to ${peer}`,
    detour: `a detour at ${node}, by ${peer}`,
  }[reason];
}
