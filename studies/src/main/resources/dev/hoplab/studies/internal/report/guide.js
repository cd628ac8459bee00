/* exported GUIDE */
// What a newcomer needs to follow each protocol: how it works, and what each frame means.

const GUIDE = new Map([
  ["pico-dv", {
    text: "Each board has one Wi-Fi radio and rests as an access point. To send anything it must become a station and join a neighbour, and meanwhile nobody can reach it. First a token walks the network to hand out IDs. Then boards pass their distances to their neighbours, resting after each one they receive, until nobody has news.",
    frames: { token: "the token, with the next free ID", dv: "its distances to all boards", ack: "an acknowledgement", data: "a data packet" },
  }],
  ["aodv", {
    text: "Nobody has a route until it needs one. A source then broadcasts a request that may travel 1 hop, then 3, 5 and 7, and at last the whole network: an expanding ring. Each node that it reaches learns the way back. The target answers along that way, which lays the route for the data.",
    frames: { rreq: "a route request", rrep: "a route reply", rerr: "word of a broken route", "rrep-ack": "an acknowledgement of a reply", hello: "a sign of life", data: "a data packet" },
  }],
  ["polywog", {
    text: "Every router broadcasts its table of distances at regular times, and takes any shorter way that it hears of. An entry that is not renewed ages and is removed.",
    frames: { table: "its table of distances", active: "a list of active nodes, for the gateway", ack: "an end-to-end acknowledgement", data: "part of a data packet" },
  }],
  ["anycast-tree", {
    text: "The root floods a beacon, and each node takes the best sender as its parent. Reports then travel up this tree, and teach the nodes above the way down. Data climbs until it meets a node that knows its destination.",
    frames: { beacon: "a beacon", recovery: "a request for beacons", report: "a report of who is below it", data: "a data packet" },
  }],
  ["babel", {
    text: "Each node counts the Hellos that it hears from its neighbours, and so learns what each link costs. It advertises its best route to every node, all of them every 16 s and big changes at once. It takes only routes that cannot lead back through itself, and when none is left it asks the destination for a new sequence number.",
    frames: { babel: "Hellos, link costs, routes or requests", data: "a data packet" },
  }],
  ["olsr", {
    text: "Each node learns its neighbours and theirs from greetings, and picks a few relays that reach them all. These relays flood the links that they were picked for, and every node works out shortest paths from what it has heard.",
    frames: { olsr: "a greeting, or the links of relays", data: "a data packet" },
  }],
  ["rpl", {
    text: "Nodes advertise their rank, a measure of the way to the root, and each takes its best neighbour as its parent. They tell the root who their parents are. Packets climb to the root, which writes the whole way down into them.",
    frames: { dio: "its rank", dis: "a request for ranks", dao: "word of a node's parent, for the root", "dao-ack": "the root's answer to word of a parent", fragment: "part of a message", data: "a data packet" },
  }],
  ["meshtastic", {
    text: "A message is flooded. A node that hears it waits a little and repeats it, unless it has heard another node do so or the hop limit is used up.",
    frames: { data: "a message", ack: "an acknowledgement" },
  }],
  ["gateway", {
    text: "The gateway floods a request, and each node responds along the way that it came. From the responses the gateway works out every node's routes, and sends each its table.",
    frames: { request: "the gateway's request", response: "a response, for the gateway", table: "a node's table", ack: "an acknowledgement", data: "a data packet" },
  }],
]);
