/* exported addPlot, seriesStyle, textWidth, drawSteps, markTime, shareScale */
/* global COLOURS, digits, shortened, unbroken */
// The frame of every plot. A plot is as wide as its place on the page, so that its text keeps its
// size on a phone, and it is styled by attributes, so that a saved SVG looks the same.

const PLOT = { left: 52, right: 20, top: 30, bottom: 42, line: 18, font: 12 };
const MARK_COLOUR = "#3b434c";
const ruler = document.createElement("canvas").getContext("2d");
ruler.font = `${PLOT.font}px sans-serif`;

function textWidth(text) {
  return ruler.measureText(text).width;
}

// Breaks between words where it can.
function wrapText(text, width) {
  const lines = [""];
  for (const word of unbroken(text).split(/(?<= )/)) {
    if (lines.at(-1) && textWidth(lines.at(-1) + word.trimEnd()) > width) lines.push("");
    for (const letter of word) {
      if (letter !== " " && textWidth(lines.at(-1) + letter) > width) lines.push("");
      lines[lines.length - 1] += letter;
    }
  }
  return lines;
}

function seriesStyle(index) {
  return {
    colour: COLOURS[index % COLOURS.length],
    dash: [null, "6 4", "2 3"][Math.floor(index / COLOURS.length) % 3],
    symbol: d3.symbol(d3.symbolsFill[index % 6], 60)(),
  };
}

function shareScale() {
  return d3.scaleLinear([0, 1], [0, 1]).clamp(true);
}

function tickText(value) {
  return Math.abs(value) >= 1e5 ? d3.format(".3~s")(value) : Math.abs(value) >= 1e-3 || value === 0 ? d3.format(",.6~r")(value) : d3.format("~e")(value);
}

// D3 labels a logarithmic axis unevenly, so up to four decades get ticks at 1, 2 and 5, or at 1 and 3.
function ticksOf(scale, count) {
  if (!scale.base) return scale.ticks(count);
  const [low, high] = scale.domain();
  const decades = Math.log10(high / low);
  const leading = 3 * decades <= count + 3 ? [1, 2, 5] : 2 * decades <= count + 4 ? [1, 3] : [1];
  const powers = d3.range(Math.floor(Math.log10(low)), Math.log10(high), Math.ceil(decades / (count + 3)));
  return powers.flatMap((power) => leading.map((digit) => Number(`${digit}e${power}`))).filter((tick) => tick >= low && tick <= high);
}

// Returns the height that the labels of categories need beyond one line.
function drawAcross(svg, x, bottom, width, format) {
  const group = svg.append("g").attr("transform", `translate(0,${bottom})`);
  const axis = d3.axisBottom(x).tickSizeOuter(0);
  if (x.ticks) {
    const count = Math.max(3, Math.floor(width / 100));
    group.call(axis.tickValues(ticksOf(x, count)).tickFormat(format)).attr("font-size", PLOT.font);
    return 0;
  }
  const label = (name) => (name.length > 30 ? `…${name.slice(-29)}` : name);
  const widest = d3.max(x.domain(), (name) => textWidth(label(name)));
  group.call(axis.tickFormat(label)).attr("font-size", PLOT.font);
  if (widest < x.step() - 6) return 0;
  group.selectAll("text").attr("text-anchor", "end").attr("transform", "rotate(-90)").attr("x", -9).attr("y", 0).attr("dy", "0.35em");
  return widest - PLOT.font;
}

function drawUp(svg, y, format, width) {
  const axis = d3.axisLeft(y).tickValues(ticksOf(y, 4)).tickFormat(format).tickSize(PLOT.left + PLOT.right - width).tickPadding(6);
  const group = svg.append("g").attr("transform", `translate(${PLOT.left},0)`).call(axis).attr("font-size", PLOT.font);
  group.select(".domain").remove();
  group.selectAll("line").attr("stroke", "#dfe3e8");
}

// Each entry has a label and a style; one that is `empty` is greyed. Returns where the legend ends.
function drawLegend(svg, entries, top, width) {
  let [left, baseline, lowest] = [8, top + PLOT.line, top];
  for (const { label, style, empty, line } of entries) {
    const lines = wrapText(label, width - 44);
    const needed = 42 + d3.max(lines, textWidth);
    if (left > 8 && left + needed > width) [left, baseline] = [8, lowest + PLOT.line];
    const entry = svg.append("g").attr("class", "series").attr("transform", `translate(${left},${baseline})`);
    entry.append("path").attr("d", line ? "M0,-4H20" : style.symbol).attr("transform", line ? null : "translate(10,-4)")
      .attr("fill", style.colour).attr("stroke", style.colour).attr("stroke-width", line ? 2.5 : 0)
      .attr("stroke-dasharray", style.dash).attr("opacity", empty ? 0.35 : 1);
    entry.append("text").attr("fill", empty ? "#56606b" : "#1c2127").selectAll("tspan").data(lines).join("tspan")
      .attr("x", 26).attr("y", (text, i) => i * PLOT.line).text(String);
    lowest = Math.max(lowest, baseline + (lines.length - 1) * PLOT.line);
    left += needed;
  }
  return lowest;
}

// Adds a heading, a button that saves the plot, and axes. It sets the scales' ranges.
function addPlot(parent, { title, file, x, y, xLabel, yLabel, height, xFormat = tickText, yFormat = tickText, legend = [], notes = [], top = PLOT.top }) {
  const section = d3.select(parent).append("section");
  const heading = section.append("div").attr("class", "heading");
  heading.append("h2").text(title);
  const width = Math.max(280, parent.clientWidth);
  const bottom = top + height;
  x.range([PLOT.left, width - PLOT.right]);
  y.range([bottom, top]);
  const svg = section.append("svg").attr("font-family", "sans-serif").attr("font-size", PLOT.font)
    .attr("role", "img").attr("aria-label", `${title}: ${yLabel} against ${xLabel}`);
  svg.append("rect").attr("width", "100%").attr("height", "100%").attr("fill", "#fff");
  const below = bottom + PLOT.bottom + drawAcross(svg, x, bottom, width, xFormat);
  drawUp(svg, y, yFormat, width);
  // Above the axis and not beside it, where long tick labels would run into it.
  svg.append("text").attr("class", "axis-title").attr("x", 0).attr("y", 12).attr("fill", "#56606b").text(yLabel);
  svg.append("text").attr("class", "axis-title").attr("x", (PLOT.left + width - PLOT.right) / 2).attr("y", below - 6)
    .attr("text-anchor", "middle").attr("fill", "#56606b").text(xLabel);
  const lowest = drawLegend(svg, legend, below, width);
  const lines = notes.flatMap((note) => wrapText(note, width - 8));
  lines.forEach((line, i) => svg.append("text").attr("class", "note").attr("y", lowest + (i + 1) * PLOT.line).text(line));
  const fullHeight = lowest + lines.length * PLOT.line + 6;
  svg.attr("viewBox", [0, 0, width, fullHeight]).attr("width", width).attr("height", fullHeight);
  heading.append("button").attr("type", "button").attr("aria-label", `Save as SVG: ${title}`).text("Save as SVG")
    .on("click", () => saveAsSvg(svg, file, title));
  return svg;
}

// Each point holds from its time t until the next point's, and a value of null is a gap.
function drawSteps(svg, points, end, x, y, style, filled) {
  const [from, to] = x.domain();
  const steps = points.map((point, i) => ({ value: point.value, from: Math.max(from, point.t), to: Math.min(to, points[i + 1]?.t ?? end) }))
    .filter((step) => step.from <= step.to);
  const corners = steps.flatMap((step) => [[step.from, step.value], [step.to, step.value]]);
  const [across, up, known] = [(corner) => x(corner[0]), (corner) => y(corner[1]), (corner) => corner[1] !== null];
  if (filled) {
    svg.append("path").attr("d", d3.area(across, y.range()[0], up).defined(known)(corners)).attr("fill", style.colour).attr("opacity", 0.12);
  }
  svg.append("path").attr("class", "curve").attr("d", d3.line(across, up).defined(known)(corners)).attr("fill", "none")
    .attr("stroke", style.colour).attr("stroke-width", 1.8).attr("stroke-dasharray", style.dash).attr("stroke-linejoin", "round");
}

// Dashed lines at the marks' times. A label that would run into the one before it is left out.
function markTime(svg, marks, x, y, labelled) {
  const [bottom, top] = y.range();
  let freeFrom = 0;
  for (const { time, label } of marks.filter((mark) => mark.time >= x.domain()[0] && mark.time <= x.domain()[1])) {
    svg.append("path").attr("d", `M${x(time)},${bottom}V${top - 4}`).attr("stroke", MARK_COLOUR).attr("stroke-dasharray", "4 3")
      .append("title").text(`${label} at ${digits(time)} s`);
    const text = shortened(label, Math.min(30, Math.floor((x.range()[1] - x.range()[0]) / 20)));
    const left = Math.max(x.range()[0], Math.min(x(time) - textWidth(text) / 2, x.range()[1] - textWidth(text)));
    if (labelled && left >= freeFrom) {
      svg.append("text").attr("x", left).attr("y", top - 8).attr("fill", MARK_COLOUR).text(text);
      freeFrom = left + textWidth(text) + 8;
    }
  }
}

// On the page the title stands outside the plot, so the copy gets room for it above.
function saveAsSvg(svg, name, title) {
  const copy = svg.node().cloneNode(true);
  const [width, height] = ["width", "height"].map((side) => Number(svg.attr(side)));
  const heading = wrapText(title, 0.7 * width);
  const lines = [...heading, ...wrapText(document.title, width - 8)];
  const above = (lines.length + 1) * PLOT.line;
  const saved = d3.select(copy).attr("viewBox", [0, -above, width, height + above]).attr("height", height + above);
  saved.selectAll(".cursor").remove();
  saved.select("rect").attr("y", -above);
  saved.insert("title", "rect").text(title);
  lines.forEach((line, i) => saved.append("text").attr("y", (i + 1) * PLOT.line - above).text(line)
    .filter(() => i < heading.length).attr("font-size", 15).attr("font-weight", "bold"));
  const link = document.createElement("a");
  link.href = `data:image/svg+xml;charset=utf-8,${encodeURIComponent(new XMLSerializer().serializeToString(copy))}`;
  link.download = `${name}.svg`;
  link.click();
}
