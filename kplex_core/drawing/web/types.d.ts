// What the renderer is given. map_page.py writes a Scene from a Map, whose fields are explained in description.py.

export type Point = { x: number; y: number };
/** Its middle, and half its width and height. */
export type Box = Point & { halfX: number; halfY: number };
export type Circle = Point & { radius: number };
export type Size = { width: number; height: number };
export type Level = "groups" | "communities";

export type Role = { label: string; shape: string; colour: string; prominent: boolean };
export type Colouring = { key: string; title: string; roles: Role[]; roleOf: number[] };
export type Sizing = { key: string; title: string; shares: number[]; legend: string };
export type TieStyle = {
  colour: string;
  opacity: number;
  width: number;
  label: string;
  isDashed: boolean;
  followsEnds: boolean;
  fromAfar: "same" | "behind" | "banded";
};
/** A ring lists x and y in turn. */
export type Area = Circle & { part: number; colour: string; coreRadius: number; rings: number[][] };
export type Tier = { partOf: number[]; titles: string[]; labels: string[][]; areas: Area[] };
export type Thresholds = {
  bandsPartFromZoom: number;
  bandsPartByZoom: number;
  bandsPartFromSpacing: number;
  bandsPartBySpacing: number;
  communitiesUntilZoom: number;
  communitiesWhenZoomedOut: number;
  smallestNamedDisc: number;
  groupsBeforeHubs: number;
  actorsFromSpacing: number;
};

export type Scene = {
  description: string;
  /** x and y in turn, as `ties` lists the two ends of each. */
  positions: number[];
  names: string[];
  shortNames: string[];
  /** Empty unless they differ from the names. */
  ids: string[];
  degrees: number[];
  columns: { title: string; values: string[] }[];
  largestRadii: number[];
  hollow: number[];
  ties: number[];
  tieStyleOf: number[];
  tieStyles: TieStyle[];
  arrows: number[] | null;
  colourings: Colouring[];
  sizings: Sizing[];
  tiers: Partial<Record<Level, Tier>>;
  level: Level;
  spacing: number;
  bands: [number, number, number][];
  focus: number[];
  hubs: number[];
  ring: { members: number; rows: number; isChain: boolean } | null;
  thresholds: Thresholds;
  constants: { byPart: string; grey: string; marks: number; mostDrawnTies: number };
  handle: object;
};

export type Look = {
  colour: string;
  size: string;
  label: string;
  show: string;
  arrows: boolean;
  /** Absent where there is only one layout. */
  layout?: string;
  moved: Record<string, [number, number]>;
};

/** What changes more often than the scene. */
export type State = {
  /** It changes whenever the scene does. */
  signature: string;
  scene: string;
  look: Look;
  /** Maps with the same camera open where the last one was left. */
  camera: string;
  part: number;
  selected: number | null;
  reportsView: boolean;
  /** Sizings that the scene gets only once they are chosen. */
  moreSizes?: string[];
};

export type Detail = { merged: number; namesCommunities: boolean };
export type Label = Box & { lines: string[]; font: string; size: number; ink: string; leader?: Point[]; part?: number };

/** The part of vis-network that we use. */
export interface VisNetwork {
  on(event: string, listener: (event: never) => void): void;
  getScale(): number;
  getViewPosition(): Point;
  getPosition(id: number): Point;
  DOMtoCanvas(place: Point): Point;
  canvasToDOM(place: Point): Point;
  moveTo(camera: { position: Point; scale: number; animation?: false | { duration: number } }): void;
  setSize(width: string, height: string): void;
  redraw(): void;
  unselectAll(): void;
  destroy(): void;
}

declare global {
  const vis: {
    Network: new (frame: HTMLElement, data: object, options: object) => VisNetwork;
    DataSet: new () => { clear(): void; add(node: object): void };
  };
}
