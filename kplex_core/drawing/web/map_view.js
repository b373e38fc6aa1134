// vis-network moves the camera and drags the points. The painting is ours, which is far quicker, and it is given
// only the point under a press, since thousands of its nodes are slow to set up.
// `tell` hears of each selection and each change of the look at once, so that a reload loses neither.
const NO_MARK = { drawNode() {}, nodeDimensions: { width: UNIT, height: UNIT } };
const remembered = new Map(); // cameras, which outlive a rebuilt page
let pendingSearch = "";

class MapView {
  backdrop = new Backdrop();
  pressed = new vis.DataSet();
  tell = () => {};

  constructor(root) {
    Object.assign(this, { root, frame: root.querySelector(".frame") });
    this.network = new vis.Network(this.frame, { nodes: this.pressed }, {
      autoResize: false,
      physics: false,
      layout: { improvedLayout: false },
      nodes: { size: UNIT / 2, ctxRenderer: () => NO_MARK },
      interaction: { hideNodesOnDrag: true, keyboard: { enabled: true, bindToWindow: false, autoFocus: false } },
    });
    this.wirePointer();
    wireBar(this);
    wireWheel(this);
    this.network.on("beforeDrawing", (context) => this.isReady && this.paint(context));
    this.observer = new ResizeObserver(() => this.resize());
    this.observer.observe(this.frame);
    // A change of theme is announced to nobody.
    this.watch = setInterval(() => this.isReady && getComputedStyle(root).color !== this.ink && this.restyle(), 500);
  }

  part(name) {
    return this.root.querySelector(`.${name}`);
  }

  wirePointer() {
    const { network } = this;
    this.frame.addEventListener("pointermove", (event) => {
      if (this.isReady && !event.buttons) this.hover(this.pointAt({ x: event.offsetX, y: event.offsetY }, 0));
    });
    this.frame.addEventListener("pointerdown", (event) => this.isReady && !this.isHeld && this.press(event), { capture: true });
    network.on("click", ({ pointer }) => this.click(pointer.DOM));
    network.on("dragStart", ({ nodes }) => {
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

  press({ offsetX: x, offsetY: y }) {
    const point = this.pointAt({ x, y }, UNIT / 2);
    this.pressed.clear();
    if (point !== undefined) this.pressed.add({ ...this.data.nodes[point], label: undefined, ...this.spots[point] });
    this.network.redraw();
  }

  show(data) {
    const isNew = data.signature !== this.data?.signature;
    const differs = data.group !== this.data?.group;
    const isOtherActor = isNew || data.selected !== this.data.selected;
    this.data = data;
    if (isNew || differs) this.group = data.group ?? -1;
    if (isNew) this.load();
    else if (differs) this.restyle();
    if (isOtherActor && "selected" in data && !(isNew && this.selected !== undefined)) {
      this.selected = data.selected ?? undefined;
      this.hover(this.hovered);
      this.network.redraw();
    }
  }

  load() {
    const { nodes, ties, names, findable, bands, look, description } = this.data;
    Object.assign(this, { isReady: false, size: "", hovered: undefined, selected: undefined, look: { moved: {}, ...look } });
    this.findableNames = bands ? findable.map(([name]) => name) : names;
    this.neighbours = nodes.map(() => []);
    ties.forEach((point, end) => this.neighbours[point].push(ties[end ^ 1]));
    this.spots = nodes.map((_, point) => this.spotOf(point));
    this.frame.setAttribute("aria-label", `${description}. Arrow keys move it, and + and − zoom.`);
    fillBar(this);
    showCard(this);
    this.resize();
    if (pendingSearch && !bands) this.find(pendingSearch);
    pendingSearch = "";
  }

  spotOf(point) {
    const [x, y] = this.look.moved[point] ?? [this.data.nodes[point].x, this.data.nodes[point].y];
    return { x: x * UNIT, y: y * UNIT };
  }

  resize() {
    const [width, height] = [this.frame.clientWidth, this.frame.clientHeight];
    if (!this.data || !width || this.size === `${width} ${height}`) return;
    const camera = remembered.get(this.data.camera);
    Object.assign(this, { isReady: false, size: `${width} ${height}` });
    this.network.setSize(`${width}px`, `${height}px`);
    this.network.redraw();
    this.fit();
    if (camera && camera.zoom !== 1) this.network.moveTo({ position: camera.position, scale: camera.zoom * this.fitScale });
    if (!camera && this.data.focus.length) this.closeIn(this.data.focus);
    this.isReady = true;
    this.restyle();
  }

  restyle() {
    const { colourings, sizings } = this.data;
    const style = getComputedStyle(this.root);
    Object.assign(this, { ink: style.color, paper: style.backgroundColor, font: style.fontFamily });
    this.colouring = colourings.find(({ title }) => title === this.look.colour) ?? colourings[0];
    this.sizing = sizings.find(({ title }) => title === this.look.size) ?? sizings[0];
    [this.part("colour").value, this.part("size").value] = [this.colouring.title, this.sizing.title];
    this.part("group").value = this.data.bands || !this.data.groupOf.includes(this.group) ? -1 : this.group;
    this.part("undo").hidden = !Object.keys(this.look.moved).length;
    fillLegend(this);
    this.refresh();
  }

  refresh() {
    this.backdrop.box = this.labelPose = null;
    this.network.redraw();
  }

  paint(context) {
    const [scale, lit] = [this.network.getScale(), this.hovered ?? this.selected];
    if (this.dragged !== undefined) this.spots[this.dragged] = this.network.getPosition(this.dragged);
    this.backdrop.paint(this, context);
    if (lit !== undefined) paintSpotlight(this, context, lit, scale);
    paintLabels(this, context, scale, lit);
    remembered.set(this.data.camera, { position: this.network.getViewPosition(), zoom: scale / this.fitScale });
    this.frame.dataset.firstActor = JSON.stringify(this.spots.length ? this.network.canvasToDOM(this.spots[0]) : null);
    this.frame.dataset.zoom = (scale / this.fitScale).toFixed(2);
  }

  change(look) {
    const before = this.look.moved;
    this.look = { ...this.look, ...look };
    for (const point of Object.keys({ ...before, ...this.look.moved })) this.spots[point] = this.spotOf(point);
    this.restyle();
    this.tell("look", this.look);
  }

  pointAt(place, reach) {
    const [{ x, y }, scale] = [this.network.DOMtoCanvas(place), this.network.getScale()];
    let [nearest, least] = [undefined, Infinity];
    this.spots.forEach((spot, point) => {
      const distance = Math.hypot(spot.x - x, spot.y - y);
      if (distance < least && distance < Math.max(reach, radiusOf(this, point, scale) + 2 / scale)) [nearest, least] = [point, distance];
    });
    return nearest;
  }

  hover(point) {
    if (this.isHeld) return;
    const lit = point ?? this.selected;
    showCard(this, this.data.names[lit], this.data.facts[lit]);
    this.frame.style.cursor = point === undefined ? "" : "pointer";
    if (point === this.hovered) return;
    this.hovered = point;
    this.network.redraw();
  }

  click(place) {
    const point = this.pointAt(place, 0);
    const label = this.labels.find(({ x, y, halfX, halfY }) => Math.abs(x - place.x) < halfX && Math.abs(y - place.y) < halfY);
    const near = this.pointAt(place, 1.5 * UNIT);
    this.network.unselectAll();
    this.select(point, point === undefined ? label?.group ?? this.data.groupOf[near] : this.data.groupOf[point]);
  }

  select(point, group) {
    const isOther = group >= 0 && (group !== this.group || this.data.bands);
    this.selected = this.data.bands ? undefined : point;
    this.group = group >= 0 ? group : this.group;
    this.hover(this.hovered);
    isOther ? this.restyle() : this.network.redraw();
    this.tell("choice", { point: this.selected ?? null, group: isOther ? group : null, time: Date.now() });
  }

  find(typed) {
    if (!typed.trim()) return this.select(undefined, -1);
    const match = bestMatch(this.findableNames, typed);
    if (match === undefined) return showCard(this, "", `Nobody on this map is called “${typed}”. ${this.data.ifNotFound ?? ""}`);
    const point = this.data.bands ? this.data.findable[match][1] : match;
    pendingSearch = this.data.bands ? this.findableNames[match] : "";
    this.hovered = undefined;
    this.select(point, this.data.groupOf[point]);
    this.flyTo(this.spots[point], Math.max(this.network.getScale(), 28 / UNIT));
  }

  goToGroup(group) {
    if (group < 0) return this.fit();
    this.select(undefined, group);
    const { position, scale } = this.framing(this.spots.filter((_, point) => this.data.groupOf[point] === group));
    if (!this.data.bands) this.flyTo(position, Math.max(this.fitScale, 0.8 * scale));
  }

  flyTo(position, scale) {
    const isCalm = matchMedia("(prefers-reduced-motion)").matches;
    this.network.moveTo({ position, scale, animation: isCalm ? false : { duration: 500 } });
  }

  framing(spots) {
    const [xs, ys] = ["x", "y"].map((axis) => (spots.length ? spots.map((spot) => spot[axis]) : [0]));
    const [left, right, top, bottom] = [Math.min(...xs), Math.max(...xs), Math.min(...ys), Math.max(...ys)];
    const fits = [(this.frame.clientWidth - 60) / (right - left + 1.5 * UNIT), (this.frame.clientHeight - 30) / (bottom - top + 1.5 * UNIT)];
    return { position: { x: (left + right) / 2, y: (top + bottom) / 2 }, scale: Math.min(...fits, 80 / UNIT) };
  }

  fit() {
    const { position, scale } = this.framing(this.spots);
    this.fitScale = scale;
    this.network.moveTo({ position, scale });
  }

  // The points then take about half of the frame, so that their surroundings show too.
  closeIn(points) {
    const { position, scale } = this.framing(points.map((point) => this.spots[point]));
    const closer = Math.min(0.55 * scale, 34 / UNIT);
    if (closer > 1.3 * this.fitScale) this.network.moveTo({ position, scale: closer });
  }

  zoom(factor, place = { x: this.frame.clientWidth / 2, y: this.frame.clientHeight / 2 }) {
    const [before, centre, { x, y }] = [this.network.getScale(), this.network.getViewPosition(), this.network.DOMtoCanvas(place)];
    const scale = Math.max(this.fitScale / 2, Math.min(160 / UNIT, before * factor));
    this.network.moveTo({ position: { x: x + (centre.x - x) * before / scale, y: y + (centre.y - y) * before / scale }, scale });
  }

  close() {
    this.isReady = false;
    clearInterval(this.watch);
    clearTimeout(this.backdrop.timer);
    this.observer.disconnect();
    this.network.destroy();
  }
}
