// Draws pyvis's nodes and edges. `vis` is defined above this, from pyvis's own copy of vis-network.
// Names reach the page only through the canvas and textContent, so they are never markup.
const views = new WeakMap();
const SYMBOLS = { dot: "●", square: "■", diamond: "◆", triangle: "▲", dashes: "- - -", line: "━" };
const FONT_SIZE = 14;
const LONGEST_NAME = 26;

const shortened = (name) => (name.length > LONGEST_NAME ? name.slice(0, LONGEST_NAME - 1) + "…" : name);

function fillLegend(legend, entries) {
  legend.replaceChildren(...entries.map(({ label, shape, colour }) => {
    const [entry, symbol] = [document.createElement("span"), document.createElement("b")];
    symbol.textContent = SYMBOLS[shape] + " ";
    symbol.style.color = colour;
    entry.append(symbol, label);
    return entry;
  }));
}

// The layout's ring has radius 1, and what stands beside it starts at 2. The gap between the two
// must hold the members' names, so it is set in pixels. Take the widest ring that then fits.
function placed(view) {
  const { data, frame } = view;
  const [top, bottom] = [Math.min(-0.5, ...data.nodes.map((node) => node.y)), Math.max(0.5, ...data.nodes.map((node) => node.y))];
  const tall = (frame.clientHeight - 70) / (bottom - top);
  const context = document.createElement("canvas").getContext("2d");
  const roomy = Math.min(FONT_SIZE, (frame.clientHeight - 70) / Math.max(1, data.rows) - 1);
  view.fontSize = Math.max(10, Math.min(roomy, frame.clientWidth / 42));
  context.font = `600 ${view.fontSize}px ${getComputedStyle(frame).fontFamily}`;
  const reach = data.nodes.map((node) => 24 + (node.prominent ? context.measureText(shortened(node.name)).width : 0));
  const gap = 16 + Math.max(0, ...reach.slice(0, data.members));
  let xs, left, right;
  for (let wide = 1.3 * tall; ; wide *= 0.95) {
    xs = data.nodes.map(({ x }) => (Math.abs(x) > 1.5 ? x * wide + Math.sign(x) * (gap - wide) : x * wide));
    left = Math.min(0, ...xs.map((x, id) => x - (x < 0 ? reach[id] : 24)));
    right = Math.max(0, ...xs.map((x, id) => x + (x < 0 ? 24 : reach[id])));
    if (right - left <= frame.clientWidth || wide < 25) break;
  }
  return data.nodes.map((node, id) => (
    { ...node, label: undefined, x: xs[id] - (left + right) / 2, y: (node.y - (top + bottom) / 2) * tall + 8 }
  ));
}

// Names keep their size on the screen. One that would cover another waits until the view is zoomed in.
function drawNames(view, context) {
  const style = getComputedStyle(view.frame);
  const scale = view.network.getScale();
  const positions = view.network.getPositions();
  const boxes = [];
  Object.assign(context, { textBaseline: "middle", textAlign: "left", lineJoin: "round", lineWidth: 4 / scale });
  context.strokeStyle = style.getPropertyValue("--st-background-color");
  context.fillStyle = style.color;
  for (const node of view.data.nodes) {
    const { x, y } = positions[node.id];
    const onScreen = view.network.canvasToDOM({ x, y });
    if (!node.prominent && scale < 1.6) continue;
    const height = (node.prominent ? view.fontSize : 12) / scale;
    context.font = `${node.prominent ? 600 : 400} ${height}px ${style.fontFamily}`;
    const name = shortened(node.name);
    const width = context.measureText(name).width;
    const gap = node.size * 1.25 + 4 / scale;
    const start = node.x < 0 ? x - gap - width : x + gap;
    const visible = onScreen.x > 0 && onScreen.x < view.frame.clientWidth && onScreen.y > 0 && onScreen.y < view.frame.clientHeight;
    if (!visible || boxes.some((box) => start < box.end && box.start < start + width && Math.abs(box.y - y) < height)) continue;
    boxes.push({ start, end: start + width, y, prominent: node.prominent });
    context.strokeText(name, start, y);
    context.fillText(name, start, y);
  }
  view.frame.dataset.named = boxes.filter((box) => box.prominent).length;
}

// The ties of the actor under the pointer, or last clicked, stand out as vis-network's own do.
function drawTiesBehind(view, context) {
  const { ties, colour, opacity } = view.data.behind;
  const positions = view.network.getPositions();
  const chosen = view.hovered ?? view.network.getSelectedNodes()[0];
  context.save();
  context.strokeStyle = colour;
  for (const [shown, alpha, width] of [[ties, opacity, 0.7], [ties.filter((tie) => tie.includes(chosen)), 1, 1.5]]) {
    Object.assign(context, { globalAlpha: alpha, lineWidth: width / Math.max(1, view.network.getScale()) });
    // One path for them all would be slow to fill, and would not darken where ties cross.
    for (const [first, second] of shown) {
      context.beginPath();
      context.moveTo(positions[first].x, positions[first].y);
      context.lineTo(positions[second].x, positions[second].y);
      context.stroke();
    }
  }
  context.restore();
}

function showTip(view, id) {
  view.hovered = id;
  view.tip.hidden = id === undefined;
  if (id === undefined) return;
  const { x, y } = view.network.canvasToDOM(view.network.getPosition(id));
  view.tip.textContent = view.data.nodes[id].name;
  view.tip.style.left = `${Math.max(0, Math.min(x + 10, view.frame.clientWidth - view.tip.offsetWidth))}px`;
  view.tip.style.top = `${Math.max(0, y - 36)}px`;
}

function redraw(view) {
  view.width = view.frame.clientWidth;
  if (!view.width) return;
  view.ready = false;
  view.network.setSize(`${view.frame.clientWidth}px`, `${view.frame.clientHeight}px`);
  view.network.setData({ nodes: placed(view), edges: view.data.edges });
  view.network.moveTo({ position: { x: 0, y: 0 }, scale: 1 });
  view.network.selectNodes(view.data.selected);
  view.ready = true;
  view.network.redraw();
  const first = view.data.nodes.length ? view.network.canvasToDOM(view.network.getPosition(0)) : null;
  view.frame.dataset.firstActor = JSON.stringify(first);
}

function createView(root) {
  const view = { frame: root.querySelector(".frame"), tip: root.querySelector(".tip") };
  view.network = new vis.Network(view.frame, {}, {
    autoResize: false,
    physics: false,
    layout: { improvedLayout: false },
    edges: { smooth: false, selectionWidth: 1.2, hoverWidth: 0.8 },
    interaction: { hover: true, zoomView: false, dragNodes: false },
  });
  const zoom = (factor) => view.network.moveTo({ scale: view.network.getScale() * factor });
  root.querySelector(".in").onclick = () => zoom(1.7);
  root.querySelector(".out").onclick = () => zoom(1 / 1.7);
  root.querySelector(".reset").onclick = () => redraw(view);
  view.network.on("beforeDrawing", (context) => view.ready && drawTiesBehind(view, context));
  view.network.on("afterDrawing", (context) => view.ready && drawNames(view, context));
  view.network.on("hoverNode", ({ node }) => showTip(view, node));
  view.network.on("blurNode", () => showTip(view, undefined));
  view.network.on("click", ({ nodes }) => view.report(nodes.length ? view.data.nodes[nodes[0]].place : null));
  view.observer = new ResizeObserver(() => view.width !== view.frame.clientWidth && redraw(view));
  view.observer.observe(view.frame);
  return view;
}

export default function ({ data, parentElement, setStateValue }) {
  const view = views.get(parentElement) ?? createView(parentElement);
  views.set(parentElement, view);
  const changed = view.data?.signature !== data.signature;
  view.data = data;
  view.report = (place) => setStateValue("clicked", { place, network: data.network, time: Date.now() });
  view.frame.style.height = `${data.height}px`;
  view.frame.setAttribute("aria-label", data.description);
  fillLegend(parentElement.querySelector(".legend"), data.legend);
  const colour = getComputedStyle(view.frame).color;
  view.ready &&= !changed;
  if (changed) showTip(view, undefined);
  if (changed) redraw(view);
  else if (view.ready) view.network.selectNodes(data.selected);
  if (!changed && colour !== view.colour) view.network.redraw();
  view.colour = colour;
  return () => {
    view.observer.disconnect();
    view.network.destroy();
    views.delete(parentElement);
  };
}
