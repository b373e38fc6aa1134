// Labels keep their size on the screen. Each takes the side of its subject where it covers no other label and least
// of the rest; one that finds no room waits until the view is zoomed in. Its twin for print is figure_labels.py.
/** @import { Area, Box, Circle, Label, Level, Point } from "./types.js" */
/** @import { MapView } from "./view.js" */
import { boxBeside, boxesMeet, fitsIn, gapTo, spreadOut, UNIT } from "./geometry.js";
import { paintLine } from "./painting.js";

/** @typedef {Circle & { point: number }} Mark */

const SIDES = [
  [1, 0],
  [-1, 0],
  [0, -1],
  [0, 1],
  [0.7, -0.7],
  [-0.7, -0.7],
  [0.7, 0.7],
  [-0.7, 0.7],
];
const AROUND_AN_AREA = [
  [0, -1],
  [0, 1],
  [1, 0],
  [-1, 0],
  [0, 0],
];
const LINE_HEIGHT = 1.1;
const STEP = 14;
const ALWAYS_NAMED = 8;
const MOST_NAMES = 120;
const MOST_AREAS = 80;
const RING_NAMES_OTHERS_FROM_ZOOM = 1.6;

class Placer {
  /** @type {Label[]} */
  labels = [];

  /**
   * @param {MapView} view
   * @param {CanvasRenderingContext2D} context
   */
  constructor(view, context) {
    this.view = view;
    this.context = context;
    this.frame = view.frameSize();
    this.scale = view.network.getScale();
    this.corner = view.network.DOMtoCanvas({ x: 0, y: 0 });
    /** @type {Mark[]} */
    this.marks = [];
    view.spots.forEach((_, point) => {
      const mark = { ...this.onScreen(view.circleOf(point), 1), point };
      if (view.isShown[point] && fitsIn({ ...mark, halfX: 0, halfY: 0 }, this.frame)) this.marks.push(mark);
    });
  }

  /** @type {(circle: Circle, unit: number) => Circle} */
  onScreen({ x, y, radius }, unit) {
    const { corner, scale } = this;
    return { x: (x * unit - corner.x) * scale, y: (y * unit - corner.y) * scale, radius: radius * unit * scale };
  }

  /** @type {(lines: string[], weight: number, size: number) => { font: string, halfX: number, halfY: number }} */
  measure(lines, weight, size) {
    this.context.font = `${weight} ${size}px ${this.view.font}`;
    const width = Math.max(...lines.map((line) => this.context.measureText(line).width));
    return { font: this.context.font, halfX: width / 2 + 2, halfY: (lines.length * LINE_HEIGHT * size) / 2 };
  }

  /** @param {Box} box */
  isFree(box) {
    return fitsIn(box, this.frame) && !this.labels.some((label) => boxesMeet(label, box));
  }

  /** @param {string} colour */
  inkLike(colour) {
    return `color-mix(in srgb, ${colour} 55%, ${this.view.ink})`;
  }

  /**
   * A name goes beside its area if there is room, and else across it.
   * @param {Level} level
   * @param {Area[]} areas
   * @param {number[]} sizes of the smallest name and of the largest
   */
  nameAreas(level, areas, [smallest, largest]) {
    const { view } = this;
    const others = view.areas[level].map((area) => this.onScreen(area, UNIT));
    const widest = Math.max(...areas.map(({ radius }) => radius));
    for (const area of areas) {
      const [circle, lines] = [this.onScreen(area, UNIT), view.scene.tiers[level]?.labels[area.part] ?? []];
      if (!lines.length) continue;
      const size = Math.round(smallest + (largest - smallest) * (area.radius / widest) ** 2);
      const { font, halfX, halfY } = this.measure(lines, 700, size);
      const choices = AROUND_AN_AREA.map((side) => boxBeside(circle, side, halfX, halfY))
        .filter((box) => this.isFree(box))
        .map((box) => {
          const isAcross = box.x === circle.x && box.y === circle.y;
          const covered = others.filter((other) => gapTo(box, other) < other.radius - 1).length;
          return { box, cost: isAcross && halfX < 1.25 * circle.radius ? 0.5 : covered };
        });
      const [best] = choices.sort((one, other) => one.cost - other.cost);
      const part = level === view.scene.level ? area.part : undefined;
      if (best) this.labels.push({ ...best.box, lines, font, size, ink: this.inkLike(view.colourOf(area)), part });
    }
  }

  /**
   * Further steps away, a name gets a line to its mark. Beside another's mark, it misleads.
   * @param {Mark} mark
   * @param {{ weight: number, size: number, mostCovered?: number, steps?: number, sides?: number[][],
   *   discs?: Circle[] }} how where `discs` are other actors' groups, whose name it would seem to be
   */
  name(mark, { weight, size, mostCovered = Infinity, steps = 1, sides = SIDES, discs = [] }) {
    const lines = [this.view.labelOf(mark.point)];
    if (!lines[0]) return false;
    const { font, halfX, halfY } = this.measure(lines, weight, size);
    const span = mark.radius + STEP * steps + 24;
    const near = this.marks.filter(
      (other) => other !== mark && Math.abs(other.y - mark.y) < span && Math.abs(other.x - mark.x) < span + 2 * halfX,
    );
    /** @type {{ cost: number, box?: Box, leader?: Point[] }} */
    let best = { cost: Infinity };
    for (let step = 0; step < steps && 0.4 * step < best.cost; step++) {
      for (const side of sides) {
        const radius = mark.radius + 1 + STEP * step;
        const box = boxBeside({ ...mark, radius }, side, halfX, halfY);
        if (!this.isFree(box)) continue;
        const gaps = near.map((other) => gapTo(box, other) - other.radius);
        const covered = gaps.filter((gap) => gap < -0.5).length;
        const isAcrossAGroup = discs.some((disc) => gapTo(box, disc) < disc.radius - 1);
        const cost = (isAcrossAGroup ? 6 : 0) + covered + 0.4 * step + (gaps.some((gap) => gap < 3) ? 0.9 : 0);
        const leader = step
          ? [mark.radius, radius].map((reach) => boxBeside({ ...mark, radius: reach }, side, 0, 0))
          : undefined;
        if (covered <= mostCovered && cost < best.cost) best = { cost, box, leader };
      }
    }
    const { prominent, colour } = this.view.roleOf(mark.point);
    const ink = prominent && !this.view.scene.ring ? this.inkLike(colour) : this.view.ink;
    if (best.box) this.labels.push({ ...best.box, lines, font, size, ink, leader: best.leader });
    return Boolean(best.box);
  }

  /** Returns how many of the prominent got their name. */
  nameRing() {
    const { view } = this;
    /** @type {(mark: Mark, weight: number, size: number) => boolean} */
    const outwards = (mark, weight, size) => {
      const side = SIDES[view.scene.positions[2 * mark.point] < 0 ? 1 : 0];
      return this.name(mark, { weight, size, sides: view.scene.ring?.isChain ? SIDES.slice(2, 4) : [side] });
    };
    const isProminent = (/** @type {Mark} */ { point }) => view.roleOf(point).prominent;
    const named = this.marks.filter(isProminent).filter((mark) => outwards(mark, 600, view.ringFontSize)).length;
    if (view.zoomLevel() >= RING_NAMES_OTHERS_FROM_ZOOM) {
      for (const mark of this.marks) if (!isProminent(mark)) outwards(mark, 400, 12);
    }
    return named;
  }

  // Communities from afar, and groups from closer by. Hubs come before the lesser groups.
  nameParts() {
    const { view } = this;
    const { thresholds, tiers, hubs } = view.scene;
    /** @param {Area} area */
    const isInView = (area) => {
      const { x, y, radius } = this.onScreen(area, UNIT);
      return fitsIn({ x, y, halfX: -radius, halfY: -radius }, this.frame);
    };
    const isLargeEnough = (/** @type {Area} */ area) => area.radius * UNIT * this.scale >= thresholds.smallestNamedDisc;
    let groups = view.areas.groups.filter((area) => isInView(area) && (area.rings.length || isLargeEnough(area)));
    const isAllSpecks = !groups.length && view.areas.groups.length > 0 && view.zoomLevel() <= 1;
    if (view.areas.communities.length && (view.detail().namesCommunities || isAllSpecks)) {
      this.nameAreas("communities", view.areas.communities.slice(0, MOST_AREAS), [12, 17]);
      const within = new Set(tiers.groups?.partOf.filter((_, point) => view.hasArea.communities[point]));
      groups = groups.filter(({ part }) => !within.has(part));
    }
    const isSelected = (/** @type {Area} */ { part }) => view.scene.level === "groups" && part === view.part;
    groups.sort((one, other) => Number(isSelected(other)) - Number(isSelected(one)));
    this.nameAreas("groups", groups.slice(0, thresholds.groupsBeforeHubs), [12, 15]);
    const discs = view.areas.groups.map((area) => this.onScreen(area, UNIT));
    for (const mark of this.marks) {
      if (hubs.includes(mark.point)) this.name(mark, { weight: 700, size: 13, steps: 4, discs });
    }
    this.nameAreas("groups", groups.slice(thresholds.groupsBeforeHubs, MOST_AREAS), [11, 11]);
  }

  /**
   * Returns how many of the prominent got their name.
   * @param {number | undefined} lit
   */
  nameActors(lit) {
    const { view, frame } = this;
    const { scene } = view;
    const around = new Set(lit === undefined ? [] : view.tiesOf[lit].map((tie) => view.otherEnd(tie, lit)));
    const waiting = this.marks.filter(({ point }) =>
      lit === undefined ? !scene.hubs.includes(point) : around.has(point),
    );
    const prominent = waiting.filter(({ point }) => view.roleOf(point).prominent).slice(0, 80);
    const named = prominent.filter((mark) => this.name(mark, { weight: 600, size: 13, steps: 12 })).length;
    let others = waiting.filter(({ point }) => !view.roleOf(point).prominent);
    const isAmongAreas = lit === undefined && view.areas.groups.length + view.areas.communities.length > 0;
    const unit = UNIT * this.scale;
    if (isAmongAreas && this.marks.length > MOST_NAMES) {
      const roomOf = (/** @type {number} */ point) => (view.hasArea.groups[point] ? scene.spacing : 1);
      others = others.filter(({ point }) => roomOf(point) * unit >= scene.thresholds.actorsFromSpacing);
    }
    const specks = unit < 10 ? 4 : 0; // marks this small may lie under a name
    const isCrowd = others.length > 3 * MOST_NAMES;
    const most = this.labels.length + (others.length > MOST_NAMES ? (frame.width * frame.height) / 14000 : MOST_NAMES);
    const tried = isCrowd ? new Set([...others.slice(0, ALWAYS_NAMED), ...spreadOut(others)]) : others;
    [...tried].forEach((mark, rank) => {
      const leads = lit === undefined ? rank < ALWAYS_NAMED && !isAmongAreas : rank < 40;
      const how = { weight: 400, size: 12, mostCovered: leads ? 3 + 3 * specks : specks, steps: leads ? 3 : 1 };
      if (this.labels.length < most) this.name(mark, how);
    });
    return named;
  }
}

// While the map is being pulled, the labels ride along, and are placed afresh when it is let go.
export class Labels {
  /** @type {Label[]} */
  placed = [];
  origin = { x: 0, y: 0 };
  pose = "";

  /**
   * @param {MapView} view
   * @param {CanvasRenderingContext2D} context
   * @param {number | undefined} lit
   */
  place(view, context, lit) {
    const placer = new Placer(view, context);
    let named = 0;
    if (view.scene.ring) {
      named = placer.nameRing();
    } else if (view.look.label !== "none") {
      const litMark = placer.marks.find(({ point }) => point === lit);
      if (litMark) placer.name(litMark, { weight: 700, size: 14, steps: 2 });
      if (lit === undefined) placer.nameParts();
      named = placer.nameActors(lit);
    }
    this.placed = placer.labels;
    // A canvas says nothing to a test.
    const written = this.placed.map(({ lines }) => lines.join(" · "));
    Object.assign(view.frame.dataset, { named, labels: JSON.stringify(written) });
  }

  /**
   * @param {MapView} view
   * @param {CanvasRenderingContext2D} context
   * @param {number | undefined} lit
   */
  paint(view, context, lit) {
    const density = context.canvas.width / view.frameSize().width;
    const origin = view.network.canvasToDOM({ x: 0, y: 0 });
    const pose = [origin.x, origin.y, view.network.getScale(), lit].join();
    context.save();
    if (view.dragged !== undefined || (!view.isHeld && pose !== this.pose)) {
      this.place(view, context, lit);
      Object.assign(this, { origin, pose });
    }
    const shift = [origin.x - this.origin.x, origin.y - this.origin.y];
    context.setTransform(density, 0, 0, density, density * shift[0], density * shift[1]);
    Object.assign(context, { textAlign: "center", textBaseline: "middle", lineJoin: "round" });
    for (const { lines, font, size, x, y, leader, ink } of this.placed) {
      Object.assign(context, { font, strokeStyle: view.ink, lineWidth: 1.1 });
      if (leader) paintLine(context, leader[0], leader[1]);
      Object.assign(context, { strokeStyle: view.paper, fillStyle: ink, lineWidth: 3 });
      lines.forEach((line, row) => {
        const height = y + (row - (lines.length - 1) / 2) * LINE_HEIGHT * size;
        context.strokeText(line, x, height);
        context.fillText(line, x, height);
      });
    }
    context.restore();
  }
}
