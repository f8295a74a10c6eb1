import { el } from "../dom.js";
import { amount, minute } from "../format.js";
import { t } from "../words.js";
import { colour, scale } from "./palette.js";

/** @import {Placed} from "../types.js" */

/** Speed against time, where a tow shows as a plateau. The fix under the pointer is also ringed on the chart, and the reverse. */
export class SpeedPlot {
  #canvas = el("canvas", { tabindex: "0", role: "img", "aria-label": t.speedPlot });
  #caption = el("figcaption");
  element = el("figure", { class: "plot" }, this.#caption, this.#canvas);
  /** @type {{fix: Placed, at: number}[]} */
  #points = [];
  /** @type {?Placed} */
  #marked = null;
  /** @type {?Placed} */
  #pointed = null;
  #onPoint;

  /** @param {(fix: ?Placed) => void} pointed @param {(fix: Placed) => void} chosen */
  constructor(pointed, chosen) {
    this.#onPoint = pointed;
    const canvas = this.#canvas;
    new ResizeObserver(() => this.#draw()).observe(canvas);
    canvas.addEventListener("pointermove", ({ offsetX }) => this.point(this.#nearest(offsetX)));
    canvas.addEventListener("pointerleave", () => this.point(null));
    canvas.addEventListener("click", () => this.#pointed && chosen(this.#pointed));
    canvas.addEventListener("keydown", ({ key }) => {
      const step = key === "ArrowRight" ? 1 : key === "ArrowLeft" ? -1 : 0;
      const next = this.#points[this.#points.findIndex(({ fix }) => fix === this.#pointed) + step];
      if (step !== 0 && next) {
        this.point(next.fix);
        chosen(next.fix);
      }
    });
  }

  /** @param {Placed[]} track @param {?Placed} marked an alert's fix */
  show(track, marked) {
    this.#points = track.map((fix) => ({ fix, at: Date.parse(fix.time) }));
    this.#marked = marked;
    this.point(null);
  }

  /** @param {?Placed} fix */
  point(fix) {
    this.#pointed = fix;
    this.#caption.textContent =
      fix === null ? t.speedPlot : `${minute(fix.time)} UTC · ${amount(fix.speed, " kn")} · ${amount(fix.course, "°")}`;
    this.#onPoint(fix);
    this.#draw();
  }

  /** @param {number} at */
  #x(at) {
    const [first, last] = [this.#points[0].at, this.#points[this.#points.length - 1].at];
    const margin = 32 * scale();
    return margin + ((at - first) / Math.max(last - first, 1)) * (this.#canvas.clientWidth - 1.5 * margin);
  }

  /** @param {number} x */
  #nearest(x) {
    if (this.#points.length === 0) {
      return null;
    }
    const [first, last] = [this.#points[0].at, this.#points[this.#points.length - 1].at];
    const at = first + ((x - this.#x(first)) / Math.max(this.#x(last) - this.#x(first), 1)) * (last - first);
    return this.#points.reduce((best, point) => (Math.abs(point.at - at) < Math.abs(best.at - at) ? point : best)).fix;
  }

  #draw() {
    const { clientWidth: width, clientHeight: height } = this.#canvas;
    this.#canvas.width = width * devicePixelRatio;
    this.#canvas.height = height * devicePixelRatio;
    if (this.#points.length === 0) {
      return;
    }
    const pen = /** @type {CanvasRenderingContext2D} */ (this.#canvas.getContext("2d"));
    const unit = scale();
    pen.scale(devicePixelRatio, devicePixelRatio);
    pen.font = `${12 * unit}px system-ui, sans-serif`;
    const top = 4 * Math.ceil(this.#points.reduce((most, { fix }) => Math.max(most, fix.speed ?? 0), 1) / 4);
    const floor = height - 20 * unit;
    /** @param {number} knots */
    const y = (knots) => floor - (knots / top) * (floor - 8 * unit);
    const [first, last] = [this.#points[0], this.#points[this.#points.length - 1]];
    const [left, right] = [this.#x(first.at), width - 16 * unit];

    for (const knots of [0, top / 2, top]) {
      pen.fillStyle = colour("line");
      pen.fillRect(left, y(knots), right - left, 1);
      pen.fillStyle = colour("quiet");
      pen.fillText(String(knots), 8 * unit, y(knots) + 4 * unit);
    }
    pen.fillText(minute(first.fix.time), left, height - 4 * unit);
    pen.textAlign = "right";
    pen.fillText(minute(last.fix.time), right, height - 4 * unit);

    // Marks and not a line, which would claim a speed for the gaps.
    const perMs = (this.#x(last.at) - left) / Math.max(last.at - first.at, 1);
    const size = (this.#points.length > 1000 ? 2 : 4) * unit;
    const colours = [colour("steaming"), colour("fishing")];
    for (const { fix, at } of this.#points.filter((point) => point.fix.speed !== null)) {
      pen.fillStyle = colours[Number(fix.fishing === true)];
      pen.fillRect(left + (at - first.at) * perMs - size / 2, y(Number(fix.speed)) - size / 2, size, size);
    }
    for (const [fix, name] of /** @type {[?Placed, string][]} */ ([
      [this.#marked, "silent"],
      [this.#pointed, "text"],
    ])) {
      if (fix !== null) {
        pen.fillStyle = colour(name);
        pen.fillRect(this.#x(Date.parse(fix.time)) - unit / 2, 0, unit, floor);
      }
    }
  }
}
