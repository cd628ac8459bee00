/* global data, byId, shortened, fillList, onWidthChange */
// The ranking of a what-if, on a map and in a table. Choosing a case shows whom it affects.

const LOSS = "#d55e00";
const GAIN = "#009e73";
const NO_EFFECT = "#7f8893";
const PLAIN = "#c5cbd3";
const AFFECTED = "#0072b2";
const INK = "#1c2127";
const LABELLED = 5;
const MOST_SPREAD = 2500;

const nodes = data.names.map((name, i) => ({ name, x: data.places[2 * i], y: data.places[2 * i + 1] }));
const links = d3.range(0, data.links.length, 2).map((i) => ({ source: nodes[data.links[i]], target: nodes[data.links[i + 1]] }));
const strongest = d3.max(data.rows, (row) => Math.abs(row.effect)) || 1;
let chosen = data.rows[0];

// A layout by hops puts all leaves of a node on one spot.
function spreadOut() {
  const scale = Math.sqrt(nodes.length) / 250;
  nodes.forEach((node, i) => Object.assign(node, { x: node.x * scale + Math.cos(i), y: node.y * scale + Math.sin(i) }));
  d3.forceSimulation(nodes)
    .force("links", d3.forceLink(links).distance(20))
    .force("apart", d3.forceManyBody().distanceMax(200))
    .stop()
    .tick(nodes.length > 500 ? 60 : 200);
}

function pale(colour) {
  return d3.interpolateRgb(colour, "#fff")(0.5);
}

function colourOf(row) {
  if (row.effect === 0) return NO_EFFECT;
  const colour = row.effect < 0 ? LOSS : GAIN;
  return row.noisy ? pale(colour) : colour;
}

function weightOf(row) {
  return Math.sqrt(Math.abs(row.effect) / strongest);
}

// True positions keep one scale for both axes.
function fit(width, margin) {
  const [left, right] = d3.extent(nodes, (node) => node.x);
  const [top, bottom] = d3.extent(nodes, (node) => node.y);
  const scale = Math.min((width - 2 * margin) / (right - left || 1), (520 - 2 * margin) / (bottom - top || 1));
  const height = Math.max(120, (bottom - top) * scale + 2 * margin);
  const across = data.placed ? scale : Math.min(2 * scale, (width - 2 * margin) / (right - left || 1));
  for (const node of nodes) {
    node.px = width / 2 + (node.x - (left + right) / 2) * across;
    node.py = height / 2 + (node.y - (top + bottom) / 2) * scale;
  }
  return height;
}

function lines(svg, items, ends) {
  return svg.append("g").selectAll("line").data(items).join("line")
    .attr("x1", (item) => ends(item)[0].px).attr("y1", (item) => ends(item)[0].py)
    .attr("x2", (item) => ends(item)[1].px).attr("y2", (item) => ends(item)[1].py);
}

function dots(svg, items, nodeOf) {
  return svg.append("g").selectAll("circle").data(items).join("circle")
    .attr("cx", (item) => nodeOf(item).px).attr("cy", (item) => nodeOf(item).py);
}

function endsOf(row) {
  return row.ends.map((end) => nodes[end]);
}

function choosable(marks) {
  marks.attr("class", "case").on("click", (event, row) => choose(row))
    .append("title").text((row) => `${row.cells[0]}. ${row.cells[1]}`);
}

// Each label takes the first side of its mark on which it covers no earlier one.
function label(svg, rows, width, radiusOf) {
  const centre = (row) => [d3.mean(endsOf(row), (end) => end.px), d3.mean(endsOf(row), (end) => end.py)];
  const taken = rows.map((row) => ({ x: centre(row)[0] - radiusOf(row), y: centre(row)[1] - radiusOf(row), w: 2 * radiusOf(row), h: 2 * radiusOf(row) }));
  const isFree = (box) => box.x >= 0 && box.x + box.w <= width && box.y >= 0
    && taken.every((other) => box.x >= other.x + other.w || other.x >= box.x + box.w || box.y >= other.y + other.h || other.y >= box.y + box.h);
  for (const row of rows) {
    const text = svg.append("text").attr("fill", INK).text(`#${row.cells[0]} ${shortened(row.cells[1], 16)}`);
    const [x, y] = centre(row);
    const [w, h, gap] = [text.node().getComputedTextLength(), 14, radiusOf(row) + 3];
    const box = [[gap, -h / 2], [-gap - w, -h / 2], [-w / 2, -gap - h], [-w / 2, gap], [gap, -gap - h], [-gap - w, gap], [gap, gap], [-gap - w, -gap - h]]
      .map(([dx, dy]) => ({ x: x + dx, y: y + dy, w, h })).find(isFree);
    if (box) {
      taken.push(box);
      text.attr("x", box.x).attr("y", box.y + 11);
    } else {
      text.remove();
    }
  }
}

function drawMap() {
  const svg = d3.select(byId("network")).text("");
  const width = byId("network").clientWidth;
  svg.attr("viewBox", [0, 0, width, fit(width, 26)]);
  const small = Math.max(2, Math.min(5, width / Math.sqrt(nodes.length) / 14));
  const radiusOf = (row) => (row.ends.length > 1 ? 3 : small + 1 + (width < 600 ? 6 : 10) * weightOf(row));
  // The first case is drawn last, and so lies on top.
  const rows = data.rows.filter((row) => row.measured).reverse();
  const ofNodes = rows.filter((row) => row.ends.length === 1);
  const own = endsOf(chosen);
  lines(svg, links, (link) => [link.source, link.target]).attr("stroke", "#dde1e6");
  lines(svg, chosen.neighbours, (other) => [own[0], nodes[other]]).attr("stroke", INK).attr("stroke-dasharray", "4 3");
  if (own.length > 1) lines(svg, [own], (ends) => ends).attr("stroke", INK).attr("stroke-width", 6 + 6 * weightOf(chosen));
  choosable(lines(svg, rows.filter((row) => row.ends.length > 1), endsOf)
    .attr("stroke", colourOf).attr("stroke-width", (row) => 2 + 6 * weightOf(row)));
  dots(svg, nodes, (node) => node).attr("r", small).attr("fill", PLAIN).append("title").text((node) => node.name);
  choosable(dots(svg, ofNodes, (row) => endsOf(row)[0]).attr("r", radiusOf).attr("fill", colourOf)
    .attr("stroke", (row) => (row === chosen ? INK : "#fff")).attr("stroke-width", (row) => (row === chosen ? 3 : 0.5)));
  const radii = new Map(ofNodes.map((row) => [row.ends[0], radiusOf(row)]));
  dots(svg, chosen.affected, (node) => nodes[node]).attr("class", "affected").attr("r", (node) => (radii.get(node) ?? small) + 1.5)
    .attr("fill", "none").attr("stroke", AFFECTED).attr("stroke-width", 2).attr("pointer-events", "none");
  label(svg, [...new Set([chosen, ...data.rows.slice(0, LABELLED)])].filter((row) => row.measured), width, radiusOf);
}

function drawTable() {
  const table = d3.select(byId("ranking"));
  table.append("tr").selectAll("th").data([...data.headings, ""]).join("th").attr("scope", "col").text(String);
  table.selectAll(null).data(data.rows).join("tr").attr("class", "row").each(function (row) {
    const cells = d3.select(this).selectAll("td").data([...row.cells, row.remark]).join("td").text((cell, i) => (i === 1 ? "" : cell));
    cells.filter((cell, i) => i === 1).append("button").attr("title", String).text(String).on("click", () => {
      choose(row);
      byId("network").scrollIntoView({ block: "nearest" });
    });
  });
}

function choose(row) {
  chosen = row;
  const figures = row.measured ? data.headings.slice(2).map((heading, i) => `${heading.toLowerCase()} ${row.cells[i + 2]}`) : [];
  byId("chosen").textContent = `${row.cells[1]}: ${[...figures, row.remark].filter(Boolean).join(", ")}`;
  byId("command").textContent = row.command;
  d3.selectAll("#ranking .row").classed("chosen", (each) => each === row);
  drawMap();
}

function listMarks() {
  const items = d3.select(byId("marks")).selectAll("li").data([
    ["●", LOSS, "less delivery, by size"],
    ["●", GAIN, "more delivery"],
    ["●", pale(data.adds ? GAIN : LOSS), `${data.adds ? "more" : "less"} on the safest paths, but within the noise`],
    ["●", NO_EFFECT, "no change to be seen"],
    ["○", AFFECTED, data.adds ? "joined by the chosen site" : "cut off by the chosen case"],
  ]).join("li");
  items.append("span").style("color", (item) => item[1]).text((item) => item[0]);
  items.append("span").text((item) => item[2]);
}

document.title = `hoplab: ${data.headline}`;
byId("headline").textContent = data.headline;
byId("set-up").textContent = data.setUp;
fillList("cautions", data.caveats);
fillList("key", data.legend);
if (!data.placed && nodes.length <= MOST_SPREAD) spreadOut();
listMarks();
drawTable();
choose(chosen);
onWidthChange(drawMap);
