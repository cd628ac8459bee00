/* global data, COLOURS, byId, digits, percent, fillList, onWidthChange, addPlot, seriesStyle, textWidth, drawSteps, markTime, shareScale */
// The comparison's page: the tables, every protocol's curves, and delivery against overhead.

const { protocols } = data;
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
    const { colour } = seriesStyle(protocols.findIndex((protocol) => protocol.name === line.protocol));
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

function drawCurves(key, y, { fromPowerOn, ...options }) {
  const x = d3.scaleLinear(fromPowerOn ? [0, data.longestWarmUp] : [-data.firstWindow, data.secondWindow], [0, 1]);
  const legend = protocols.map((protocol, index) => {
    const empty = protocol[key].every((point) => point.value === null);
    return { label: empty ? `${protocol.name}: ${protocol.whyEmpty}` : protocol.name, style: seriesStyle(index), empty, line: true };
  });
  const svg = addPlot(byId("curves"), { ...options, x, y, legend, file: key, top: 42, xLabel: `seconds from ${fromPowerOn ? "power-on" : "the fault"}` });
  markTime(svg, fromPowerOn ? [] : [{ time: 0, label: "fault", colour: COLOURS[1] }], x, y, true);
  protocols.forEach((protocol, index) => drawSteps(svg, protocol[key], x.domain()[1], x, y, seriesStyle(index), false));
}

// A filled point is the window before the fault, and its line ends at the window after it.
function drawTradeOff() {
  const has = (protocol) => protocol.delivered !== null && protocol.overhead !== null && protocol.overheadAfterFault !== null;
  const x = trafficScale(protocols.filter(has).flatMap((protocol) => [protocol.overhead, protocol.overheadAfterFault]));
  const y = shareScale();
  const legend = protocols.map((protocol, index) => ({ label: has(protocol) ? protocol.name : `${protocol.name}: ${protocol.whyEmpty}`, style: seriesStyle(index), empty: !has(protocol) }));
  const svg = addPlot(byId("tradeoff"), {
    x, y, legend, title: "Delivery against overhead", file: "delivery-against-overhead", height: 260, top: 42, yFormat: SHARE,
    yLabel: "delivered before (filled) and after (hollow) the fault", xLabel: `control payload bytes per node and second${x.base ? " (log)" : ""}`,
  });
  const taken = protocols.filter(has).map((protocol) => ({ left: x(protocol.overhead) - 5, right: x(protocol.overhead) + 5, top: y(protocol.delivered) + 4 }));
  protocols.forEach((protocol, index) => {
    if (!has(protocol)) return;
    const { colour, symbol } = seriesStyle(index);
    const [across, before] = [x(protocol.overhead), y(protocol.delivered)];
    svg.append("path").attr("d", `M${across},${before}L${x(protocol.overheadAfterFault)},${y(protocol.deliveredAfterFault)}`).attr("stroke", colour);
    [["#fff", protocol.deliveredAfterFault, protocol.overheadAfterFault], [colour, protocol.delivered, protocol.overhead]].forEach(([fill, share, bytes]) => {
      svg.append("path").attr("d", symbol).attr("transform", `translate(${x(bytes)},${y(share)})`).attr("fill", fill).attr("stroke", colour).attr("stroke-width", 1.5)
        .append("title").text(`${protocol.name}: ${percent(share)} for ${digits(bytes)} bytes per node and second`);
    });
    const width = textWidth(protocol.name);
    const place = [4, -10, 18].flatMap((down) => [across + 9, across - 9 - width].map((left) => ({ left, right: left + width, top: before + down })))
      .find((box) => box.left >= x.range()[0] && box.right <= x.range()[1] + 18 && box.top <= y(0) + 4
        && taken.every((other) => Math.abs(other.top - box.top) >= 13 || other.right < box.left || other.left > box.right));
    if (!place) return;
    taken.push(place);
    svg.append("text").attr("x", place.left).attr("y", place.top).text(protocol.name);
  });
}

function drawPlots() {
  ["curves", "tradeoff"].forEach((id) => byId(id).replaceChildren());
  drawCurves("start", shareScale(), { fromPowerOn: true, title: "Routes that arrive, from power-on", yLabel: "share of each protocol's own pairs", yFormat: SHARE, height: 160 });
  drawCurves("routes", shareScale(), { title: "Right routes, with those still to be withdrawn as wrong", yLabel: "share of each protocol's own pairs", yFormat: SHARE, height: 220 });
  drawCurves("delivery", shareScale(), { title: "Packets delivered", yLabel: "share, by when they were offered", yFormat: SHARE, height: 160 });
  const y = trafficScale(protocols.flatMap((protocol) => protocol.control.map((point) => point.value)));
  drawCurves("control", y, { title: "Control traffic", yLabel: `payload bytes per node and second${y.base ? " (log; none is at the bottom)" : ""}`, height: 160 });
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
