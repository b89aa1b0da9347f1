// The pointer in the picture. It shows the corner that it is over, a click keeps that, and a drag turns the line.

import { useLayoutEffect, useRef, useState } from "preact/hooks";
import type { Draft } from "#wasm";
import type { Point } from "../../base/geometry";
import type { Spot } from "../../charts/Plot";
import { solverTimeline } from "../../runs/solverTimeline";
import { forget, PENALTY } from "../../state/view";

export interface Corner extends Point {
  direction: [number, number];
}

/** In pixels: how near the pointer must be to a corner, and how far it must move to drag. */
const REACH = 14;
const DRAG = 5;

const pixelsBetween = (spot: Spot, point: Point) =>
  Math.hypot((spot.x - point.x) / spot.pixel.x, (spot.y - point.y) / spot.pixel.y);

function cornerAt(spot: Spot | null, corners: Corner[]): Corner | undefined {
  if (!spot) return undefined;
  const near = corners.filter((corner) => pixelsBetween(spot, corner) <= REACH);
  return near.sort((a, b) => pixelsBetween(spot, a) - pixelsBetween(spot, b))[0];
}

export function usePointing(draft: Draft, corners: Corner[], isByHand: boolean, onDrag: (x: number) => void) {
  const [pinned, setPinned] = useState<Corner | undefined>(undefined);
  const [hovered, setHovered] = useState<Corner | undefined>(undefined);
  const press = useRef<{ from: Spot; isDrag: boolean } | undefined>(undefined);
  const show = (corner: Corner | undefined) => {
    setHovered(undefined);
    setPinned(corner);
  };
  const pin = (corner: Corner | undefined) => {
    forget(PENALTY);
    show(corner);
  };
  const isWorldNeeded = isByHand || solverTimeline.isPlaying.value;
  useLayoutEffect(() => void (isWorldNeeded && show(undefined)), [isWorldNeeded]);
  useLayoutEffect(() => show(undefined), [draft.world, draft.criterion]);

  const handlers = {
    onPress(spot: Spot) {
      press.current ??= { from: spot, isDrag: false };
      press.current.isDrag ||= pixelsBetween(spot, press.current.from) > DRAG;
      if (press.current.isDrag) onDrag(spot.x);
    },
    onRelease(spot: Spot) {
      if (!press.current?.isDrag) pin(cornerAt(spot, corners));
      press.current = undefined;
    },
    onHover(spot: Spot | null) {
      // The browser may take a touch over for scrolling, and then no release comes.
      if (!spot) press.current = undefined;
      const near = isByHand ? undefined : cornerAt(spot, corners);
      if (near?.direction !== hovered?.direction) setHovered(near);
    },
  };
  return { chosen: isByHand ? undefined : (hovered ?? pinned), pinned, pin, handlers };
}
