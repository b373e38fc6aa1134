import assert from "node:assert/strict";
import { test } from "node:test";
import { bestMatch } from "../../kplex_core/drawing/web/controls.js";
import * as geometry from "../../kplex_core/drawing/web/geometry.js";

const FRAME = { width: 700, height: 400 };
const near = (value, expected) => assert.ok(Math.abs(value - expected) < 1e-9, `${value} is not ${expected}`);

function* randomNumbers(seed) {
  for (let state = seed; ; state = (state * 48271) % 2147483647) yield (state % 10007) / 10007;
}

test("framing shows every circle, and touches the margin on one side", () => {
  const random = randomNumbers(7);
  const next = (size) => size * random.next().value;
  for (let trial = 0; trial < 50; trial++) {
    const circles = Array.from({ length: 8 }, () => ({ x: next(900) - 300, y: next(500), radius: next(40) }));
    const { position, scale } = geometry.framing(circles, FRAME, Infinity);
    const slack = circles.flatMap(({ x, y, radius }) => [
      FRAME.width / 2 - geometry.MARGIN.x - (Math.abs(x - position.x) + radius) * scale,
      FRAME.height / 2 - geometry.MARGIN.y - (Math.abs(y - position.y) + radius) * scale,
    ]);
    near(Math.min(...slack), 0);
  }
});

test("a lone point, or nothing, is not blown up", () => {
  assert.equal(geometry.framing([{ x: 3, y: 4, radius: 0 }], FRAME, 3).scale, 3);
  assert.equal(geometry.framing([], FRAME, 3).scale, 3);
});

test("the point under the pointer stays there on zooming", () => {
  const [centre, fixed] = [
    { x: 10, y: -4 },
    { x: 70, y: 31 },
  ];
  const moved = geometry.zoomedAbout(centre, fixed, 2.5);
  near((fixed.x - moved.x) * 2.5, fixed.x - centre.x);
  near((fixed.y - moved.y) * 2.5, fixed.y - centre.y);
});

test("a ring leaves room for its names, within the frame and before what stands beside it", () => {
  const points = [
    { x: 1, y: 0 },
    { x: -1, y: 0 },
    { x: 0.1, y: -1 },
    { x: 0.1, y: 1 },
    { x: 2, y: 0 },
  ];
  const reaches = [120, 150, 60, 60, 90];
  const spots = geometry.ringSpots(points, reaches, 4, FRAME);
  assert.ok(spots[1].x - reaches[1] >= -FRAME.width / 2 && spots[4].x + reaches[4] <= FRAME.width / 2);
  assert.ok(spots[0].x + reaches[0] < spots[4].x);
  assert.ok(spots.every(({ y }) => Math.abs(y) < FRAME.height / 2));
});

test("a label beside a circle touches it and never covers it", () => {
  const circle = { x: 50, y: 60, radius: 12 };
  for (const side of [
    [1, 0],
    [-1, 0],
    [0, 1],
    [0, -1],
    [0.6, -0.8],
  ]) {
    near(geometry.gapTo(geometry.boxBeside(circle, side, 30, 8), circle), 12);
  }
  assert.equal(geometry.gapTo(geometry.boxBeside(circle, [0, 0], 30, 8), circle), 0);
});

test("boxes that only touch do not meet, and one must lie wholly in the frame", () => {
  const box = { x: 20, y: 10, halfX: 20, halfY: 10 };
  assert.ok(!geometry.boxesMeet(box, { ...box, x: 60 }) && geometry.boxesMeet(box, { ...box, x: 59, y: 29 }));
  assert.ok(geometry.fitsIn(box, FRAME) && !geometry.fitsIn({ ...box, x: 19 }, FRAME));
  assert.ok(!geometry.fitsIn({ ...box, y: 391 }, FRAME));
});

test("an arrow points at its target, and stops short of it", () => {
  const [tip, left, right] = geometry.arrowhead({ x: 0, y: 0 }, { x: 30, y: 40, radius: 5 }, 10);
  near(tip.x, 24);
  near(tip.y, 32);
  near((left.x + right.x) / 2, 18);
  near((left.y + right.y) / 2, 24);
});

test("an area holds what is within its disc or its rings, but not in a hole", () => {
  const disc = { x: 0, y: 0, radius: 5, rings: [] };
  assert.ok(geometry.areaHolds(disc, { x: 3, y: 3 }) && !geometry.areaHolds(disc, { x: 4, y: 4 }));
  const frame = {
    ...disc,
    rings: [
      [0, 0, 10, 0, 10, 10, 0, 10],
      [4, 4, 6, 4, 6, 6, 4, 6],
    ],
  };
  const holds = [
    [9, 9],
    [5, 5],
    [11, 5],
    [2, 5],
  ].map(([x, y]) => geometry.areaHolds(frame, { x, y }));
  assert.deepEqual(holds, [true, false, false, true]);
});

test("bands come apart only when the map is both zoomed in and roomy", () => {
  const thresholds = {
    bandsPartFromZoom: 1,
    bandsPartByZoom: 2,
    bandsPartFromSpacing: 10,
    bandsPartBySpacing: 20,
    communitiesUntilZoom: 2,
    communitiesWhenZoomedOut: 0.8,
  };
  const scene = { thresholds, spacing: 2, level: "groups", tiers: { communities: { areas: [{}] } } };
  const merged = [
    [1, 50],
    [5, 4],
    [1.5, 50],
    [3, 10],
  ].map(([zoom, unit]) => geometry.detailAt(scene, zoom, unit).merged);
  assert.deepEqual(merged, [1, 1, 0.5, 0]);
  const names = (level, zoom) => geometry.detailAt({ ...scene, level }, zoom, 9).namesCommunities;
  assert.deepEqual(
    [names("groups", 0.6), names("groups", 1), names("communities", 1), names("communities", 3)],
    [true, false, true, false],
  );
});

test("a crowd is thinned to the first of each cell", () => {
  const points = [
    { x: 1, y: 1 },
    { x: 5, y: 5 },
    { x: 200, y: 5 },
  ];
  assert.deepEqual(geometry.spreadOut(points), [points[0], points[2]]);
});

test("a search prefers the exact name, and ignores case and accents", () => {
  const names = ["Zoë Ann", "Ann", "ann", "Joanna"];
  assert.deepEqual(
    ["ann", "ANN", "zoe", "oan", "x"].map((typed) => bestMatch(names, typed)),
    [2, 1, 0, 3, undefined],
  );
});

test("a chain spans the frame, but for room for the names at its ends", () => {
  const [left, right] = geometry.chainSpots(
    [
      { x: -1, y: -1 },
      { x: 1, y: 1 },
    ],
    60,
    FRAME,
  );
  assert.ok(left.x === -right.x && right.x + 60 <= FRAME.width / 2 && right.x > FRAME.width / 3);
  assert.ok(left.y > -FRAME.height / 2 + 20 && right.y < FRAME.height / 2);
});
