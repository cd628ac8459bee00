/* exported Timelines */
/* global data, COLOURS, NEUTRAL, byId, seconds, shortened, fillSelect, onWidthChange, addPlot, textWidth, drawSteps, markTime, shareScale */
// A run's routes, delivery and control traffic, over one time axis.

const MOST_SPANS = 20;

// Where traffic is judged, an epoch's times are waits and not moments of the run.
const BY_TRAFFIC = {
  "on-demand": { title: "Routes that are right", yLabel: "share of the sending flows that do not wait" },
  delivery: { title: "Deliveries that happened", yLabel: "share of those decided in the epoch so far" },
}[data.goal];

class Timelines {
  constructor(onPick) {
    Object.assign(this, { onPick, time: null });
    const spans = data.marks.slice(0, MOST_SPANS).map((mark, index) => [index, index ? `after ${shortened(mark.cause, 28)} at ${seconds(mark.time)}` : "the start"]);
    fillSelect("span", [[-1, "the whole run"], ...spans]);
    byId("span").addEventListener("change", () => this.draw());
    onWidthChange(() => this.draw());
    this.draw();
  }

  // An epoch is shown until a little after the last thing that it reached.
  span() {
    const index = Number(byId("span").value);
    const mark = data.marks[index];
    if (!mark) return [0, data.endedAt || 1];
    const end = data.marks[index + 1]?.time ?? data.endedAt;
    const reached = d3.max([mark.convergedAt, ...Object.values(mark.reachedAt)]) - mark.time;
    const length = (BY_TRAFFIC ? 0 : 1.5 * reached) || end - mark.time || 1;
    return [Math.max(0, mark.time - length / 20), Math.min(data.endedAt, mark.time + length) || 1];
  }

  draw() {
    byId("timeline").replaceChildren();
    this.x = d3.scaleLinear(this.span(), [0, 1]);
    this.cursors = [];
    const share = { yFormat: d3.format(".0%"), y: shareScale() };
    const notes = data.routes.length ? [] : ["There is no curve, since nothing was judged."];
    const routes = this.plot(data.routes, COLOURS[0], { ...share, title: "Routes that are right", yLabel: "share of the routes", ...BY_TRAFFIC, file: "routes", height: 140, top: 42, notes });
    this.markShares(routes, share.y);
    if (data.delivery.some((point) => point.value !== null)) {
      this.plot(data.delivery, NEUTRAL, { ...share, y: shareScale(), title: "Packets delivered", file: "delivery", yLabel: "share, by when they were offered", height: 90 });
    }
    const [from, to] = this.x.domain();
    const most = d3.max(data.control.filter((point, i) => point.t <= to && (data.control[i + 1]?.t ?? to) > from), (point) => point.value);
    this.plot(data.control, NEUTRAL, { y: d3.scaleLinear([0, most || 1], [0, 1]).nice(4).clamp(true), title: "Control traffic", file: "control", yLabel: "bytes per node and second", height: 90 });
    this.moveCursor(this.time);
  }

  plot(points, colour, options) {
    const { x } = this;
    const svg = addPlot(byId("timeline"), { ...options, x, xLabel: "emulated time, seconds" });
    drawSteps(svg, points, data.endedAt, x, options.y, { colour, dash: null }, true);
    const marks = data.marks.map((mark, index) => ({ time: mark.time, label: index ? mark.cause : "routing begins" }));
    markTime(svg, marks.filter((mark) => mark.time > 0), x, options.y, this.cursors.length === 0);
    this.cursors.push([svg.append("path").attr("class", "cursor").attr("stroke", "#000"), options.y]);
    svg.on("click", (event) => this.onPick(x.invert(d3.pointer(event)[0])));
    return svg;
  }

  markShares(svg, y) {
    if (BY_TRAFFIC) return;
    const { x } = this;
    const taken = [];
    data.marks.forEach((mark, index) => {
      const reached = Object.entries(mark.reachedAt).filter(([, time]) => time !== null && (index === 0 || time > mark.time));
      // Of the levels that were reached at one instant, the highest says it all.
      const highest = reached.filter(([, time], i) => time !== reached[i + 1]?.[1]);
      for (const [level, time] of highest.reverse().filter(([, at]) => at >= x.domain()[0] && at <= x.domain()[1])) {
        const text = `${level} % after ${seconds(time - mark.time)}`;
        svg.append("circle").attr("class", "crossing").attr("cx", x(time)).attr("cy", y(level / 100)).attr("r", 3.5).attr("fill", COLOURS[0]).attr("stroke", "#fff").append("title").text(text);
        // A label that reached into another epoch would be read as that one's.
        const [from, to] = [Math.max(x.range()[0], x(mark.time)), Math.min(x.range()[1], x(data.marks[index + 1]?.time ?? data.endedAt))];
        const left = [x(time) + 7, x(time) - 7 - textWidth(text)].find((place) => place >= from && place + textWidth(text) <= to);
        if (left === undefined) continue;
        const isFree = (top) => taken.every((box) => Math.abs(box.top - top) >= 14 || box.right < left || box.left > left + textWidth(text));
        const top = d3.range(4).map((row) => y(level / 100) + 15 + 14 * row).find(isFree);
        if (top === undefined) continue;
        taken.push({ top, left, right: left + textWidth(text) });
        svg.append("text").attr("x", left).attr("y", top).attr("fill", "#004a75")
          .attr("stroke", "#fff").attr("stroke-width", 3).attr("stroke-linejoin", "round").attr("paint-order", "stroke").text(text);
      }
    });
  }

  moveCursor(time) {
    this.time = time;
    const shown = time !== null && time >= this.x.domain()[0] && time <= this.x.domain()[1];
    this.cursors.forEach(([cursor, y]) => cursor.attr("d", shown ? `M${this.x(time)},${y.range()[0]}V${y.range()[1]}` : null));
  }
}
