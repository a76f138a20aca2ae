// Draws the timelines. Those of one command share a window of ticks, so they zoom and pan together.
"use strict";

const ACTIVITIES = ["runnable", "running", "asleep", "in an unknown state"];
const LEVEL_NAMES = JSON.parse(document.body.dataset.levels);
const LEVEL_COLOURS = [0, 1, 2, 3, 4, 5].map(level => `level-${level}`);
const FEWEST_TICKS = 4;

const style = getComputedStyle(document.documentElement);
const colours = Object.fromEntries(
  [...LEVEL_COLOURS, "all", "rule", "muted", "ink"].map(name => [name, style.getPropertyValue(`--${name}`)]));
const tip = document.getElementById("tip");

/** The ticks that are in sight. At first, those from just before the first child is forked. */
class View {
  constructor(section) {
    this.timelines = [...section.querySelectorAll("canvas")].map(canvas => new Timeline(canvas, this));
    this.end = Math.max(FEWEST_TICKS, ...this.timelines.map(timeline => timeline.end));
    const firstFork = Math.min(...this.timelines.map(({ processes }) => processes[1]?.stretches[0].from ?? 0));
    this.show(firstFork - 2, this.end - firstFork + 2);
    for (const button of section.querySelectorAll("[data-zoom]"))
      button.onclick = () => this.zoom(Number(button.dataset.zoom), this.from + this.span / 2);
  }

  show(from, span) {
    this.span = Math.min(Math.max(span, FEWEST_TICKS), this.end);
    this.from = Math.min(Math.max(from, 0), this.end - this.span);
    this.timelines.forEach(timeline => timeline.draw());
  }

  zoom(factor, fixedTick) {
    const span = Math.min(Math.max(this.span * factor, FEWEST_TICKS), this.end);
    this.show(fixedTick - (fixedTick - this.from) * span / this.span, span);
  }
}

/** One policy's canvas, with a row for each process. */
class Timeline {
  constructor(canvas, view) {
    this.canvas = canvas;
    this.view = view;
    this.processes = JSON.parse(canvas.dataset.processes);
    for (const process of this.processes)
      process.stretches = process.stretches.map(([from, to, activity, level, cpu]) =>
        ({ from, to, cpu, activity: ACTIVITIES[activity], level }));
    this.hasLevels = this.processes.some(process => process.stretches.some(({ level }) => level > 0));
    this.end = this.processes.reduce((end, process) => Math.max(end, process.stretches.at(-1).to), 0);

    new ResizeObserver(() => this.draw()).observe(canvas);
    canvas.onwheel = event => {
      event.preventDefault();
      view.zoom(event.deltaY < 0 ? 0.8 : event.deltaY > 0 ? 1.25 : 1, this.tickAt(event.offsetX));
      this.describe(event);
    };
    canvas.onpointerdown = event => {
      canvas.setPointerCapture(event.pointerId);
      this.grabbed = this.tickAt(event.offsetX);
    };
    canvas.onpointermove = event => {
      if (canvas.hasPointerCapture(event.pointerId))
        view.show(view.from + this.grabbed - this.tickAt(event.offsetX), view.span);
      this.describe(event);
    };
    canvas.onpointerleave = () => tip.hidden = true;
    canvas.ondblclick = () => view.show(0, Infinity);
  }

  tickAt(x) {
    return this.view.from + (x - this.left) * this.view.span / this.width;
  }

  xOf(tick) {
    return this.left + (tick - this.view.from) * this.width / this.view.span;
  }

  draw() {
    const { canvas, view } = this;
    if (canvas.clientWidth === 0)
      return;
    this.letter = parseFloat(style.fontSize) * 0.8;
    this.left = 4 * this.letter;
    this.width = canvas.clientWidth - this.left - 1.5 * this.letter;
    this.height = canvas.clientHeight - 1.5 * this.letter;
    this.row = Math.min(this.height / this.processes.length, 5 * this.letter);
    canvas.width = canvas.clientWidth * devicePixelRatio;
    canvas.height = canvas.clientHeight * devicePixelRatio;
    canvas.dataset.ticks = `${Math.round(view.from)}-${Math.round(view.from + view.span)}`;

    const pen = canvas.getContext("2d");
    pen.scale(devicePixelRatio, devicePixelRatio);
    pen.font = `${this.letter}px system-ui, sans-serif`;
    pen.textBaseline = "middle";
    this.drawAxes(pen);
    pen.rect(this.left, 0, this.width, this.height);
    pen.clip();
    this.processes.forEach((process, index) => this.drawRow(pen, process, index * this.row));
  }

  drawAxes(pen) {
    const { from, span } = this.view;
    const least = Math.max(1, span * 5 * this.letter / this.width);
    const power = 10 ** Math.floor(Math.log10(least));
    const step = [1, 2, 5, 10].map(factor => factor * power).find(candidate => candidate >= least);
    const baseline = this.height + 0.9 * this.letter;
    pen.textAlign = "center";
    for (let tick = Math.ceil(from / step) * step; tick <= from + span; tick += step) {
      pen.fillStyle = colours.rule;
      pen.fillRect(Math.round(this.xOf(tick)), 0, 1, this.height);
      pen.fillStyle = colours.muted;
      pen.fillText(tick, this.xOf(tick), baseline);
    }

    // Where rows are thinner than their labels, only some are labelled.
    const stride = Math.ceil(1.1 * this.letter / this.row);
    pen.textAlign = "left";
    pen.fillStyle = colours.muted;
    pen.fillText("tick", 0, baseline);
    for (let index = stride > 1 ? stride >> 1 : 0; index < this.processes.length; index += stride)
      pen.fillText(`pid ${this.processes[index].pid}`, 0, (index + 0.5) * this.row, this.left - 4);
  }

  drawRow(pen, process, top) {
    const gap = this.row > 3 ? Math.max(1, this.row * 0.12) : 0;
    const [upper, thickness] = [Math.round(top + gap / 2), Math.max(1, Math.round(this.row - gap))];
    for (const { from, to, activity, level } of process.stretches) {
      const [x, width] = [this.xOf(from), this.xOf(to) - this.xOf(from)];
      if (x + width < this.left || x > this.left + this.width || activity === ACTIVITIES[3])
        continue;
      pen.fillStyle = colours[activity === "asleep" || level === null ? "all" : LEVEL_COLOURS[level % LEVEL_COLOURS.length]];
      pen.globalAlpha = activity === "runnable" ? 0.2 : 1;
      if (activity === "asleep")
        pen.fillRect(x, upper + (thickness >> 1) - 1, width, Math.min(2, thickness));
      else // A turn that ends within its tick is a hairline.
        pen.fillRect(x, upper, activity === "running" ? Math.max(width, 1) : width, thickness);
    }
    if (this.hasLevels && thickness >= 4 * LEVEL_NAMES.length)
      this.drawLevels(pen, process, upper, thickness);
  }

  /** A line that steps down the row as the process sinks through the levels. */
  drawLevels(pen, process, upper, thickness) {
    pen.globalAlpha = 1;
    pen.strokeStyle = colours.ink;
    pen.lineWidth = 1.5;
    pen.beginPath();
    for (const { from, to, level } of process.stretches) {
      const y = upper + (level + 0.5) * thickness / LEVEL_NAMES.length;
      pen.lineTo(this.xOf(from), y);
      pen.lineTo(this.xOf(to), y);
    }
    pen.stroke();
  }

  describe(event) {
    const process = this.processes[Math.floor(event.offsetY / this.row)];
    const tick = this.tickAt(event.offsetX);
    const stretch = event.offsetX >= this.left && process?.stretches.find(({ from, to }) => from <= tick && tick < to);
    tip.hidden = !stretch;
    if (!stretch)
      return;
    const { from, to, activity, level, cpu } = stretch;
    const priority = level in LEVEL_NAMES ? `, ${LEVEL_NAMES[level]}${/\d/.test(LEVEL_NAMES[level]) ? "" : " priority"}` : "";
    tip.textContent = [
      `pid ${process.pid}, ${process.name}${process.cid === null ? "" : `, cid ${process.cid}`}`,
      `${activity}${activity === "running" ? ` on CPU ${cpu}` : ""}${priority}`,
      `from tick ${from} to ${to}`,
      `in all: waiting ${process.waiting}, running ${process.running}`,
    ].join("\n");
    const beside = (at, size, limit) => `${at + 16 + size < limit ? at + 16 : Math.max(0, at - 16 - size)}px`;
    tip.style.left = beside(event.clientX, tip.offsetWidth, document.documentElement.clientWidth);
    tip.style.top = beside(event.clientY, tip.offsetHeight, innerHeight);
  }
}

/** Shows the command that the address names, or else the last, which of the sanity programs has most to show. */
function showCommand() {
  const sections = [...document.querySelectorAll("section")];
  const chosen = sections.find(section => section.dataset.hash === location.hash) ?? sections.at(-1);
  sections.forEach(section => section.hidden = section !== chosen);
  document.querySelectorAll("nav a").forEach(link => link.ariaCurrent = link.hash === chosen.dataset.hash);
}

showCommand();
addEventListener("hashchange", showCommand);
document.querySelectorAll("section:has(canvas)").forEach(section => new View(section));
for (const title of document.querySelectorAll("figcaption button"))
  title.onclick = () => title.closest("figure").classList.toggle("enlarged");
