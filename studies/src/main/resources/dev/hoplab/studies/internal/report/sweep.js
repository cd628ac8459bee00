/* global data, byId, digits, inUnit, interval, fillTable, fillList, fillSelect, onWidthChange, addPlot, seriesStyle, shareScale */
// The sweep's page: any figure as a plot and a table, with a line for each combination of the other values.

const { keys, combinations, growth, caveats } = data.summary;

// One count of converged runs would rank a run that was spared its fault above one that met it.
const hasFaults = combinations.some((each) => each.faulted + each.withFaultsLeft > 0);
const atStart = (each) => each.figures.timeToConvergence?.count ?? 0;
const afterFault = (each) => each.figures.lastTimeToConvergence?.count ?? 0;

const leading = data.leading.map((key) => data.figures.find((figure) => figure.key === key));

function hasData(figure) {
  return combinations.some((each) => each.figures[figure.key]);
}

// Why a combination lacks a figure.
function whyEmpty(figure, each) {
  const sound = each.runs - each.failed;
  if (sound === 0) return "every run failed";
  if (figure.ofLastFault && each.withFaultsLeft === sound) return "the fault never happened";
  if (/(time|repair)To(Convergence|\d)/i.test(figure.key) && each.untested === sound) return "nothing was tested";
  if (figure.needsPackets && each.withoutPackets === sound) return "no packet was offered";
  if (each.byEarlierRule === sound && figure.firstRule > 1) return "an earlier release did not measure it";
  return figure.whenAbsent;
}

function pointsOf(figure, { numeric, places }) {
  const points = places.map(({ number, text, series }, i) => ({ ...combinations[i].figures[figure.key], x: numeric ? number ?? undefined : text, series, combination: combinations[i] }));
  return { numeric, points: numeric ? d3.sort(points, (point) => point.x) : points, names: [...new Set(places.map((place) => place.series))] };
}

// A logarithmic axis suits values that are all positive and span more than a factor of twenty.
function scaleFor(values, reach, fromZero) {
  const [low, high] = d3.extent(values);
  if (low > 0 && high / low > 20) {
    return d3.scaleLog([low / 1.3, Math.max(high * 1.3, reach)], [0, 1]).clamp(true);
  }
  const margin = (high - low || 1) / 25;
  return d3.scaleLinear(fromZero ? [0, reach || 1] : [low - margin, high + margin], [0, 1]).clamp(true);
}

function isCut(point, y) {
  return (point.low ?? Infinity) < y.domain()[0];
}

// The line breaks where a combination lacks the figure, and the band also where only one run has it.
function drawSeries(svg, all, x, y, style, figure) {
  const known = (point) => point.mean !== undefined;
  const points = all.filter(known);
  const hasInterval = (point) => known(point) && point.low !== null;
  const low = (point) => y(Math.max(y.domain()[0], point.low));
  const high = (point) => y(point.high);
  if (x.ticks) {
    svg.append("path").attr("class", "band").attr("d", d3.area((point) => x(point.x), low, high).defined(hasInterval)(all))
      .attr("fill", style.colour).attr("opacity", 0.15);
    svg.append("path").attr("d", d3.line((point) => x(point.x), (point) => y(point.mean)).defined(known)(all))
      .attr("fill", "none").attr("stroke", style.colour).attr("stroke-width", 2).attr("stroke-dasharray", style.dash);
  }
  svg.selectAll(null).data(points.filter(hasInterval)).join("path").attr("stroke", style.colour).attr("fill", "none")
    .attr("class", (point) => (isCut(point, y) ? "interval cut" : "interval"))
    .attr("d", (point) => `M${x(point.x)},${high(point)}V${low(point)}${isCut(point, y) ? "m-4,-7l4,7l4,-7" : ""}`);
  svg.selectAll(null).data(points).join("path").attr("d", style.symbol)
    .attr("transform", (point) => `translate(${x(point.x)},${y(point.mean)})`)
    .attr("stroke", style.colour).attr("stroke-width", 1.5)
    .attr("fill", (point) => (point.count < point.combination.runs ? "#fff" : style.colour))
    .append("title").text((point) => `${point.series} ${point.x}: ${inUnit(point.mean, figure.unit)} (${point.count} of ${point.combination.runs} runs)`);
}

// Every series has an entry, which says why any of its points is missing.
function legendEntry(figure, name, points, index) {
  const missing = points.filter((point) => point.mean === undefined);
  const why = [...new Set(missing.map((point) => whyEmpty(figure, point.combination)))].join("; ");
  const empty = missing.length === points.length;
  const gaps = empty ? `nothing to show (${why})` : missing.length ? `${missing.length} of ${points.length} points missing (${why})` : "";
  return { label: [name, gaps].filter(Boolean).join(": "), style: seriesStyle(index), empty };
}

function drawPlot(parent, figure, axis) {
  const { numeric, points, names } = pointsOf(figure, axis);
  const series = d3.group(points, (point) => point.series);
  const known = points.filter((point) => point.mean !== undefined);
  const places = points.map((point) => point.x).filter((place) => place !== undefined);
  const x = numeric ? scaleFor(places, 0, false) : d3.scalePoint(places, [0, 1]).padding(0.5);
  const reach = d3.max(known, (point) => point.high ?? point.mean);
  const y = figure.unit === "share" ? shareScale() : scaleFor(known.map((point) => point.mean), reach * 1.05, true);
  const warning = data.summary.unequalLengths[figure.key];
  const svg = addPlot(parent, {
    x, y, title: figure.title, file: figure.key, height: 260,
    xLabel: `${axis.name}${x.base ? " (log)" : ""}`,
    yLabel: `${figure.unitLabel}${y.base ? " (log)" : ""}`,
    xFormat: axis.name === "number of nodes" ? (count) => (Number.isInteger(count) ? digits(count) : "") : undefined,
    yFormat: figure.unit === "share" ? d3.format(".0%") : undefined,
    legend: names.map((name, index) => legendEntry(figure, name, series.get(name), index)).filter((entry) => entry.label),
    notes: [
      warning && `This ${warning}.`,
      known.some((point) => isCut(point, y)) && "An arrow marks an interval that reaches below the axis.",
    ].filter(Boolean),
  });
  names.forEach((name, index) => {
    // Categories have no line to tell series apart, so each series stands a little aside.
    const aside = numeric ? x : (value) => x(value) + Math.min(14, x.step() / (names.length + 1)) * (index - (names.length - 1) / 2);
    drawSeries(svg, series.get(name).filter((point) => point.x !== undefined), aside, y, seriesStyle(index), figure);
  });
}

function drawTable(figure) {
  const counts = [["Split", "split"], ["Failed", "failed"], ["Fault never happened", "withFaultsLeft"], ["No packets", "withoutPackets"], ["Not tested", "untested"], [hasFaults ? "Not settled at the start" : "Not settled", "unsettledAtStart"], ["Not settled after the fault", "unsettledAfterFault"], ["Earlier rule", "byEarlierRule"]]
    .filter(([, key]) => combinations.some((each) => each[key]) && (key !== "withoutPackets" || hasData({ key: "deliveredShare" })));
  const converged = hasFaults ? ["Converged at the start", "And after the last fault"] : ["Converged"];
  const headings = [...keys, "Mean", "95 % interval", "Median", "p95", "Runs with it", ...converged, ...counts.map(([heading]) => heading), "Run length"];
  fillTable("combinations", headings, combinations.map((each) => {
    const statistic = each.figures[figure.key];
    const show = (value) => inUnit(value, figure.unit);
    const cells = statistic ? [show(statistic.mean), interval(statistic, figure.unit) || "–", show(statistic.median), show(statistic.p95)] : [whyEmpty(figure, each), "–", "–", "–"];
    const ofAll = (count) => `${count} of ${each.runs}`;
    const again = hasFaults ? [each.faulted ? `${afterFault(each)} of ${each.faulted}` : "–"] : [];
    const runs = [ofAll(statistic?.count ?? 0), ofAll(atStart(each)), ...again, ...counts.map(([, key]) => ofAll(each[key]))];
    return [...keys.map((key) => each.values[key]), ...cells, ...runs, each.figures.endedAt ? inUnit(each.figures.endedAt.mean, "seconds") : "–"];
  }), keys.length);
}

function draw() {
  const axis = data.axes[byId("axis").value];
  const chosen = data.figures.find((figure) => figure.key === byId("figure").value);
  ["chosen", "plots"].forEach((id) => byId(id).replaceChildren());
  drawPlot(byId("chosen"), chosen, axis);
  drawTable(chosen);
  leading.filter((figure) => figure !== chosen).forEach((figure) => drawPlot(byId("plots"), figure, axis));
}

function describeSweep() {
  const [runs, converged, failed, faulted] = ["runs", "converged", "failed", "faulted"].map((key) => d3.sum(combinations, (each) => each[key]));
  document.title = data.title;
  byId("title").textContent = data.title;
  const unsettled = d3.sum(combinations, (each) => each.unsettledAtStart + each.unsettledAfterFault);
  byId("split").textContent = data.summary.split;
  const again = faulted ? `, ${digits(d3.sum(combinations, afterFault))} of ${digits(faulted)} after the last fault` : "";
  byId("verdict").textContent = `${digits(d3.sum(combinations, atStart))} of ${digits(runs)} runs converged${hasFaults ? " at the start" : ""}${again}${unsettled ? `, but ${digits(unsettled)} of those times had not settled` : ""}${failed ? `, and ${digits(failed)} failed` : ""}`;
  byId("verdict").classList.toggle("bad", converged < runs || combinations.some((each) => each.withFaultsLeft));
  byId("command").textContent = data.command;
  byId("fits").hidden = growth.length === 0;
  fillTable("growth", ["Series", "Figure", "Exponent", "R²"],
    growth.map((fit) => [fit.series, fit.figure, fit.exponent.toFixed(2), fit.rSquared?.toFixed(3) ?? "–"]), 1);
  fillList("caveats", [...caveats, ...data.summary.failures.slice(0, 1).map((failure) => `The first failure is ${failure}`)]);
}

describeSweep();
fillSelect("axis", data.axes.map((axis, index) => [index, axis.name]));
fillSelect("figure", data.figures.map((figure) => [figure.key, figure.title + (hasData(figure) ? "" : " (no run has it)")]));
// A browser would restore the selectors after Back but not the plot, so the page restores both.
byId("figure").value = data.figures.some((figure) => figure.key === history.state?.figure) ? history.state.figure : (leading[0] ?? data.figures[0]).key;
byId("axis").value = data.axes[history.state?.axis] ? history.state.axis : 0;
["axis", "figure"].forEach((id) => byId(id).addEventListener("change", () => {
  history.replaceState({ figure: byId("figure").value, axis: byId("axis").value }, "");
  draw();
}));
onWidthChange(draw);
draw();
