/* exported data, COLOURS, NEUTRAL, byId, seconds, digits, percent, shortened, inUnit, interval, unbroken, fillTable, fillList, fillSelect, onWidthChange */
// What all pages use. Text from the data only ever goes into text nodes.

const data = JSON.parse(document.getElementById("data").textContent);

// Okabe and Ito's palette, which stays distinct with the common kinds of colour blindness. Three
// more follow it, since the built-in protocols use up its seven.
const COLOURS = ["#0072b2", "#d55e00", "#009e73", "#cc79a7", "#e69f00", "#56b4e9", "#000000", "#6a3d9a", "#8c510a", "#7f7f7f"];

// For what is neither right nor wrong, nor one series among several.
const NEUTRAL = "#66717d";

function byId(id) {
  return document.getElementById(id);
}

function digits(value) {
  return Math.abs(value) >= 100 ? d3.format(",.0f")(value) : d3.format(".3~r")(value);
}

function seconds(value) {
  return value !== 0 && Math.abs(value) < 1 ? `${digits(value * 1000)} ms` : `${digits(value)} s`;
}

// Never rounds to all what is not all.
function percent(share) {
  const rounded = digits(100 * share);
  return `${share < 1 && rounded === "100" ? ">99.9" : rounded} %`;
}

function shortened(text, most) {
  const letters = [...text];
  return letters.length > most ? `${letters.slice(0, most - 1).join("")}…` : text;
}

function inUnit(value, unit) {
  return ({ seconds, share: percent, stretch: d3.format(".2f") }[unit] ?? digits)(value);
}

function interval(statistic, unit) {
  return statistic.low === null ? "" : `${inUnit(statistic.low, unit)} to ${inUnit(statistic.high, unit)}`;
}

// Keeps a number and its unit on one line.
function unbroken(text) {
  return String(text).replace(/(\d) (?=(%|[µum]?s|[kMG]?B)(?!\w))/g, "$1\u00a0");
}

// The first `naming` columns name the row. They wrap, so that a long name leaves room for the figures.
function fillTable(id, headings, rows, naming = 0) {
  const table = d3.select(byId(id)).text("");
  if (headings) {
    table.append("tr").selectAll("th").data(headings).join("th").attr("scope", "col").text(String);
  }
  const lines = table.selectAll(null).data(rows).join("tr");
  lines.selectAll("td").data((row) => row).join("td").text(unbroken)
    .filter((cell, column) => column < naming).attr("class", "name").style("--letters", (cell) => String(cell).length + 1);
  return lines;
}

function fillList(id, items) {
  d3.select(byId(id)).selectAll("li").data(items).join("li").text(unbroken);
}

// Each choice is a pair of a value and its label.
function fillSelect(id, choices) {
  byId(id).replaceChildren(...choices.map(([value, label]) => new Option(label, value)));
}

// A phone reports a new size whenever its address bar slides, which must not redraw anything.
function onWidthChange(redraw) {
  let width = window.innerWidth;
  window.addEventListener("resize", () => {
    if (width === window.innerWidth) return;
    width = window.innerWidth;
    redraw();
  });
}
