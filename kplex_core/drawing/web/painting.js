// Paints areas, bands, ties and marks, in vis-network's coordinates. Its twin for print is map_figure.py.
/** @import { Area, Circle, Level, Point } from "./types.js" */
/** @import { MapView } from "./view.js" */
import { arrowhead, UNIT } from "./geometry.js";

/**
 * Corners, the angle of the first, and the radius for a mark that looks as large as the dot.
 * @type {Record<string, number[]>}
 */
const POLYGONS = {
  square: [4, 45, 1.15],
  diamond: [4, 0, 1.1],
  triangle: [3, 0, 1.15],
  triangleDown: [3, 180, 1.15],
  star: [10, 0, 1.25],
};
const FEWEST_FOR_A_BACKDROP = 1500;

/**
 * @param {CanvasRenderingContext2D} context
 * @param {{ shape: string, colour: string }} role
 * @param {Circle} circle
 * @param {number} rim
 * @param {string} fill
 */
export function paintMark(context, { shape, colour }, { x, y, radius }, rim, fill = colour) {
  const [corners, turn, factor] = POLYGONS[shape] ?? [0, 0, 0];
  context.beginPath();
  if (!corners) context.arc(x, y, radius - rim / 2, 0, 2 * Math.PI);
  for (let corner = 0; corner < corners; corner++) {
    const angle = 2 * Math.PI * (corner / corners + turn / 360);
    const reach = (radius - rim / 2) * factor * (shape === "star" && corner % 2 ? 0.5 : 1);
    context.lineTo(x + reach * Math.sin(angle), y - reach * Math.cos(angle));
  }
  context.closePath();
  Object.assign(context, { fillStyle: fill, strokeStyle: colour, lineWidth: rim, lineJoin: "round" });
  context.fill();
  context.stroke();
}

/** @type {(context: CanvasRenderingContext2D, from: Point, to: Point) => void} */
export function paintLine(context, from, to) {
  context.beginPath();
  context.moveTo(from.x, from.y);
  context.lineTo(to.x, to.y);
  context.stroke();
}

class Painter {
  /**
   * @param {MapView} view
   * @param {CanvasRenderingContext2D} context
   * @param {number[]} box the left, top, width and height of what will be seen
   */
  constructor(view, context, [left, top, width, height]) {
    this.view = view;
    this.context = context;
    this.scale = view.network.getScale();
    this.detail = view.detail();
    this.isInView = view.spots.map(({ x, y }) => x > left && y > top && x < left + width && y < top + height);
  }

  paintScene() {
    const { view, context, detail } = this;
    const ties = this.tiesInView();
    const isOnCommunities = view.scene.level === "communities";
    context.save();
    if (isOnCommunities || detail.namesCommunities) this.paintAreas("communities", 13);
    this.paintTies(ties, (fromAfar) => (fromAfar === "behind" ? detail.merged : 0));
    this.paintBands();
    this.paintAreas("groups", isOnCommunities ? 30 : 18);
    this.paintTies(ties, (fromAfar) => (fromAfar === "same" ? 1 : 1 - detail.merged));
    this.paintSelectedWithoutArea();
    view.spots.forEach((_, point) => {
      if (view.isShown[point] && this.isInView[point]) this.paintPoint(point);
    });
    context.restore();
  }

  tiesInView() {
    const { scene, isShown } = this.view;
    const chosen = [];
    for (let tie = 0; tie < scene.tieStyleOf.length && chosen.length < scene.constants.mostDrawnTies; tie++) {
      const [first, second] = [scene.ties[2 * tie], scene.ties[2 * tie + 1]];
      if (isShown[first] && isShown[second] && (this.isInView[first] || this.isInView[second])) chosen.push(tie);
    }
    return chosen;
  }

  /**
   * Tints are opaque, so that a disc hides what lies behind it.
   * @param {Level} level
   * @param {number} percent
   */
  paintAreas(level, percent) {
    const { view, context } = this;
    for (const area of view.areas[level]) {
      const colour = view.colourOf(area);
      const tint = (/** @type {number} */ share) => `color-mix(in srgb, ${colour} ${share}%, ${view.paper})`;
      this.trace(area, area.radius);
      Object.assign(context, { fillStyle: tint(percent), strokeStyle: colour, lineWidth: 2 / this.scale });
      context.fill("evenodd");
      if (level === view.scene.level && area.part === view.part) context.stroke();
      if (area.rings.length) continue;
      this.trace(area, area.coreRadius);
      context.fillStyle = tint(percent + 13);
      context.fill();
    }
  }

  /**
   * @param {Area} area
   * @param {number} radius
   */
  trace({ x, y, rings }, radius) {
    const { context } = this;
    context.beginPath();
    if (!rings.length) context.arc(x * UNIT, y * UNIT, radius * UNIT, 0, 2 * Math.PI);
    for (const ring of rings) {
      context.moveTo(ring[0] * UNIT, ring[1] * UNIT);
      for (let at = 2; at < ring.length; at += 2) context.lineTo(ring[at] * UNIT, ring[at + 1] * UNIT);
      context.closePath();
    }
  }

  paintBands() {
    const { view, context, scale } = this;
    const { bands, spacing, constants } = view.scene;
    const discs = new Map(view.areas.groups.map((area) => [area.part, area]));
    const heaviest = Math.max(1, ...bands.map(([, , ties]) => ties));
    const widest = Math.min(16 / scale, 1.3 * spacing * UNIT);
    Object.assign(context, { strokeStyle: constants.grey, globalAlpha: 0.42 * this.detail.merged });
    for (const [first, second, ties] of bands) {
      const [one, other] = [discs.get(first), discs.get(second)];
      if (!one || !other) continue;
      const width = 0.6 / scale + widest * (ties / heaviest) ** 0.75;
      context.lineWidth = Math.min(width, one.radius * UNIT, other.radius * UNIT);
      paintLine(context, { x: one.x * UNIT, y: one.y * UNIT }, { x: other.x * UNIT, y: other.y * UNIT });
    }
    context.globalAlpha = 1;
  }

  /**
   * One path for them all would be slow to fill, and would not darken where ties cross.
   * @param {number[]} ties
   * @param {(fromAfar: string) => number} shareOf how much of each kind shows in this layer
   */
  paintTies(ties, shareOf) {
    const { view, context, scale } = this;
    const { scene, spots } = view;
    scene.tieStyles.forEach((style, index) => {
      const opacity = style.opacity * shareOf(style.fromAfar);
      if (!opacity) return;
      context.lineWidth = style.width / scale;
      context.setLineDash(style.isDashed ? [6 / scale, 6 / scale] : []);
      for (const tie of ties) {
        if (scene.tieStyleOf[tie] !== index) continue;
        const [first, second] = [scene.ties[2 * tie], scene.ties[2 * tie + 1]];
        const { colour } = view.roleOf(first);
        const ink = style.followsEnds && colour === view.roleOf(second).colour ? colour : style.colour;
        Object.assign(context, { strokeStyle: ink, globalAlpha: opacity });
        paintLine(context, spots[first], spots[second]);
        if (!view.look.arrows) continue;
        Object.assign(context, { fillStyle: ink, globalAlpha: Math.min(1, 2 * opacity) });
        this.paintArrowheads(tie);
      }
    });
    context.setLineDash([]);
    context.globalAlpha = 1;
  }

  /** @param {number} tie */
  paintArrowheads(tie) {
    const { view, context } = this;
    const { ties, arrows } = view.scene;
    for (const end of [0, 1]) {
      if (!((arrows?.[tie] ?? 0) & (1 << end))) continue;
      const [source, target] = [ties[2 * tie + end], ties[2 * tie + 1 - end]];
      context.beginPath();
      for (const { x, y } of arrowhead(view.spots[source], view.circleOf(target), 9 / this.scale)) context.lineTo(x, y);
      context.fill();
    }
  }

  /** @param {number} point */
  paintPoint(point) {
    const { view, context, scale } = this;
    const [circle, role] = [view.circleOf(point), view.roleOf(point)];
    if (circle.radius * scale < 1.2) {
      // A speck has no shape, and a square is by far the quickest.
      const side = Math.max(1.1 / scale, 1.7 * circle.radius);
      context.fillStyle = role.colour;
      context.fillRect(circle.x - side / 2, circle.y - side / 2, side, side);
    } else {
      const fill = view.hollow.has(point) ? view.paper : role.colour;
      paintMark(context, role, circle, Math.min(1.7 / scale, 0.45 * circle.radius), fill);
    }
  }

  /** @param {number} point */
  paintRing(point) {
    const circle = this.view.circleOf(point);
    circle.radius += 5 / this.scale;
    paintMark(this.context, { shape: "dot", colour: this.view.ink }, circle, 1.6 / this.scale, "transparent");
  }

  // A part that could be chance has no area, so its members get a ring each.
  paintSelectedWithoutArea() {
    const { view } = this;
    const tier = view.scene.tiers[view.scene.level];
    if (view.part < 0 || !tier || tier.areas.some(({ part }) => part === view.part)) return;
    tier.partOf.forEach((part, point) => {
      if (part === view.part && view.isShown[point]) this.paintRing(point);
    });
  }

  /**
   * Everything fades but one actor, their ties and their neighbours.
   * @param {number} point
   * @param {number[]} box
   */
  paintSpotlight(point, [left, top, width, height]) {
    const { view, context } = this;
    const ties = view.tiesOf[point].filter((tie) => view.isShown[view.otherEnd(tie, point)]);
    context.save();
    Object.assign(context, { globalAlpha: view.scene.ring ? 0.3 : 0.62, fillStyle: view.paper });
    context.fillRect(left, top, width, height);
    Object.assign(context, { strokeStyle: view.ink, fillStyle: view.ink, lineWidth: 1 / this.scale });
    context.globalAlpha = ties.length > 100 ? 0.2 : 0.55;
    for (const tie of ties) {
      paintLine(context, view.spots[point], view.spots[view.otherEnd(tie, point)]);
      if (view.look.arrows) this.paintArrowheads(tie);
    }
    context.globalAlpha = 1;
    for (const tie of ties) this.paintPoint(view.otherEnd(tie, point));
    this.paintPoint(point);
    this.paintRing(point);
    context.restore();
  }
}

// A crowded map is painted once into a bitmap that is larger than the frame. While the view moves, only that moves.
export class Backdrop {
  canvas = document.createElement("canvas");
  /** @type {[number, number, number, number] | undefined} */
  box;
  pose = "";
  timer = 0;

  /**
   * @param {MapView} view
   * @param {CanvasRenderingContext2D} context
   * @param {number | undefined} lit
   */
  paint(view, context, lit) {
    const seen = view.boxInView(0);
    clearTimeout(this.timer);
    if (view.spots.length + view.scene.tieStyleOf.length < FEWEST_FOR_A_BACKDROP) {
      new Painter(view, context, view.boxInView(1)).paintScene();
    } else {
      if (!this.box) this.repaint(view, seen.join());
      else if (seen.join() !== this.pose && !view.isHeld) this.timer = window.setTimeout(() => view.refresh(), 160);
      if (this.box) context.drawImage(this.canvas, ...this.box);
    }
    if (lit !== undefined) new Painter(view, context, seen).paintSpotlight(lit, seen);
  }

  /**
   * @param {MapView} view
   * @param {string} pose
   */
  repaint(view, pose) {
    const box = view.boxInView(0.4);
    const density = Math.min(2, devicePixelRatio) * view.network.getScale();
    Object.assign(this.canvas, { width: Math.round(box[2] * density), height: Math.round(box[3] * density) });
    const context = this.canvas.getContext("2d");
    if (!context) return;
    context.scale(density, density);
    context.translate(-box[0], -box[1]);
    new Painter(view, context, box).paintScene();
    Object.assign(this, { box, pose });
  }
}
