// The geometry of the achievable set's picture.

import assert from "node:assert/strict";
import { test } from "node:test";
import { load } from "./page.mjs";

const { clipLine, cut, multiplierAt } = await load("views/achievable/plane.ts");
const { frameOf, shapeOf } = await load("views/achievable/frame.ts");

const points = (...pairs) => pairs.map(([x, y]) => ({ x, y }));
const payoffs = (pairs) => pairs.map(([total, reward]) => ({ total, reward }));
const FRAME = { x: [0, 4], y: [0, 4] };

test("shapes are cut off at a threshold and at the frame", () => {
  assert.deepEqual(cut(points([0, 0], [4, 0], [0, 4]), "x", [1, Infinity]), points([1, 0], [4, 0], [1, 3]));
  const line = clipLine(points([2, 2], [2, 6], [3, 6], [3, 2]), FRAME);
  assert.deepEqual(line, points([2, 2], [2, 4], [NaN, NaN], [3, 4], [3, 2]));
});

test("the dragged line touches the corner that is nearest to the pointer, for either sense", () => {
  for (const sign of [1, -1]) {
    const top = points([0, 0], [1, 2], [3, 3], [4, 1]).map(({ x, y }) => ({ x: 2 + sign * (x - 2), y }));
    const touched = (x) => {
      const slope = sign * multiplierAt(top, FRAME, sign, 2 + sign * (x - 2));
      return top.indexOf(top.toSorted((a, b) => b.y - slope * b.x - (a.y - slope * a.x))[0]);
    };
    assert.deepEqual([-1, 0.4, 0.6, 1.9, 2.1, 4].map(touched), [0, 0, 1, 1, 2, 2]);
  }
});

test("a point, a segment, a ray and a half-plane all get a frame that holds the threshold", () => {
  // biome-ignore format: one set to a line
  const sets = [
    [[[0, 0]], []],
    [[[1, 2], [1, 5]], []],
    [[[1, 2], [3, 2]], []],
    [[[0, 1]], [[0, -1]]],
    [[[0, 1]], [[0, 1], [0, -1], [1, 1]]],
  ];
  for (const [corners, rays] of sets) {
    for (const [threshold, zoom] of [-1, 0, 1, 2].flatMap((at) => [
      [at, "all"],
      [at, "near"],
    ])) {
      const shape = shapeOf({ corners: payoffs(corners), rays: payoffs(rays), error: 0 }, [threshold], 1);
      const { x, y } = frameOf({ shape, frontier: [], threshold }, zoom);
      assert.ok(x[0] < threshold && threshold < x[1] && y[0] < y[1] && Number.isFinite(y[1] - y[0]));
    }
  }
});
