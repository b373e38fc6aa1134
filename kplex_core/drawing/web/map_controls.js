// The bar, the card and the legend. Names reach the page only through the canvas, textContent and values.
const plain = (text) => text.normalize("NFKD").replace(/\p{M}/gu, "").trim().toLowerCase();

function bestMatch(names, typed) {
  const [sought, folded] = [plain(typed), names.map(plain)];
  const places = [names.indexOf(typed), folded.indexOf(sought), folded.findIndex((name) => name.startsWith(sought))];
  return [...places, folded.findIndex((name) => name.includes(sought))].find((place) => place >= 0);
}

function fillBar(view) {
  const { colourings, sizings, groupNames, groupOf, bands } = view.data;
  view.part("colour").replaceChildren(...colourings.map(({ title }) => new Option(title, title)));
  view.part("size").replaceChildren(...sizings.map(({ title }) => new Option(title, title)));
  const groups = [...new Set(groupOf)].filter((group) => group >= 0).sort((a, b) => a - b);
  const first = new Option(bands ? "Open a group" : "Go to a group", -1);
  view.part("group").replaceChildren(first, ...groups.map((group) => new Option(groupNames[group], group)));
  view.part("group").hidden = !groups.length;
}

function fillLegend(view) {
  const entry = (label, role, fill) => {
    const [item, mark] = [document.createElement("span"), document.createElement("canvas")];
    Object.assign(mark, { width: 28, height: 28 });
    if (role) paintMark(mark.getContext("2d"), role, 14, 14, 11, 3.5, fill);
    item.append(...(role ? [mark] : []), label);
    return item;
  };
  const { roles, roleOf } = view.colouring;
  const used = [...new Set(roleOf)].sort((a, b) => a - b).map((index) => roles[index]).filter(({ label }) => label);
  const shown = used.length > view.data.style.marks + 1 ? [...used.slice(0, view.data.style.marks), used.at(-1)] : used;
  const neutral = { colour: view.ink };
  view.part("legend").replaceChildren(
    ...(view.data.peripheral.includes(1) ? [entry("Core", neutral), entry("Periphery", neutral, "transparent")] : []),
    ...shown.map((role) => entry(shortened(role.label, 50), role)),
    ...(shown.length < used.length ? [entry("Later groups reuse these marks; go by their numbers")] : []),
    ...(view.sizing.legend ? [entry(view.sizing.legend)] : []),
  );
}

function showCard(view, title, text) {
  const card = view.part("card");
  card.hidden = !title && !text;
  [card.firstChild.textContent, card.lastChild.textContent] = [title ?? "", text ?? ""];
}

function wireBar(view) {
  const find = view.part("find");
  find.oninput = (event) => {
    const [sought, names] = [plain(find.value), view.findableNames];
    const matches = sought ? names.filter((name) => plain(name).includes(sought)).slice(0, 12) : [];
    view.root.querySelector("datalist").replaceChildren(...matches.map((name) => new Option("", name)));
    if (!sought || [undefined, "insertReplacementText"].includes(event.inputType)) view.find(find.value);
  };
  // The app has shortcuts of single letters, and cannot see that these are typed into a field.
  for (const kind of ["keydown", "keyup", "keypress"]) view.part("bar").addEventListener(kind, (event) => event.stopPropagation());
  find.onkeydown = (event) => event.key === "Enter" && view.find(find.value);
  view.part("group").onchange = ({ target }) => view.goToGroup(Number(target.value));
  for (const name of ["colour", "size"]) view.part(name).onchange = ({ target }) => view.change({ [name]: target.value });
  view.part("undo").onclick = () => view.change({ moved: {} });
  view.part("in").onclick = () => view.zoom(1.7);
  view.part("out").onclick = () => view.zoom(1 / 1.7);
  view.part("fit").onclick = () => view.fit();
  view.part("full").onclick = () => (document.fullscreenElement ? document.exitFullscreen() : view.root.requestFullscreen());
}

// The wheel scrolls the page unless the map was clicked, is on the full screen, or Ctrl is down, as in a pinch.
function wireWheel(view) {
  view.frame.addEventListener("wheel", (event) => {
    event.stopPropagation();
    if (!(event.ctrlKey || event.metaKey || view.hasWheel || document.fullscreenElement)) {
      return showCard(view, "", "To zoom, click the map first, or hold Ctrl.");
    }
    event.preventDefault();
    const change = Math.max(-40, Math.min(40, event.deltaY * (event.deltaMode ? 16 : 1)));
    view.zoom(Math.exp(-change / 130), { x: event.offsetX, y: event.offsetY });
  }, { capture: true, passive: false });
  view.frame.addEventListener("pointerdown", () => {
    view.hasWheel = true;
    view.frame.firstChild.focus({ preventScroll: true });
  }, true);
  view.frame.addEventListener("pointerleave", () => {
    view.hasWheel = false;
    view.hover(undefined);
  });
}
