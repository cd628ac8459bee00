/* global data, NEUTRAL, unbroken, byId, seconds, digits, fillTable, fillList, typeColour, Timelines, Player */
// The run's page: the verdict, the plots over time, the playback and the figures.

// Each row is a label, a value, the value as text and a colour.
function drawBars(id, rows) {
  const most = d3.max(rows, (row) => row[1]) || 1;
  fillTable(id, null, rows.length ? rows.map((row) => [row[0], row[2]]) : [["None in this run."]]).filter(() => rows.length)
    .append("td").append("div").style("width", (row, i) => `${100 * rows[i][1] / most}%`).style("background", (row, i) => rows[i][3]);
}

function latencyRows(what, latency) {
  return latency.mean === null ? [] : [["median", latency.p50], ["mean", latency.mean], ["p99", latency.p99]]
    .map(([label, value]) => [`${what}, ${label}`, value, seconds(value), NEUTRAL]);
}

function showRun() {
  document.title = `hoplab: ${data.title}`;
  byId("title").textContent = data.title;
  byId("verdict").textContent = unbroken(data.verdict);
  byId("verdict").classList.toggle("bad", !data.good);
  byId("verdict").classList.toggle("long", data.verdict.length > 110);
  byId("command").textContent = data.command;
  fillList("why", data.why);
  fillList("omissions", data.omissions);
  fillTable("figures", null, Object.entries(data.figures));
  fillTable("epochs", data.epochs[0], data.epochs.slice(1), 1);
  const types = data.playback?.types ?? Object.keys(data.frames);
  drawBars("frames", d3.sort(Object.entries(data.frames), (entry) => -entry[1])
    .map(([type, count]) => [type, count, digits(count), types.includes(type) ? typeColour(types.indexOf(type)) : NEUTRAL]));
  drawBars("latency", [...latencyRows("Packets", data.latency), ...latencyRows("Discoveries", data.discovery)]);
  byId("playback").hidden = !data.playback;
  let player = null;
  const timelines = new Timelines((time) => player?.seekTime(time));
  player = data.playback && new Player(data.playback, (time) => timelines.moveCursor(time));
}

showRun();
