// Paints regions, ties and marks. Coordinates are vis-network's, in which neighbours are at least UNIT apart.
const UNIT = 20;
// Corners, the angle of the first, and the radius for a mark that looks as large as the dot.
const POLYGONS = { square: [4, 45, 1.15], diamond: [4, 0, 1.1], triangle: [3, 0, 1.15], triangleDown: [3, 180, 1.15], star: [10, 0, 1.25] };

function paintMark(context, { shape, colour }, x, y, radius, rim, fill = colour) {
  const [corners, turn, factor] = POLYGONS[shape] ?? [];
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

const roleOf = (view, point) => view.colouring.roles[view.colouring.roleOf[point]];

// Marks grow with the zoom only up to a comfortable size.
function radiusOf(view, point, scale) {
  return view.sizing.shares[point] * Math.min(0.47 * UNIT, (view.data.bands ? 28 : 10) / scale);
}

function paintPoint(view, context, point, scale) {
  const [{ x, y }, radius] = [view.spots[point], radiusOf(view, point, scale)];
  const fill = view.data.peripheral[point] ? view.paper : undefined;
  paintMark(context, roleOf(view, point), x, y, radius, Math.min(1.7 / scale, 0.45 * radius), fill);
}

function paintLine(context, from, to) {
  context.beginPath();
  context.moveTo(from.x, from.y);
  context.lineTo(to.x, to.y);
  context.stroke();
}

// Tints are opaque, so that overlapping patches do not darken.
function paintRegion(view, context, region, colour, width) {
  const longest = view.data.style.longestSide * UNIT;
  Object.assign(context, { fillStyle: colour, strokeStyle: colour, lineWidth: width, lineCap: "round" });
  for (const patch of region.patches) {
    const [a, b, c] = patch.map((point) => view.spots[point]);
    if ([[a, b], [b, c], [c, a]].some(([from, to]) => Math.hypot(from.x - to.x, from.y - to.y) > longest)) continue;
    if (b === c) paintLine(context, a, { x: b.x + 0.01, y: b.y });
    else {
      context.beginPath();
      for (const { x, y } of [a, b, c]) context.lineTo(x, y);
      context.fill();
    }
  }
}

function paintRegions(view, context, scale) {
  const { regions, style } = view.data;
  const width = 2 * style.margin * UNIT;
  for (const region of regions.toSorted((a, b) => (a.group === view.group) - (b.group === view.group))) {
    const colour = view.colouring.title === style.byGroup ? region.colour : style.grey;
    if (region.group === view.group) paintRegion(view, context, region, colour, width + 3 / scale);
    paintRegion(view, context, region, `color-mix(in srgb, ${colour} 18%, ${view.paper})`, width);
  }
}

function paintTies(view, context, scale) {
  const { ties, firm, opacities, bands, style } = view.data;
  context.lineCap = "butt";
  for (const clear of [0, 1]) {
    context.globalAlpha = bands ? 0.35 : opacities[1 - clear];
    // One path for them all would be slow to fill, and would not darken where ties cross.
    firm.forEach((isFirm, tie) => {
      if (isFirm !== clear) return;
      const [first, second] = [ties[2 * tie], ties[2 * tie + 1]];
      const colour = roleOf(view, first).colour;
      context.strokeStyle = clear && colour === roleOf(view, second).colour ? colour : style.grey;
      context.lineWidth = (bands ? 0.7 + 10 * bands[tie] : clear ? 1 : 0.8) / scale;
      paintLine(context, view.spots[first], view.spots[second]);
    });
  }
  context.globalAlpha = 1;
}

function paintScene(view, context, scale) {
  context.save();
  paintRegions(view, context, scale);
  paintTies(view, context, scale);
  view.spots.forEach((_, point) => paintPoint(view, context, point, scale));
  if (view.data.bands && view.spots[view.group]) paintRing(view, context, view.group, scale);
  context.restore();
}

function paintRing(view, context, point, scale) {
  const { x, y } = view.spots[point];
  paintMark(context, { colour: view.ink }, x, y, radiusOf(view, point, scale) + 5 / scale, 2 / scale, "transparent");
}

// Everything fades but one actor, their ties and their neighbours.
function paintSpotlight(view, context, point, scale) {
  const corner = view.network.DOMtoCanvas({ x: 0, y: 0 });
  context.save();
  Object.assign(context, { globalAlpha: 0.62, fillStyle: view.paper, strokeStyle: view.ink, lineWidth: 1 / scale });
  context.fillRect(corner.x, corner.y, view.frame.clientWidth / scale, view.frame.clientHeight / scale);
  context.globalAlpha = view.neighbours[point].length > 100 ? 0.2 : 0.55;
  for (const other of view.neighbours[point]) paintLine(context, view.spots[point], view.spots[other]);
  context.globalAlpha = 1;
  for (const other of [...view.neighbours[point], point]) paintPoint(view, context, other, scale);
  paintRing(view, context, point, scale);
  context.restore();
}

// A crowded map is painted once into a bitmap that is larger than the frame. While the view moves, only that moves.
class Backdrop {
  canvas = document.createElement("canvas");

  paint(view, context) {
    const [scale, centre] = [view.network.getScale(), view.network.getViewPosition()];
    if (view.spots.length + view.data.firm.length < 1500) return paintScene(view, context, scale);
    const pose = [scale, centre.x, centre.y].join();
    clearTimeout(this.timer);
    if (!this.box) this.repaint(view, scale, centre, pose);
    else if (pose !== this.pose && !view.isHeld) this.timer = setTimeout(() => view.refresh(), 160);
    context.drawImage(this.canvas, ...this.box);
  }

  repaint(view, scale, centre, pose) {
    const [width, height] = [view.frame.clientWidth, view.frame.clientHeight].map((side) => Math.round(0.4 * side) * 2 + side);
    const density = Math.min(2, devicePixelRatio);
    Object.assign(this.canvas, { width: width * density, height: height * density });
    this.box = [centre.x - width / 2 / scale, centre.y - height / 2 / scale, width / scale, height / scale];
    this.pose = pose;
    const context = this.canvas.getContext("2d");
    context.scale(scale * density, scale * density);
    context.translate(-this.box[0], -this.box[1]);
    paintScene(view, context, scale);
  }
}
