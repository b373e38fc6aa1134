// The one renderer: of a map, of a single group, and in the report.
// vis-network moves the camera and drags the points. The painting is ours, which is far quicker, and it is given only
// the point under a press, since thousands of its nodes are slow to set up.
/** @import { Area, Circle, Colouring, Level, Look, Point, Scene, Sizing, State } from "./types.js" */
import { bestMatch, Controls } from "./controls.js";
import { areaHolds, chainSpots, detailAt, framing, gapTo, ringSpots, UNIT, zoomedAbout } from "./geometry.js";
import { Labels } from "./labels.js";
import { Backdrop } from "./painting.js";

const NO_MARK = { drawNode() {}, nodeDimensions: { width: UNIT, height: UNIT } };
const LARGEST_RADIUS = 10;
const LARGEST_FITTED_SCALE = 60 / UNIT;
const LARGEST_SCALE = 160 / UNIT;
/** @type {Level[]} */
const LEVELS = ["groups", "communities"];
/**
 * Cameras outlive a rebuilt page.
 * @type {Map<string, { position: Point, zoom: number }>}
 */
const cameras = new Map();

export class MapView {
  backdrop = new Backdrop();
  labels = new Labels();
  pressed = new vis.DataSet();
  /**
   * It hears of each selection and each change of the look at once, so that a reload loses neither.
   * @type {(name: string, value: object) => void}
   */
  tell = () => {};

  // These five are set by `show`, before anything is painted.
  state = /** @type {State} */ ({});
  scene = /** @type {Scene} */ ({});
  look = /** @type {Look} */ ({});
  colouring = /** @type {Colouring} */ ({});
  sizing = /** @type {Sizing} */ ({});
  /** @type {Point[]} */
  spots = [];
  /** @type {number[][]} */
  tiesOf = [];
  /** @type {boolean[]} */
  isShown = [];
  /** @type {Set<number>} */
  hollow = new Set();
  /** @type {Record<Level, boolean[]>} */
  hasArea = { groups: [], communities: [] };
  /**
   * Those whose members are all shown.
   * @type {Record<Level, Area[]>}
   */
  areas = { groups: [], communities: [] };

  /** The selected group or community. */
  part = -1;
  /** @type {number | undefined} */
  selected;
  /** @type {number | undefined} */
  hovered;
  /** @type {number | undefined} */
  dragged;
  isHeld = false;
  isReady = false;
  fitScale = 1;
  ringFontSize = 14;
  paintedSize = "";
  reportedView = "";
  reportTimer = 0;
  ink = "";
  paper = "";
  font = "";

  /** @param {HTMLElement} root */
  constructor(root) {
    this.root = root;
    this.frame = /** @type {HTMLElement} */ (root.querySelector(".frame"));
    this.network = new vis.Network(
      this.frame,
      { nodes: this.pressed },
      {
        autoResize: false,
        physics: false,
        layout: { improvedLayout: false },
        nodes: { size: UNIT / 2, ctxRenderer: () => NO_MARK },
        interaction: { hideNodesOnDrag: true, keyboard: { enabled: true, bindToWindow: false, autoFocus: false } },
      },
    );
    this.controls = new Controls(this);
    this.wirePointer();
    this.network.on("beforeDrawing", (context) => this.isReady && this.paint(context));
    this.observer = new ResizeObserver(() => this.resize());
    this.observer.observe(this.frame);
    // A change of theme is announced to nobody.
    this.watch = setInterval(() => this.isReady && getComputedStyle(root).color !== this.ink && this.restyle(), 500);
  }

  /** @param {State} state */
  show(state) {
    const before = this.state;
    const isNew = state.signature !== before.signature;
    this.state = state;
    if (isNew || state.selected !== before.selected) this.selected = state.selected ?? undefined;
    if (isNew) {
      this.part = state.part;
      this.load();
    } else if (state.part !== before.part) {
      this.selectPart(state.part);
    }
    this.reportedView = state.reportsView ? this.reportedView : "";
    this.hover(this.hovered);
    this.network.redraw();
  }

  load() {
    /** @type {Scene} */
    const scene = JSON.parse(this.state.scene);
    Object.assign(this, { scene, look: this.state.look, isReady: false, paintedSize: "", hovered: undefined });
    this.hollow = new Set(scene.hollow);
    this.tiesOf = scene.names.map(() => []);
    scene.ties.forEach((point, end) => {
      const tie = end >> 1;
      if (!scene.tieStyles[scene.tieStyleOf[tie]].isDashed) this.tiesOf[point].push(tie); // a dashed one is missing
    });
    for (const level of LEVELS) {
      const parts = new Set(scene.tiers[level]?.areas.map(({ part }) => part));
      this.hasArea[level] = scene.names.map((_, point) => parts.has(scene.tiers[level]?.partOf[point] ?? -1));
    }
    this.frame.setAttribute("aria-label", `${scene.description}. Arrow keys move it, and + and − zoom.`);
    this.controls.fill();
    this.resize();
  }

  resize() {
    const { width, height } = this.frameSize();
    if (!this.state.scene || !width || this.paintedSize === `${width} ${height}`) return;
    const camera = cameras.get(this.state.camera);
    Object.assign(this, { isReady: false, paintedSize: `${width} ${height}` });
    this.network.setSize(`${width}px`, `${height}px`);
    this.restyle();
    this.placeSpots();
    this.fit();
    if (camera && camera.zoom !== 1) this.network.moveTo({ ...camera, scale: camera.zoom * this.fitScale });
    if (!camera && this.scene.focus.length) this.closeIn(this.scene.focus);
    this.isReady = true;
    this.refresh();
  }

  placeSpots() {
    const { positions, names, ring } = this.scene;
    const points = names.map((_, point) => {
      const [x, y] = this.look.moved[point] ?? positions.slice(2 * point, 2 * point + 2);
      return { x, y };
    });
    if (!ring) {
      this.spots = points.map(({ x, y }) => ({ x: x * UNIT, y: y * UNIT }));
      return;
    }
    const frame = this.frameSize();
    const context = /** @type {CanvasRenderingContext2D} */ (this.backdrop.canvas.getContext("2d"));
    this.ringFontSize = Math.max(
      10,
      Math.min(14, (frame.height - 70) / Math.max(1, ring.rows) / 1.12, frame.width / 42),
    );
    context.font = `600 ${this.ringFontSize}px ${this.font}`;
    const reaches = names.map(
      (_, point) => 24 + (this.roleOf(point).prominent ? context.measureText(this.labelOf(point)).width : 0),
    );
    const ofEnds = Math.max(reaches[0], reaches[reaches.length - 1]) / 2;
    this.spots = ring.isChain ? chainSpots(points, ofEnds, frame) : ringSpots(points, reaches, ring.members, frame);
  }

  restyle() {
    const { scene, look } = this;
    const style = getComputedStyle(this.root);
    Object.assign(this, { ink: style.color, paper: style.backgroundColor, font: style.fontFamily });
    this.colouring = scene.colourings.find(({ key }) => key === look.colour) ?? scene.colourings[0];
    this.sizing = scene.sizings.find(({ key }) => key === look.size) ?? scene.sizings[0];
    this.isShown = this.whoIsShown();
    for (const level of LEVELS) {
      const tier = scene.tiers[level];
      const cut = new Set(tier?.partOf.filter((_, point) => !this.isShown[point]));
      this.areas[level] = tier?.areas.filter(({ part }) => !cut.has(part)) ?? [];
    }
    this.controls.update();
    this.refresh();
  }

  whoIsShown() {
    const { scene, look, part } = this;
    const partOf = scene.tiers[scene.level]?.partOf ?? [];
    if (look.show === "selected" && part >= 0 && partOf.includes(part)) return partOf.map((own) => own === part);
    if (look.show === "grouped" && this.hasArea[scene.level].includes(true)) return this.hasArea[scene.level];
    return scene.degrees.map((degree) => degree > 0 || look.show !== "tied");
  }

  refresh() {
    this.backdrop.box = undefined;
    this.labels.pose = "";
    this.network.redraw();
  }

  /** @param {CanvasRenderingContext2D} context */
  paint(context) {
    const lit = this.lit();
    if (this.dragged !== undefined) this.spots[this.dragged] = this.network.getPosition(this.dragged);
    this.backdrop.paint(this, context, lit);
    this.labels.paint(this, context, lit);
    cameras.set(this.state.camera, { position: this.network.getViewPosition(), zoom: this.zoomLevel() });
    this.frame.dataset.firstActor = JSON.stringify(this.spots.length ? this.network.canvasToDOM(this.spots[0]) : null);
    this.frame.dataset.zoom = this.zoomLevel().toFixed(2);
    clearTimeout(this.reportTimer);
    if (this.state.reportsView) this.reportTimer = window.setTimeout(() => this.reportView(), 250);
  }

  // For a download of the part in view.
  reportView() {
    const [left, top, width, height] = this.boxInView(0).map((length) => length / UNIT);
    const box = [left, top, left + width, top + height];
    if (box.join() !== this.reportedView) this.tell("view", { box });
    this.reportedView = box.join();
  }

  lit() {
    const point = this.hovered ?? this.selected;
    return point !== undefined && this.isShown[point] ? point : undefined;
  }

  frameSize() {
    return { width: this.frame.clientWidth, height: this.frame.clientHeight };
  }

  /**
   * Its left, top, width and height.
   * @param {number} margin on each side, as a share of the frame
   * @returns {[number, number, number, number]}
   */
  boxInView(margin) {
    const [{ x, y }, scale, frame] = [this.network.getViewPosition(), this.network.getScale(), this.frameSize()];
    const [width, height] = [frame.width, frame.height].map((side) => (side + 2 * Math.round(margin * side)) / scale);
    return [x - width / 2, y - height / 2, width, height];
  }

  zoomLevel() {
    return this.network.getScale() / this.fitScale;
  }

  detail() {
    return detailAt(this.scene, this.zoomLevel(), this.network.getScale() * UNIT);
  }

  /** @param {number} point */
  roleOf(point) {
    return this.colouring.roles[this.colouring.roleOf[point]];
  }

  /** @param {Area} area */
  colourOf(area) {
    return this.colouring.key === this.scene.constants.byPart ? area.colour : this.scene.constants.grey;
  }

  /** @param {number} point */
  labelOf(point) {
    const column = this.scene.columns.find(({ title }) => `attribute:${title}` === this.look.label);
    return (column?.values ?? this.scene.shortNames)[point];
  }

  /**
   * Marks grow with the zoom only up to a comfortable size.
   * @param {number} point
   * @returns {Circle}
   */
  circleOf(point) {
    const largest = Math.min(this.scene.largestRadii[point] * UNIT, LARGEST_RADIUS / this.network.getScale());
    const { x, y } = this.spots[point];
    return { x, y, radius: this.sizing.shares[point] * largest };
  }

  /**
   * @param {number} tie
   * @param {number} point
   */
  otherEnd(tie, point) {
    return this.scene.ties[2 * tie] + this.scene.ties[2 * tie + 1] - point;
  }

  wirePointer() {
    const { network, frame } = this;
    /** @param {PointerEvent} event */
    const pointUnder = ({ offsetX: x, offsetY: y }, reach = 0) => this.pointAt({ x, y }, reach);
    frame.addEventListener("pointermove", (event) => this.isReady && !event.buttons && this.hover(pointUnder(event)));
    frame.addEventListener(
      "pointerdown",
      (event) => this.isReady && !this.isHeld && this.press(pointUnder(event, UNIT / 2)),
      true,
    );
    network.on("click", (/** @type {{ pointer: { DOM: Point } }} */ { pointer }) => this.click(pointer.DOM));
    network.on("dragStart", (/** @type {{ nodes: number[] }} */ { nodes }) => {
      Object.assign(this, { isHeld: true, dragged: nodes[0], hovered: nodes[0] });
    });
    network.on("dragEnd", () => {
      const point = this.dragged;
      Object.assign(this, { isHeld: false, dragged: undefined });
      network.unselectAll();
      if (point === undefined) return network.redraw();
      const { x, y } = network.getPosition(point);
      this.change({ moved: { ...this.look.moved, [point]: [x / UNIT, y / UNIT] } });
    });
  }

  /**
   * On a ring nobody is dragged, since it is laid out anew for each size of frame.
   * @param {number | undefined} point
   */
  press(point) {
    this.pressed.clear();
    if (point !== undefined && !this.scene.ring) {
      this.pressed.add({ ...this.scene.handle, id: point, label: undefined, ...this.spots[point] });
    }
    this.network.redraw();
  }

  /**
   * @param {Point} place on the screen
   * @param {number} reach beyond a mark's own rim
   */
  pointAt(place, reach) {
    const [{ x, y }, slack] = [this.network.DOMtoCanvas(place), 2 / this.network.getScale()];
    let [nearest, least] = [-1, Infinity];
    this.spots.forEach((spot, point) => {
      const distance = Math.hypot(spot.x - x, spot.y - y);
      if (distance < least && this.isShown[point]) [nearest, least] = [point, distance];
    });
    return nearest >= 0 && least < Math.max(reach, this.circleOf(nearest).radius + slack) ? nearest : undefined;
  }

  /** @param {number | undefined} point */
  hover(point) {
    if (this.isHeld || !this.isReady) return;
    const isOther = point !== this.hovered;
    this.hovered = point;
    // Beside a picture of one group, the page itself describes the selected actor.
    this.controls.describe(this.scene.ring ? point : this.lit());
    this.frame.style.cursor = point === undefined ? "" : "pointer";
    if (isOther) this.network.redraw();
  }

  /** @param {Point} place */
  click(place) {
    const { level, tiers } = this.scene;
    const [point, { x, y }] = [this.pointAt(place, 0), this.network.DOMtoCanvas(place)];
    const label = this.labels.placed.find((box) => box.part !== undefined && !gapTo(box, place));
    const area = this.areas[level].find((each) => areaHolds(each, { x: x / UNIT, y: y / UNIT }));
    this.network.unselectAll();
    this.select(point, (point === undefined ? (label ?? area)?.part : tiers[level]?.partOf[point]) ?? -1);
  }

  /**
   * @param {number | undefined} point
   * @param {number} part
   */
  select(point, part) {
    this.selected = point;
    if (part >= 0 && part !== this.part) this.selectPart(part);
    this.hover(this.hovered);
    this.network.redraw();
    this.tell("choice", { point: point ?? null, part: part >= 0 ? part : null, time: Date.now() });
  }

  /** @param {number} part */
  selectPart(part) {
    this.part = part;
    if (!this.isReady) return;
    this.restyle();
    if (this.look.show === "selected") this.fit();
  }

  /** @param {Partial<Look>} look */
  change(look) {
    this.look = { ...this.look, ...look };
    this.placeSpots();
    this.restyle();
    if (look.show) this.fit();
    this.tell("look", this.look);
  }

  /** @param {string} typed */
  find(typed) {
    if (!typed.trim()) return this.select(undefined, -1);
    const { names, ids } = this.scene;
    const point = ids.includes(typed) ? ids.indexOf(typed) : (bestMatch(names, typed) ?? bestMatch(ids, typed));
    if (point === undefined) return this.controls.showCard("", `Nobody on this map is called “${typed}”.`);
    if (!this.isShown[point]) this.change({ show: "all" });
    this.hovered = undefined;
    this.select(point, this.scene.tiers[this.scene.level]?.partOf[point] ?? -1);
    this.flyTo(this.spots[point], Math.max(this.network.getScale(), 28 / UNIT / this.scene.spacing));
  }

  /** @param {number} part */
  goToPart(part) {
    if (part < 0) return this.fit();
    this.select(undefined, part);
    const partOf = this.scene.tiers[this.scene.level]?.partOf ?? [];
    const { position, scale } = this.framingOf((point) => partOf[point] === part);
    this.flyTo(position, Math.max(this.fitScale, 0.7 * scale));
  }

  /**
   * @param {Point} position
   * @param {number} scale
   */
  flyTo(position, scale) {
    const isCalm = matchMedia("(prefers-reduced-motion)").matches;
    this.network.moveTo({ position, scale, animation: isCalm ? false : { duration: 500 } });
  }

  /** @param {(point: number) => boolean} isWanted */
  framingOf(isWanted) {
    const { spacing, level } = this.scene;
    const rim = level === "communities" ? 1.6 : 0;
    const circles = this.spots.flatMap((spot, point) =>
      isWanted(point)
        ? [{ ...spot, radius: UNIT * Math.max(this.hasArea.groups[point] ? 1.2 * spacing : 0.75, rim) }]
        : [],
    );
    return framing(circles, this.frameSize(), LARGEST_FITTED_SCALE);
  }

  fit() {
    const camera = this.scene.ring
      ? { position: { x: 0, y: 0 }, scale: 1 }
      : this.framingOf((point) => this.isShown[point]);
    this.fitScale = camera.scale;
    this.network.moveTo(camera);
  }

  /**
   * The points then take about half of the frame, so that their surroundings show too.
   * @param {number[]} points
   */
  closeIn(points) {
    const { position, scale } = this.framingOf((point) => points.includes(point));
    const closer = Math.min(0.55 * scale, 34 / UNIT);
    if (closer > 1.3 * this.fitScale) this.network.moveTo({ position, scale: closer });
  }

  /**
   * @param {number} factor
   * @param {Point} [place] on the screen, which stays where it is
   */
  zoom(factor, place) {
    const [before, centre] = [this.network.getScale(), this.network.getViewPosition()];
    const scale = Math.max(this.fitScale / 2, Math.min(LARGEST_SCALE, before * factor));
    const fixed = place ? this.network.DOMtoCanvas(place) : centre;
    this.network.moveTo({ position: zoomedAbout(centre, fixed, scale / before), scale });
  }

  close() {
    this.isReady = false;
    clearInterval(this.watch);
    clearTimeout(this.backdrop.timer);
    clearTimeout(this.reportTimer);
    this.observer.disconnect();
    this.network.destroy();
  }
}
