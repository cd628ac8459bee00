/* global data, byId, digits, percent, fillList, onWidthChange, addPlot, seriesStyle, textWidth, drawSteps, markTime, shareScale */
// The comparison's page: the tables, every protocol's curves, and delivery against overhead.

const SHARE = d3.format(".0%");

function drawTable({ title, headings, lines }) {
  const section = d3.select(byId("protocols"));
  section.append("h2").text(title);
  const table = section.append("div").attr("class", "wide").attr("tabindex", 0).attr("role", "region").attr("aria-label", title).append("table");
  const groups = table.append("tr");
  groups.append("th").attr("rowspan", 2).attr("scope", "col").text("Protocol");
  groups.selectAll(null).data(d3.groups(headings, (heading) => heading.group)).join("th").attr("class", "group").attr("scope", "colgroup")
    .attr("colspan", ([, columns]) => columns.length).text(([group]) => group);
  table.append("tr").selectAll("th").data(headings).join("th").attr("scope", "col").text((heading) => heading.name);
  for (const line of lines) {
    const row = table.append("tr");
    const { colour } = seriesStyle(data.protocols.indexOf(line.protocol));
    row.append("th").attr("scope", "row").style("border-left", `5px solid ${colour}`).text(line.protocol);
    if (line.reason) row.append("td").attr("colspan", headings.length).text(line.reason);
    row.selectAll(null).data(line.cells).join("td").text((cell) => cell.text)
      .append("small").text((cell) => [cell.margin && `± ${cell.margin}`, cell.ofFewerRuns && `of ${cell.ofFewerRuns} runs only`].filter(Boolean).join("\n"));
  }
}

// Zero has no place on a logarithmic axis, so it lies on the axis's lower end.
function trafficScale(values) {
  const [low, high] = d3.extent(values.filter((value) => value > 0));
  if (!(high / low > 20)) return d3.scaleLinear([0, (high ?? 1) * 1.1], [0, 1]).nice(4);
  const floor = Math.max(low / 2, high / 1e6);
  const scale = d3.scaleLog([floor, high * 2], [0, 1]).clamp(true);
  return Object.assign((value) => scale(Math.max(floor, value)), scale);
}

function drawCurves({ key, title, yLabel, ofShares, from, to, curves }) {
  const x = d3.scaleLinear([from, to], [0, 1]);
  const y = ofShares ? shareScale() : trafficScale(curves.flatMap((curve) => curve.points.map((point) => point.value)));
  const svg = addPlot(byId("curves"), {
    x, y, title, file: key, top: 42, height: key === "routes" ? 220 : 160, yFormat: ofShares ? SHARE : undefined,
    xLabel: `seconds from ${from < 0 ? "the fault" : "power-on"}`, yLabel: `${yLabel}${y.base ? " (log; none is at the bottom)" : ""}`,
    legend: curves.map(({ label, points }, index) => ({ label, style: seriesStyle(index), empty: !points.length, line: true })),
  });
  markTime(svg, from < 0 ? [{ time: 0, label: "fault" }] : [], x, y, true);
  curves.forEach(({ points }, index) => points.length && drawSteps(svg, points, to, x, y, seriesStyle(index), false));
}

// A filled point is the window before the fault, and its line ends at the window after it.
function drawTradeOff() {
  const windows = data.tradeOffs.flatMap(({ before, after }) => (before ? [before, after] : []));
  const x = trafficScale(windows.map((each) => each.overhead));
  const y = shareScale();
  const svg = addPlot(byId("tradeoff"), {
    x, y, title: "Delivery against overhead", file: "delivery-against-overhead", height: 260, top: 42, yFormat: SHARE,
    yLabel: "delivered before (filled) and after (hollow) the fault", xLabel: `control payload bytes per node and second${x.base ? " (log)" : ""}`,
    legend: data.tradeOffs.map(({ label, before }, index) => ({ label, style: seriesStyle(index), empty: !before })),
  });
  const at = ({ overhead, delivered }) => [x(overhead), y(delivered)];
  const taken = windows.map(at).map(([left, top]) => ({ left: left - 7, right: left + 7, top: top + 4 }));
  data.tradeOffs.forEach(({ label, before, after }, index) => {
    if (!before) return;
    const { colour, symbol } = seriesStyle(index);
    svg.append("path").attr("d", `M${at(before)}L${at(after)}`).attr("stroke", colour);
    for (const [fill, each] of [["#fff", after], [colour, before]]) {
      svg.append("path").attr("class", "dot").attr("d", symbol).attr("transform", `translate(${at(each)})`).attr("fill", fill).attr("stroke", colour).attr("stroke-width", 1.5)
        .append("title").text(`${label}: ${percent(each.delivered)} for ${digits(each.overhead)} bytes per node and second`);
    }
    const [[across, up], width] = [at(before), textWidth(label)];
    const place = [4, -11, 19].flatMap((down) => [across + 9, across - 9 - width, across - width / 2].map((left) => ({ left, right: left + width, top: up + down })))
      .find((box) => box.left >= x.range()[0] && box.right <= x.range()[1] + 18 && box.top <= y(0) + 4
        && taken.every((other) => Math.abs(other.top - box.top) >= 15 || other.right < box.left || other.left > box.right));
    if (!place) return;
    taken.push(place);
    svg.append("text").attr("class", "label").attr("x", place.left).attr("y", place.top).attr("fill", d3.color(colour).darker(0.8)).text(label);
  });
}

function drawPlots() {
  ["curves", "tradeoff"].forEach((id) => byId(id).replaceChildren());
  data.plots.forEach(drawCurves);
  drawTradeOff();
}

document.title = `hoplab: ${data.title}`;
byId("title").textContent = data.title;
byId("equal").textContent = data.heldEqual;
byId("command").textContent = data.command;
fillList("remarks", data.remarks);
fillList("method", data.method);
byId("split").textContent = data.split;
data.tables.forEach(drawTable);
drawPlots();
onWidthChange(drawPlots);
