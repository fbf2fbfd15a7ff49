// Turns the scenes of a figure under the mouse. It is the twin of view.go; page.go writes its data.
// Lengths on the screen are in points, and each scene lies in the unit ball.
/* exported show */
"use strict";

/** @typedef {number[]} Vector */
/** @typedef {number[]} Colour red, green, blue and opacity, from 0 to 255 */
/** @typedef {{normal: Vector, offset: number}} Plane */
/** @typedef {{from: number, to: number, ink: Colour, width: number, arrow: boolean}} Wire */
/** @typedef {{text: string, font: string, x: number, y: number}} Run */
/** @typedef {{at: number, ink: Colour, width: number, size: number, runs: Run[]}} Label */
/** @typedef {{faces: number[][], fill: Colour}} Surface */
/** @typedef {Surface & {edges: Wire[], planes: Plane[], sheer: boolean, label: Label}} Solid */
/** @typedef {{at: number, ink: Colour, radius: number, shape: number}} Dot */
/** @typedef {{azimuth: number, elevation: number}} Camera */
/**
 * @typedef {{box: number[], points: Vector[], backdrop: Wire[], solids: Solid[], surfaces: Surface[],
 *   wires: Wire[], dots: Dot[], labels: Label[], separable: boolean, apart: number}} Scene
 */
/** @typedef {{width: number, height: number, camera: Camera, series: string, scenes: Scene[]}} Figure */

const SLACK = 1e-3, INK = [31, 36, 43], PAPER = [255, 255, 255], ORIGIN = [0, 0, 0], DISC = 0, HOLE = 1;

/** @type {(a: Vector, b: Vector) => number} */
const dot = (a, b) => a[0] * b[0] + a[1] * b[1] + a[2] * b[2];
/** @type {(a: Vector, b: Vector, times?: number) => Vector} */
const add = (a, b, times = 1) => [a[0] + times * b[0], a[1] + times * b[1], a[2] + times * b[2]];
/** @type {(a: Vector, b: Vector) => Vector} */
const cross = (a, b) => [a[1] * b[2] - a[2] * b[1], a[2] * b[0] - a[0] * b[2], a[0] * b[1] - a[1] * b[0]];
/** @type {(a: Vector) => number} */
const norm = (a) => Math.sqrt(dot(a, a));
/** @type {(colour: Colour, towards?: Colour, share?: number, fade?: number) => string} */
const css = (colour, towards = colour, share = 0, fade = 1) =>
  `rgba(${add(colour, add(towards, colour, -1), share).map(Math.round)},${(fade * colour[3]) / 255})`;

/** One scene as one camera sees it. */
class View {
  /** @param {CanvasRenderingContext2D} pen @param {Scene} scene @param {Camera} camera */
  constructor(pen, scene, camera) {
    const a = (camera.azimuth * Math.PI) / 180, e = (camera.elevation * Math.PI) / 180;
    this.pen = pen;
    this.scene = scene;
    this.right = [-Math.sin(a), Math.cos(a), 0];
    this.eye = [Math.cos(e) * Math.cos(a), Math.cos(e) * Math.sin(a), Math.sin(e)];
    this.up = cross(this.eye, this.right);
    this.shifts = scene.solids.map((solid) => add(ORIGIN, scene.points[solid.label.at], scene.apart));
    this.shadows = scene.solids.map((solid, i) => this.shadow(solid.planes, this.shifts[i]));
    let reach = 1;
    scene.solids.forEach((solid, i) => {
      for (const corner of solid.faces.flat()) reach = Math.max(reach, norm(add(scene.points[corner], this.shifts[i])));
    });
    this.scale = (Math.min(scene.box[2], scene.box[3]) / 2 - 3) / reach;
    /** @type {number[][]} the centres and half-sizes of the labels so far */
    this.taken = [];
    /** @type {number[][]} the ends of the solid lines so far */
    this.lines = [];
  }

  /** @param {Vector} p @returns {[number, number]} */
  project(p) {
    return [this.scene.box[2] / 2 + this.scale * dot(p, this.right), this.scene.box[3] / 2 - this.scale * dot(p, this.up)];
  }

  /** @param {Plane[]} planes @param {Vector} shift @returns {Plane[]} the region that a solid hides */
  shadow(planes, shift) {
    const region = [];
    for (const front of planes) {
      const a = dot(front.normal, this.eye);
      if (a < 0) continue;
      region.push(front);
      for (const back of planes) {
        const b = -dot(back.normal, this.eye);
        if (b > 0) region.push({ normal: add(add(ORIGIN, front.normal, b), back.normal, a), offset: b * front.offset + a * back.offset });
      }
    }
    return region.filter(({ normal }) => norm(normal) > 1e-9)
      .map(({ normal, offset }) => ({ normal, offset: offset + dot(normal, shift) - SLACK * norm(normal) }));
  }

  /** @param {Vector} from @param {Vector} to @param {number} owner @returns {number[][]} hidden stretches of [0, 1] */
  hidden(from, to, owner) {
    const gap = (12 * SLACK) / Math.max(norm(add(to, from, -1)), SLACK);
    const stretches = this.shadows
      .filter((region, i) => region.length > 0 && (i === owner || !this.scene.solids[i].sheer))
      .map((region) => clip(from, to, region))
      .filter(([low, high]) => low < high)
      .map(([low, high]) => [low < gap ? 0 : low, high > 1 - gap ? 1 : high])
      .sort((a, b) => a[0] - b[0]);
    /** @type {number[][]} */
    const merged = [];
    for (const stretch of stretches) {
      const last = merged[merged.length - 1];
      if (last && stretch[0] < last[1] + gap) last[1] = Math.max(last[1], stretch[1]);
      else merged.push(stretch);
    }
    return merged;
  }

  /** @param {number[][]} corners on the screen @returns {void} */
  outline(corners) {
    this.pen.beginPath();
    for (const [x, y] of corners) this.pen.lineTo(x, y);
  }

  /** @returns {void} */
  faces() {
    const light = add(add(this.eye, this.up, 0.7), this.right, -0.45);
    const all = [...this.scene.solids, ...this.scene.surfaces].flatMap(({ faces, fill }, i) => faces.map((face) => {
      const corners = face.map((corner) => add(this.scene.points[corner], this.shifts[i] ?? ORIGIN));
      const normal = corners.reduce((sum, p, k) => add(sum, cross(p, corners[(k + 1) % corners.length])), ORIGIN);
      const shade = i < this.scene.solids.length ? 0.14 : 0.55, lit = Math.abs(dot(normal, light)) / (norm(normal) * norm(light) || 1);
      return { corners, style: css(fill, INK, shade * (1 - lit)), depth: corners.reduce((sum, p) => sum + dot(p, this.eye), 0) / corners.length };
    }));
    for (const { corners, style } of all.sort((a, b) => a.depth - b.depth)) {
      this.outline(corners.map((p) => this.project(p)));
      this.pen.fillStyle = style;
      this.pen.fill();
    }
  }

  /** @param {Wire} wire @param {Vector} shift @param {number[]} stretch @param {boolean} behind @returns {void} */
  piece(wire, shift, stretch, behind) {
    const { points } = this.scene, along = add(points[wire.to], points[wire.from], -1);
    const [from, to] = stretch.map((s) => this.project(add(add(points[wire.from], shift), along, s)));
    this.pen.strokeStyle = this.pen.fillStyle = css(wire.ink, wire.ink, 0, behind ? 0.65 : 1);
    this.pen.lineWidth = wire.width * (behind ? 0.6 : 1);
    this.pen.setLineDash(behind ? [3.5, 2.8] : []);
    this.outline([from, to]);
    this.pen.stroke();
    if (!behind && wire.ink[3] === 255) this.lines.push([...from, ...to]);
    if (wire.arrow && stretch[1] === 1) {
      const angle = Math.atan2(to[1] - from[1], to[0] - from[0]), size = 4 + 2.5 * wire.width;
      this.outline([to, ...[-0.36, 0.36].map((turn) => [to[0] - size * Math.cos(angle + turn), to[1] - size * Math.sin(angle + turn)])]);
      this.pen.fill();
    }
  }

  /** @returns {void} */
  wires() {
    /** @type {(() => void)[]} */
    const visible = [];
    [this.scene.wires, ...this.scene.solids.map((solid) => solid.edges)].forEach((wires, group) => {
      const shift = this.shifts[group - 1] ?? ORIGIN;
      for (const wire of wires) {
        const [from, to] = [wire.from, wire.to].map((end) => add(this.scene.points[end], shift));
        let done = 0;
        for (const [low, high] of [...this.hidden(from, to, group - 1), [1, 1]]) {
          const before = [done, low];
          if (low > done) visible.push(() => this.piece(wire, shift, before, false));
          if (high > low) this.piece(wire, shift, [low, high], true);
          done = high;
        }
      }
    });
    for (const draw of visible) draw();
    this.pen.setLineDash([]);
  }

  /** @returns {void} */
  dots() {
    for (const { at, ink, radius, shape } of this.scene.dots) {
      const p = this.scene.points[at], style = css(ink, PAPER, this.hidden(p, p, -1).length > 0 ? 0.4 : 0);
      this.pen.beginPath();
      this.pen.arc(...this.project(p), radius, 0, 2 * Math.PI);
      this.pen.fillStyle = shape === DISC ? style : "white";
      if (shape === DISC || shape === HOLE) this.pen.fill();
      this.pen.strokeStyle = style;
      this.pen.lineWidth = Math.min(1.3, radius / 3);
      if (shape !== DISC) this.pen.stroke();
      this.taken.push([...this.project(p), radius / 2, radius / 2]);
    }
  }

  /** @param {Label} label @param {Vector} shift @param {boolean} badge @returns {void} */
  label(label, shift, badge) {
    const [x, y] = this.project(add(this.scene.points[label.at], shift)), [, , width, height] = this.scene.box;
    const w = label.width / 2 + 1, h = 0.55 * label.size, outward = Math.atan2(y - height / 2, x - width / 2);
    const beside = [0, 1, -1, 2, -2, 3, -3, 4].map((step) => outward + (step * Math.PI) / 4)
      .map((angle) => [x + (w + 9) * Math.cos(angle), y + (h + 9) * Math.sin(angle)]);
    const free = (badge ? [[x, y], ...beside] : beside).filter(([u, v]) => u > w && u < width - w && v > h && v < height - h &&
      this.taken.every(([a, b, c, d]) => Math.abs(u - a) > w + c || Math.abs(v - b) > h + d));
    const spot = free.find(([u, v]) => badge || !this.lines.some((line) => crosses(line, [u, v, w, h]))) ?? free[0];
    if (!spot || label.runs.length === 0) return;
    this.taken.push([...spot, w, h]);
    if (badge) {
      const half = Math.max(w + 2, h);
      this.pen.beginPath();
      this.pen.roundRect(spot[0] - half, spot[1] - h, 2 * half, 2 * h, h);
      Object.assign(this.pen, { fillStyle: "#fffe", strokeStyle: css(label.ink), lineWidth: 0.5 });
      this.pen.fill();
      this.pen.stroke();
    }
    this.pen.fillStyle = css(label.ink);
    for (const run of label.runs) {
      this.pen.font = run.font;
      this.pen.fillText(run.text, spot[0] - label.width / 2 + run.x, spot[1] + 0.32 * label.size - run.y);
    }
  }

  /** @returns {void} */
  draw() {
    this.pen.fillStyle = "white";
    this.pen.fillRect(0, 0, this.scene.box[2], this.scene.box[3]);
    for (const wire of this.scene.backdrop) this.piece(wire, ORIGIN, [0, 1], false);
    this.faces();
    this.wires();
    this.dots();
    this.scene.solids.forEach((solid, i) => this.label(solid.label, this.shifts[i], true));
    for (const label of this.scene.labels) this.label(label, ORIGIN, false);
  }
}

/** @param {Vector} from @param {Vector} to @param {Plane[]} region @returns {number[]} the stretch inside it */
function clip(from, to, region) {
  let low = 0, high = 1;
  for (const { normal, offset } of region) {
    const a = dot(normal, from) - offset, b = dot(normal, to) - offset;
    if (a > 0 && b > 0) return [0, 0];
    if (a > 0) low = Math.max(low, a / (a - b));
    else if (b > 0) high = Math.min(high, a / (a - b));
  }
  return [low, high];
}

/** @param {number[]} line its ends @param {number[]} box its centre and half-size @returns {boolean} */
function crosses([x0, y0, x1, y1], [u, v, w, h]) {
  const dx = x1 - x0, dy = y1 - y0;
  return Math.abs(x0 + dx / 2 - u) < w + Math.abs(dx) / 2 && Math.abs(y0 + dy / 2 - v) < h + Math.abs(dy) / 2 &&
    Math.abs(dx * (v - y0) - dy * (u - x0)) < w * Math.abs(dy) + h * Math.abs(dx);
}

/** @param {Figure} figure @returns {Camera} a camera of its own, or the one that its series shares */
function cameraFor(figure) {
  const page = /** @type {Window & {gosagbiCameras?: Map<string, Camera>}} */ (window), shared = (page.gosagbiCameras ??= new Map());
  const camera = shared.get(figure.series) ?? { ...figure.camera };
  if (figure.series) shared.set(figure.series, camera);
  return camera;
}

/** @param {Figure} figure @param {Scene} scene @returns {HTMLCanvasElement} a canvas over the scene's still */
function cover(figure, scene) {
  const canvas = document.createElement("canvas"), [left, top, width, height] = scene.box;
  const density = (4 / 3) * Math.max(2, window.devicePixelRatio);
  Object.assign(canvas, { width: Math.round(width * density), height: Math.round(height * density), tabIndex: 0 });
  canvas.style.cssText = `position:absolute;cursor:grab;touch-action:none;outline:none;
    left:${(100 * left) / figure.width}%;width:${(100 * width) / figure.width}%;
    top:${(100 * top) / figure.height}%;height:${(100 * height) / figure.height}%`;
  canvas.getContext("2d")?.scale(canvas.width / width, canvas.height / height);
  return canvas;
}

/** @param {HTMLCanvasElement} canvas @param {(right: number, down: number) => void} turn @returns {void} */
function listen(canvas, turn) {
  let x = 0, y = 0;
  canvas.onpointerdown = (event) => {
    canvas.setPointerCapture(event.pointerId);
    [x, y] = [event.clientX, event.clientY];
  };
  canvas.onpointermove = (event) => {
    if (!canvas.hasPointerCapture(event.pointerId)) return;
    turn((event.clientX - x) / 2, (event.clientY - y) / 2);
    [x, y] = [event.clientX, event.clientY];
  };
  canvas.onkeydown = (event) => {
    const step = { ArrowLeft: [-5, 0], ArrowRight: [5, 0], ArrowUp: [0, -5], ArrowDown: [0, 5] }[event.key];
    if (!step) return;
    event.preventDefault();
    event.stopPropagation();
    turn(step[0], step[1]);
  };
}

/** @param {Scene[]} scenes @param {() => void} redraw @returns {HTMLElement} */
function controls(scenes, redraw) {
  const bar = document.createElement("label"), cells = scenes.filter((scene) => scene.separable);
  bar.style.cssText = "display:block;padding:0 8px 8px;text-align:center;font:13px Arial,sans-serif;color:#59616b;background:white";
  bar.append("Drag to turn, double-click to turn back.");
  if (cells.length > 0) {
    const slider = Object.assign(document.createElement("input"), { type: "range", min: 0, max: 2, step: 0.01 });
    slider.valueAsNumber = cells[0].apart;
    slider.style.verticalAlign = "middle";
    slider.oninput = () => {
      for (const scene of cells) scene.apart = slider.valueAsNumber;
      redraw();
    };
    bar.append(" Pull the cells apart: ", slider);
  }
  return bar;
}

/** @param {HTMLElement} holder @param {Figure} figure @returns {void} */
function animate(holder, figure) {
  const still = holder.querySelector("img"), frame = document.createElement("div"), camera = cameraFor(figure);
  if (!still) return;
  const canvases = figure.scenes.map((scene) => cover(figure, scene));
  const redraw = () => canvases.forEach((canvas, i) => {
    const pen = canvas.getContext("2d");
    if (pen) new View(pen, figure.scenes[i], camera).draw();
  });
  for (const canvas of canvases) {
    listen(canvas, (right, down) => {
      camera.azimuth -= right;
      camera.elevation = Math.max(-90, Math.min(90, camera.elevation + down));
      redraw();
    });
    canvas.ondblclick = () => {
      Object.assign(camera, figure.camera);
      redraw();
    };
  }
  holder.style.cssText = `width:${(figure.width * 4) / 3}px;max-width:100%`;
  still.style.cssText = "display:block;width:100%;height:auto;margin:0";
  frame.style.position = "relative";
  frame.append(still, ...canvases);
  holder.append(frame, controls(figure.scenes, redraw));
  redraw();
}

/** @param {string} name the class of the elements that hold the still @param {Figure} figure @returns {void} */
function show(name, figure) {
  for (const holder of document.getElementsByClassName(name)) {
    if (holder instanceof HTMLElement && !holder.querySelector("canvas")) animate(holder, structuredClone(figure));
  }
}
