// Geometry that needs no canvas. Its unit tests are in tests/web.
/** @import { Box, Circle, Detail, Point, Scene, Size } from "./types.js" */

/** The size of the layout's unit in vis-network's coordinates. */
export const UNIT = 20;
export const MARGIN = { x: 30, y: 22 };

/** @type {(value: number, from: number, to: number) => number} */
const progress = (value, from, to) => Math.max(0, Math.min(1, (value - from) / (to - from)));

/**
 * Which detail shows. Its twin for print is in detail.py.
 * @param {Pick<Scene, "thresholds" | "spacing" | "level" | "tiers">} scene
 * @param {number} zoom 1 when the map just fits
 * @param {number} unit the layout's unit, in pixels
 * @returns {Detail}
 */
export function detailAt({ thresholds, spacing, level, tiers }, zoom, unit) {
  const byZoom = progress(zoom, thresholds.bandsPartFromZoom, thresholds.bandsPartByZoom);
  const bySize = progress(spacing * unit, thresholds.bandsPartFromSpacing, thresholds.bandsPartBySpacing);
  const until = level === "communities" ? thresholds.communitiesUntilZoom : thresholds.communitiesWhenZoomedOut;
  return { merged: 1 - Math.min(byZoom, bySize), namesCommunities: !!tiers.communities?.areas.length && zoom < until };
}

/**
 * The camera that shows all the circles, as large as they fit.
 * @param {Circle[]} circles
 * @param {Size} frame
 * @param {number} largestScale
 */
export function framing(circles, frame, largestScale) {
  if (!circles.length) return { position: { x: 0, y: 0 }, scale: largestScale };
  let [left, right, top, bottom] = [Infinity, -Infinity, Infinity, -Infinity];
  for (const { x, y, radius } of circles) {
    [left, right] = [Math.min(left, x - radius), Math.max(right, x + radius)];
    [top, bottom] = [Math.min(top, y - radius), Math.max(bottom, y + radius)];
  }
  const fits = [(frame.width - 2 * MARGIN.x) / (right - left), (frame.height - 2 * MARGIN.y) / (bottom - top)];
  return {
    position: { x: (left + right) / 2, y: (top + bottom) / 2 },
    scale: Math.max(1e-4, Math.min(...fits, largestScale)),
  };
}

/**
 * Where the camera goes so that `fixed` stays in its place on the screen.
 * @type {(centre: Point, fixed: Point, factor: number) => Point}
 */
export const zoomedAbout = (centre, fixed, factor) => ({
  x: fixed.x + (centre.x - fixed.x) / factor,
  y: fixed.y + (centre.y - fixed.y) / factor,
});

/**
 * Pixels about the middle of the frame, for a ring of radius 1 and what stands beside it, from 2 on.
 * The gap between the two must hold the members' names. It takes the widest ring that then fits.
 * @param {Point[]} points
 * @param {number[]} reaches how far each point's mark and name stretch outwards, in pixels
 * @param {number} members
 * @param {Size} frame
 * @returns {Point[]}
 */
export function ringSpots(points, reaches, members, frame) {
  const heights = points.map(({ y }) => y);
  const [top, bottom] = [Math.min(-0.5, ...heights), Math.max(0.5, ...heights)];
  const tall = (frame.height - 70) / (bottom - top);
  const gap = 16 + Math.max(0, ...reaches.slice(0, members));
  for (let wide = 1.3 * tall; ; wide *= 0.95) {
    const xs = points.map(({ x }) => (Math.abs(x) > 1.5 ? x * wide + Math.sign(x) * (gap - wide) : x * wide));
    const left = Math.min(0, ...xs.map((x, point) => x - (x < 0 ? reaches[point] : 24)));
    const right = Math.max(0, ...xs.map((x, point) => x + (x < 0 ? 24 : reaches[point])));
    if (right - left <= frame.width || wide < 25) {
      const high = Math.min(tall, Math.max(2 * wide, 7 * points.length)); // a narrow ring is lower too, if names allow
      return xs.map((x, point) => ({ x: x - (left + right) / 2, y: (heights[point] - (top + bottom) / 2) * high + 8 }));
    }
  }
}

/**
 * Pixels about the middle of the frame, for points that span it from −1 to 1 each way.
 * @param {Point[]} points
 * @param {number} reach how far a name stretches to either side
 * @param {Size} frame
 */
export function chainSpots(points, reach, frame) {
  const wide = Math.max(40, frame.width / 2 - reach - 8);
  return points.map(({ x, y }) => ({ x: x * wide, y: y * (frame.height / 2 - 25) + 10 }));
}

/** @type {(one: Box, other: Box) => boolean} */
export const boxesMeet = (one, other) =>
  Math.abs(one.x - other.x) < one.halfX + other.halfX && Math.abs(one.y - other.y) < one.halfY + other.halfY;

/**
 * 0 for a point inside the box.
 * @type {(box: Box, point: Point) => number}
 */
export const gapTo = (box, point) =>
  Math.hypot(Math.max(0, Math.abs(point.x - box.x) - box.halfX), Math.max(0, Math.abs(point.y - box.y) - box.halfY));

/** @type {(box: Box, frame: Size) => boolean} */
export const fitsIn = (box, frame) =>
  box.x >= box.halfX && box.y >= box.halfY && box.x <= frame.width - box.halfX && box.y <= frame.height - box.halfY;

/**
 * A box that touches the circle on this side. The side [0, 0] is across its middle.
 * @type {(circle: Circle, side: number[], halfX: number, halfY: number) => Box}
 */
export const boxBeside = ({ x, y, radius }, [dx, dy], halfX, halfY) => ({
  x: x + dx * radius + Math.sign(dx) * halfX,
  y: y + dy * radius + Math.sign(dy) * halfY,
  halfX,
  halfY,
});

/**
 * The corners of an arrow's head. It stops a fifth of the way short, since at the rim many heads fuse into a collar.
 * @type {(source: Point, target: Circle, longest: number) => Point[]}
 */
export function arrowhead(source, target, longest) {
  const span = Math.hypot(target.x - source.x, target.y - source.y) || 1;
  const [dx, dy] = [(target.x - source.x) / span, (target.y - source.y) / span];
  const gap = Math.max(target.radius, span / 5);
  const tip = { x: target.x - dx * gap, y: target.y - dy * gap };
  const length = Math.min(longest, span / 4);
  const barbs = [0.35, -0.35].map((side) => ({
    x: tip.x - length * (dx - side * dy),
    y: tip.y - length * (dy + side * dx),
  }));
  return [tip, ...barbs];
}

/**
 * By the even-odd rule, so that a ring within a ring is a hole.
 * @type {(area: Circle & { rings: number[][] }, point: Point) => boolean}
 */
export function areaHolds({ rings, ...disc }, { x, y }) {
  if (!rings.length) return Math.hypot(x - disc.x, y - disc.y) <= disc.radius;
  let isInside = false;
  for (const ring of rings) {
    for (let at = 0, before = ring.length - 2; at < ring.length; before = at, at += 2) {
      const [x1, y1, x2, y2] = [ring[before], ring[before + 1], ring[at], ring[at + 1]];
      if (y1 > y !== y2 > y && x < x1 + ((y - y1) / (y2 - y1)) * (x2 - x1)) isInside = !isInside;
    }
  }
  return isInside;
}

/**
 * The first of each cell of the frame, so that a crowd is named evenly.
 * @template {Point} T
 * @param {T[]} points
 */
export function spreadOut(points) {
  const taken = new Set();
  return points.filter(({ x, y }) => {
    const cell = `${Math.floor(x / 70)} ${Math.floor(y / 35)}`;
    return !taken.has(cell) && taken.add(cell);
  });
}
