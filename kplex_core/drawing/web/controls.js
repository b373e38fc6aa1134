// The bar, the card and the legend. Names reach the page only through the canvas, textContent and values.
/** @import { Look } from "./types.js" */
/** @import { MapView } from "./view.js" */
import { paintMark } from "./painting.js";

const MOST_SUGGESTIONS = 12;
const MOST_FACTS = 8;

/** @param {string} text */
const plain = (text) => text.normalize("NFKD").replace(/\p{M}/gu, "").trim().toLowerCase();

/**
 * An exact name, or else one that is the same but for case and accents, or starts so, or holds it.
 * @param {string[]} names
 * @param {string} typed
 */
export function bestMatch(names, typed) {
  const [sought, folded] = [plain(typed), names.map(plain)];
  const places = [
    names.indexOf(typed),
    folded.indexOf(sought),
    folded.findIndex((name) => name.startsWith(sought)),
    folded.findIndex((name) => name.includes(sought)),
  ];
  return places.find((place) => place >= 0);
}

export class Controls {
  /** Whether the map has been clicked since the pointer came. */
  hasWheel = false;

  /** @param {MapView} view */
  constructor(view) {
    this.view = view;
    this.bar = /** @type {HTMLElement} */ (view.root.querySelector(".bar"));
    this.wireSearch();
    this.wireChoices();
    this.wireWheel();
  }

  /** @param {string} name */
  element(name) {
    return /** @type {HTMLElement} */ (this.bar.querySelector(`.${name}`) ?? this.view.root.querySelector(`.${name}`));
  }

  /** @param {string} name */
  input(name) {
    return /** @type {HTMLInputElement} */ (this.element(name));
  }

  /**
   * @param {string} name
   * @param {string[][]} choices each a key and its title
   */
  offer(name, choices) {
    const select = this.element(name);
    select.replaceChildren(...choices.map(([key, title]) => new Option(title, key)));
    (select.closest("label") ?? select).hidden = choices.length < 2;
  }

  fill() {
    const { scene, look } = this.view;
    const tier = scene.tiers[scene.level];
    const noun = scene.level === "groups" ? "group" : "community";
    const parts = (tier?.areas ?? []).map(({ part }) => part).sort((one, other) => one - other);
    if (scene.ring) this.bar.remove();
    else if (!this.bar.isConnected) this.view.root.prepend(this.bar);
    this.bar.hidden = false;
    this.view.root.classList.toggle("ring", Boolean(scene.ring));
    this.offer("part", [["-1", `Go to a ${noun}`], ...parts.map((part) => [`${part}`, tier?.titles[part] ?? ""])]);
    this.offer(
      "colour",
      scene.colourings.map(({ key, title }) => [key, title]),
    );
    const more = (this.view.state.moreSizes ?? []).filter((title) => !scene.sizings.some(({ key }) => key === title));
    this.offer("size", [
      ...scene.sizings.map(({ key, title }) => [key, title]),
      ...more.map((title) => [title, title]),
    ]);
    this.offer("label", [
      ["", "As elsewhere"],
      ...scene.columns.map(({ title }) => [`attribute:${title}`, title]),
      ["none", "Nothing"],
    ]);
    this.offer(
      "layout",
      look.layout === undefined
        ? []
        : [
            ["groups", "By groups"],
            ["ties", "By ties alone"],
          ],
    );
    const shows = [["all", "Everyone"]];
    if (scene.degrees.includes(0)) shows.push(["tied", "All but the isolates"]);
    if (parts.length) shows.push(["grouped", `Only those in a ${noun}`]);
    if (tier?.titles.length) shows.push(["selected", `Only the selected ${noun}`]);
    this.offer("show", shows);
    this.element("with-arrows").hidden = !scene.arrows;
  }

  update() {
    const { look, colouring, sizing, part } = this.view;
    const values = {
      colour: colouring.key,
      size: sizing.key,
      label: look.label,
      show: look.show,
      layout: look.layout,
      part,
    };
    for (const [name, value] of Object.entries(values)) {
      const select = /** @type {HTMLSelectElement} */ (this.element(name));
      select.value = `${value}`;
      select.selectedIndex = Math.max(0, select.selectedIndex);
    }
    this.input("arrows").checked = look.arrows;
    this.element("undo").hidden = !Object.keys(look.moved).length;
    this.fillLegend();
  }

  fillLegend() {
    const { scene, colouring, sizing, isShown, ink, hollow } = this.view;
    /** @type {(label: string, paint?: (context: CanvasRenderingContext2D) => void) => HTMLElement} */
    const entry = (label, paint) => {
      const [item, canvas] = [document.createElement("span"), document.createElement("canvas")];
      const context = Object.assign(canvas, { width: 28, height: 28 }).getContext("2d");
      if (paint && context) paint(context);
      item.append(...(paint ? [canvas] : []), label);
      return item;
    };
    /** @type {(role: { label: string, shape: string, colour: string }, fill?: string) => HTMLElement} */
    const mark = (role, fill) =>
      entry(role.label, (context) => paintMark(context, role, { x: 14, y: 14, radius: 11 }, 3.5, fill));
    /** @type {(label: string, colour: string, thickness: number, isDashed?: boolean) => HTMLElement} */
    const line = (label, colour, thickness, isDashed) =>
      entry(label, (context) => {
        context.fillStyle = colour;
        for (const left of [0, 16]) context.fillRect(left, 14 - thickness / 2, isDashed ? 11 : 16, thickness);
      });

    const used = [...new Set(colouring.roleOf.filter((_, point) => isShown[point]))].sort((one, other) => one - other);
    const roles = used.map((index) => colouring.roles[index]).filter(({ label }) => label);
    roles.sort((one, other) => Number(other.prominent) - Number(one.prominent));
    const entries = roles.slice(0, scene.constants.marks + 1).map((role) => mark(role));
    if (hollow.size) {
      const neutral = { shape: "dot", colour: ink };
      entries.unshift(mark({ ...neutral, label: "Core" }), mark({ ...neutral, label: "Periphery" }, "transparent"));
    }
    scene.tieStyles.forEach(({ label, colour, isDashed }, index) => {
      if (label && scene.tieStyleOf.includes(index)) entries.push(line(label, colour, 4, isDashed));
    });
    if (scene.bands.length) entries.push(line("Ties between groups, merged", scene.constants.grey, 10));
    if (sizing.legend) entries.push(entry(sizing.legend));
    this.element("legend").replaceChildren(...entries);
  }

  showCard(title = "", text = "") {
    const card = this.element("card");
    card.hidden = !title && !text;
    card.children[0].textContent = title;
    card.children[1].textContent = text;
  }

  /** @param {number | undefined} point */
  describe(point) {
    if (point === undefined) return this.showCard();
    const { scene, hollow, hasArea } = this.view;
    const facts = [];
    for (const [level, { partOf, titles }] of Object.entries(scene.tiers)) {
      const role = hollow.has(point) ? ", periphery" : ", core";
      const isOfGroup = level === "groups";
      if (partOf[point] >= 0 && (isOfGroup || level === scene.level)) {
        facts.push(titles[partOf[point]] + (isOfGroup && hasArea.groups[point] ? role : ""));
      }
    }
    if (scene.ids.length && scene.ids[point] !== scene.names[point]) facts.push(`id ${scene.ids[point]}`);
    facts.push(`degree ${scene.degrees[point].toLocaleString("en")}`);
    const known = scene.columns.filter(({ values }) => values[point]).slice(0, MOST_FACTS);
    facts.push(...known.map(({ title, values }) => `${title}: ${values[point]}`));
    this.showCard(scene.names[point], facts.join("; "));
    const { network, spots, frame } = this.view;
    // The card keeps clear of the actor whom it describes.
    this.element("card").classList.toggle("low", network.canvasToDOM(spots[point]).y < frame.clientHeight / 3);
  }

  wireSearch() {
    const { view } = this;
    const find = this.input("find");
    find.addEventListener("input", (event) => {
      const sought = plain(find.value);
      const matches = sought ? view.scene.names.filter((name) => plain(name).includes(sought)) : [];
      this.element("names").replaceChildren(...matches.slice(0, MOST_SUGGESTIONS).map((name) => new Option("", name)));
      const isSuggestion = !(event instanceof InputEvent) || event.inputType === "insertReplacementText";
      if (!sought || isSuggestion) view.find(find.value);
    });
    find.addEventListener("keydown", ({ key }) => key === "Enter" && view.find(find.value));
    // The app has shortcuts of single letters, and cannot see that these are typed into a field.
    for (const kind of ["keydown", "keyup", "keypress"]) {
      this.bar.addEventListener(kind, (event) => event.stopPropagation());
    }
  }

  wireChoices() {
    const { view } = this;
    /** @type {(keyof Look)[]} */
    const choices = ["colour", "size", "label", "show", "layout"];
    for (const name of choices) this.input(name).onchange = () => view.change({ [name]: this.input(name).value });
    this.input("arrows").onchange = () => view.change({ arrows: this.input("arrows").checked });
    this.input("part").onchange = () => view.goToPart(Number(this.input("part").value));
    this.element("undo").onclick = () => view.change({ moved: {} });
    this.element("in").onclick = () => view.zoom(1.7);
    this.element("out").onclick = () => view.zoom(1 / 1.7);
    this.element("fit").onclick = () => view.fit();
    this.element("full").onclick = () =>
      document.fullscreenElement ? document.exitFullscreen() : view.root.requestFullscreen();
    this.element("holder").addEventListener("pointerdown", () => this.element("figure").removeAttribute("open"), true);
  }

  // The wheel scrolls the page unless the map was clicked, is on the full screen, or Ctrl is down, as in a pinch.
  wireWheel() {
    const { view } = this;
    /** @param {WheelEvent} event */
    const turned = (event) => {
      event.stopPropagation();
      if (event.ctrlKey || event.metaKey || this.hasWheel || document.fullscreenElement) {
        event.preventDefault();
        const change = Math.max(-40, Math.min(40, event.deltaY * (event.deltaMode ? 16 : 1)));
        view.zoom(Math.exp(-change / 130), { x: event.offsetX, y: event.offsetY });
      } else if (!view.scene.ring) {
        this.showCard("", "To zoom, click the map first, or hold Ctrl.");
      }
    };
    const pressed = () => {
      this.hasWheel = !view.scene.ring;
      /** @type {HTMLElement} */ (view.frame.firstChild).focus({ preventScroll: true });
    };
    view.frame.addEventListener("wheel", turned, { capture: true, passive: false });
    view.frame.addEventListener("pointerdown", pressed, true);
    view.frame.addEventListener("pointerleave", () => {
      this.hasWheel = false;
      view.hover(undefined);
    });
  }
}
