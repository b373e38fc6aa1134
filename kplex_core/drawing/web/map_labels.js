// Labels keep their size on the screen. Each takes the side of its subject where it covers no other label and
// the fewest marks; one that finds no room waits until the view is zoomed in.
const SIDES = [[1, 0], [-1, 0], [0, -1], [0, 1], [0.7, -0.7], [-0.7, -0.7], [0.7, 0.7], [-0.7, 0.7]];
const ABOVE_FIRST = [2, 3, 0, 1, 4, 5, 6, 7].map((side) => SIDES[side]);
const ALWAYS_NAMED = 8;
const shortened = (name, most = 28) => ([...name].length > most ? [...name].slice(0, most - 1).join("") + "…" : name);
const inkLike = (view, colour) => `color-mix(in srgb, ${colour} 65%, ${view.ink})`;

class Labels {
  boxes = [];

  constructor(view, context, scale) {
    const corner = view.network.DOMtoCanvas({ x: 0, y: 0 });
    Object.assign(this, { view, context, width: view.frame.clientWidth, height: view.frame.clientHeight });
    this.marks = view.spots.map(({ x, y }, point) => (
      { point, group: view.data.groupOf[point], x: (x - corner.x) * scale, y: (y - corner.y) * scale, radius: radiusOf(view, point, scale) * scale }
    ));
    this.visible = this.marks.filter(({ x, y }) => x > 0 && y > 0 && x < this.width && y < this.height);
  }

  // The subject is one mark, or those of a region. On each side, the label starts from the outermost.
  add(text, font, marks, { reach, mostCovered = Infinity, steps = 1, group, ink = this.view.ink }) {
    this.context.font = `${font} ${this.view.font}`;
    const [halfX, halfY] = [this.context.measureText(text).width / 2 + 2, 8];
    const [first, span] = [marks[0], reach + 14 * steps + 24];
    const isNear = ({ x, y }) => marks.length > 1 || (Math.abs(y - first.y) < span && Math.abs(x - first.x) < span + 2 * halfX);
    const near = this.visible.filter(isNear);
    let best = { cost: Infinity };
    for (let step = 0; 0.4 * step < best.cost && step < steps; step++) {
      for (const [dx, dy] of group === undefined ? SIDES : ABOVE_FIRST) {
        const { x, y } = marks.reduce((a, b) => (a.x * dx + a.y * dy >= b.x * dx + b.y * dy ? a : b));
        const edge = { x: x + dx * (reach + 1 + 14 * step), y: y + dy * (reach + 1 + 14 * step) };
        const box = { x: edge.x + Math.sign(dx) * halfX, y: edge.y + Math.sign(dy) * halfY, halfX, halfY, group };
        const meets = (other, moreX, moreY) => Math.abs(other.x - box.x) < halfX + moreX && Math.abs(other.y - box.y) < halfY + moreY;
        if (box.x < halfX || box.y < halfY || box.x > this.width - halfX || box.y > this.height - halfY) continue;
        if (this.boxes.some((other) => meets(other, other.halfX, other.halfY))) continue;
        let [covered, isAmbiguous] = [0, false];
        for (const mark of near) {
          const room = group === undefined || mark.group === group ? 0.6 * mark.radius : reach + 6;
          covered += meets(mark, room, room - 1);
          if (covered > mostCovered || covered + 0.4 * step >= best.cost) break;
          isAmbiguous ||= mark !== first && meets(mark, mark.radius + 3, mark.radius + 3);
        }
        const leader = step && [{ x: x + dx * reach, y: y + dy * reach }, edge];
        const cost = covered + 0.4 * step + 0.9 * isAmbiguous; // it could be read as a neighbour's name
        if (covered <= mostCovered && cost < best.cost) best = { cost, box, leader };
        if (!best.cost) break;
      }
    }
    if (best.box) this.boxes.push({ ...best.box, text, font: this.context.font, leader: best.leader, ink });
    return Boolean(best.box);
  }

  name(mark, font, mostCovered, steps) {
    const { prominent, colour } = roleOf(this.view, mark.point);
    const ink = prominent ? inkLike(this.view, colour) : this.view.ink;
    return this.add(shortened(this.view.data.names[mark.point]), font, [mark], { reach: mark.radius, mostCovered, steps, ink });
  }

  nameRegions(reach) {
    const { view } = this;
    const inSight = new Set(this.visible.map(({ point }) => point));
    const regions = view.data.regions.filter(({ heart }) => heart.some((point) => inSight.has(point)));
    for (const { group, heart, colour } of regions.slice(0, Math.max(20, this.width * this.height / 18000))) {
      const text = regions.length <= 20 || group === view.group ? shortened(view.data.groupNames[group]) : `G${group + 1}`;
      const ink = view.colouring.title === view.data.style.byGroup ? inkLike(view, colour) : view.ink;
      this.add(text, "700 13px", heart.filter((point) => inSight.has(point)).map((point) => this.marks[point]), { reach, group, ink });
    }
  }
}

// In a crowd, only the best connected of each part of the frame is tried.
function spreadOut(marks) {
  const taken = new Set();
  return marks.filter(({ x, y }, rank) => {
    const cell = `${Math.floor(x / 70)} ${Math.floor(y / 35)}`;
    return (!taken.has(cell) && taken.add(cell)) || rank < ALWAYS_NAMED;
  });
}

function placeLabels(view, context, scale, lit) {
  const labels = new Labels(view, context, scale);
  if (lit === undefined) labels.nameRegions(view.data.style.margin * UNIT * scale);
  else labels.name(labels.marks[lit], "700 14px", Infinity, 2);
  const around = new Set(view.neighbours[lit]);
  const waiting = labels.visible.filter(({ point }) => lit === undefined || around.has(point));
  const [prominent, others] = [true, false].map((is) => waiting.filter(({ point }) => roleOf(view, point).prominent === is));
  const named = prominent.slice(0, 80).filter((mark) => labels.name(mark, "600 13px", Infinity, 12)).length;
  const specks = scale * UNIT < 10 ? 4 : 0; // marks this small may lie under a name
  const most = labels.boxes.length + (others.length <= 120 || view.data.bands ? 120 : labels.width * labels.height / 14000);
  (others.length <= 360 ? others : spreadOut(others)).forEach((mark, rank) => {
    const leading = rank < ALWAYS_NAMED || lit !== undefined;
    if (labels.boxes.length < most) labels.name(mark, "400 12px", (leading ? 3 + 2 * specks : 0) + specks, rank < (lit === undefined ? ALWAYS_NAMED : 40) ? 3 : 1);
  });
  Object.assign(view.frame.dataset, { named, labels: labels.boxes.length });
  return labels.boxes;
}

// While the map is being pulled, the labels ride along, and are placed afresh when it is let go.
function paintLabels(view, context, scale, lit) {
  const [density, origin] = [context.canvas.width / view.frame.clientWidth, view.network.canvasToDOM({ x: 0, y: 0 })];
  context.save();
  const pose = [origin.x, origin.y, scale, lit].join();
  if (view.dragged !== undefined || (!view.isHeld && pose !== view.labelPose)) {
    Object.assign(view, { labels: placeLabels(view, context, scale, lit), labelOrigin: origin, labelPose: pose });
  }
  context.setTransform(density, 0, 0, density, density * (origin.x - view.labelOrigin.x), density * (origin.y - view.labelOrigin.y));
  Object.assign(context, { textAlign: "center", textBaseline: "middle", lineJoin: "round" });
  for (const { text, font, x, y, leader, ink } of view.labels) {
    Object.assign(context, { font, strokeStyle: view.ink, lineWidth: 1.1 });
    if (leader) paintLine(context, ...leader);
    Object.assign(context, { strokeStyle: view.paper, fillStyle: ink, lineWidth: 3 });
    context.strokeText(text, x, y);
    context.fillText(text, x, y);
  }
  context.restore();
}
