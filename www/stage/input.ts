// Mouse, touch and keyboard on the world.

import { signal } from "@preact/signals";
import type { Box, Point, Size } from "../base/geometry";
import { centreOf, contains, distance } from "../base/geometry";
import { Camera, type View, WHOLE } from "../drawing/camera";
import type { Scene } from "../drawing/scene";
import { embedded } from "../state/embed";
import { isInlined } from "../state/inlined";
import { beginGesture, draft, endGesture, gestureStart, revertTo } from "../state/work";
import type { Aim, Stroke } from "../worlds/kind";
import { kindOf } from "../worlds/kinds";

export const ZOOM_STEP = 1.5;
const ARROWS: Record<string, Point> = {
  ArrowUp: { x: 0, y: -1 },
  ArrowRight: { x: 1, y: 0 },
  ArrowDown: { x: 0, y: 1 },
  ArrowLeft: { x: -1, y: 0 },
};
/** In pixels. */
const TREMBLE = 5;
const ORIGIN = { x: 0, y: 0 };

const placeOf = (event: MouseEvent): Point => ({ x: event.offsetX, y: event.offsetY });
const tools = () => kindOf(draft.peek()).tools;

export class WorldInput {
  readonly view = signal<View>(WHOLE);
  /** The outline of what is under the pointer, or of what the keyboard is on. */
  readonly cursor = signal<Box | undefined>(undefined);
  readonly stroke = signal<Stroke | undefined>(undefined);
  /** A stroke or a pan is under way. */
  readonly busy = signal(false);
  /** The last pointer was a finger. */
  readonly isTouched = signal(false);
  private readonly pointers = new Map<number, Point>();
  /** The latest point of the stroke. */
  private strokeEnd = ORIGIN;
  /** Where the pointer went down, until it moves away. */
  private pressedAt: Point | undefined;
  private isHoldingKey = false;

  constructor(private readonly shown: { current: { scene: Scene; size: Size } }) {}

  private get scene(): Scene {
    return this.shown.current.scene;
  }

  private camera(): Camera {
    return new Camera(this.scene, this.shown.current.size, this.view.peek());
  }

  private aim(point: Point): Aim {
    return { scene: this.scene, point, side: this.camera().side };
  }

  private firstInSight(): Box {
    return this.scene.nearest(this.camera().toScene(ORIGIN));
  }

  zoom(factor: number, about?: Point): void {
    this.view.value = this.camera().moved(factor, about);
  }

  readonly onWheel = (event: WheelEvent): void => {
    // The wheel scrolls the page, unless that is at its top and there is something to zoom.
    const scrolls = embedded || isInlined || scrollY > 0 || (event.deltaY > 0 && this.view.peek().zoom <= 1);
    if (scrolls && !event.ctrlKey) return;
    event.preventDefault();
    const pixels = event.deltaY * (event.deltaMode === WheelEvent.DOM_DELTA_PIXEL ? 1 : 30);
    // A pinch on a touchpad arrives as a wheel with Ctrl held, in much smaller steps.
    this.zoom(
      Math.exp(-Math.max(-200, Math.min(200, pixels * (event.ctrlKey ? 5 : 1))) / 400),
      placeOf(event),
    );
  };

  readonly onPointerDown = (event: PointerEvent): void => {
    (event.currentTarget as Element).setPointerCapture(event.pointerId);
    this.pointers.set(event.pointerId, placeOf(event));
    const point = this.camera().toScene(placeOf(event));
    const isInside = contains(this.scene, point);
    this.cursor.value = this.scene.hitTest(point);
    this.busy.value = true;
    this.isTouched.value = event.pointerType === "touch";
    const edits = tools().editsOnDrag(this.isTouched.value) && event.button !== 1 && !event.shiftKey;
    if (this.pointers.size > 1) this.cancelStroke();
    else if (isInside && event.altKey) tools().pickUp?.(point);
    else if (isInside && edits) this.beginStroke(point, event.button === 2);
    this.pressedAt = this.pointers.size === 1 && event.button === 0 ? placeOf(event) : undefined;
  };

  readonly onPointerMove = (event: PointerEvent): void => {
    const place = placeOf(event);
    const point = this.camera().toScene(place);
    this.isTouched.value = event.pointerType === "touch";
    // A hand trembles in a click, and that must not move anything.
    if (this.pressedAt && tools().click && distance(this.pressedAt, place) < TREMBLE) return;
    this.pressedAt = undefined;
    const before = this.pointers.get(event.pointerId);
    if (before) this.pointers.set(event.pointerId, place);
    if (this.stroke.value) this.extendStroke(point);
    else if (before) this.drag(before, place, [...this.pointers].find(([id]) => id !== event.pointerId)?.[1]);
    const next = this.stroke.value ? this.scene.nearest(point) : this.scene.hitTest(point);
    const old = this.cursor.value;
    if (next?.x !== old?.x || next?.y !== old?.y) this.cursor.value = next;
  };

  readonly onPointerUp = (event: PointerEvent): void => {
    this.pointers.delete(event.pointerId);
    const isCancelled = event.type === "pointercancel";
    // A finger that edited or scrolled did not ask for a tooltip.
    if (this.isTouched.value && (isCancelled || this.stroke.value)) this.cursor.value = undefined;
    if (isCancelled) this.cancelStroke();
    else this.endStroke();
    if (this.pressedAt && !isCancelled) tools().click?.(this.aim(this.camera().toScene(this.pressedAt)));
    this.pressedAt = undefined;
    this.busy.value = this.pointers.size > 0;
  };

  /** A finger leaves as it lifts, and its tooltip should stay up. */
  readonly onPointerLeave = (event: PointerEvent): void => {
    if (event.pointerType !== "touch") this.cursor.value = undefined;
  };

  /** Pans, and with another finger down also zooms. */
  private drag(from: Point, to: Point, other: Point | undefined): void {
    if (!other) {
      this.view.value = this.camera().moved(1, from, to);
      return;
    }
    const spread = (finger: Point) => Math.max(1, distance(finger, other));
    const middle = ({ x, y }: Point) => ({ x: (x + other.x) / 2, y: (y + other.y) / 2 });
    this.view.value = this.camera().moved(spread(to) / spread(from), middle(from), middle(to));
  }

  private beginStroke(point: Point, erases: boolean): void {
    beginGesture();
    this.strokeEnd = point;
    this.stroke.value = tools().beginStroke(this.aim(point), erases);
    if (!this.stroke.value) endGesture();
  }

  private extendStroke(point: Point): void {
    this.stroke.value?.extend?.(point);
    this.strokeEnd = point;
  }

  private endStroke(): void {
    if (!this.stroke.value) return;
    this.stroke.value.finish?.(this.strokeEnd);
    this.stroke.value = undefined;
    endGesture();
  }

  /** The first finger of a pinch has already edited, and that is taken back. */
  private cancelStroke(): void {
    if (!this.stroke.value) return;
    if (gestureStart.value) revertTo(gestureStart.value);
    this.stroke.value = undefined;
    endGesture();
  }

  readonly onFocus = (event: FocusEvent): void => {
    if (this.pointers.size === 0 && (event.target as Element).matches(":focus-visible"))
      this.cursor.value ??= tools().selected?.(this.scene) ?? this.firstInSight();
  };

  readonly onBlur = (): void => {
    this.endStroke();
    this.cursor.value = undefined;
  };

  readonly onKeyDown = (event: KeyboardEvent): void => {
    if (event.ctrlKey || event.metaKey || event.altKey) return;
    const box = this.scene.nearest(centreOf(this.cursor.value ?? this.firstInSight()));
    const arrow = ARROWS[event.key];
    if (arrow && event.shiftKey)
      this.view.value = this.camera().moved(1, { x: 60 * arrow.x, y: 60 * arrow.y }, ORIGIN);
    else if (arrow) this.moveCursor(this.scene.neighbour(box, arrow));
    else if (tools().onKey(event.key, centreOf(box), this.scene))
      this.cursor.value = this.scene.nearest(centreOf(box));
    else if (event.key === " " || event.key === "Enter") this.press(box, event.repeat);
    else if (event.key === "Escape") this.cancelStroke();
    else if (event.key === "+" || event.key === "=") this.zoom(ZOOM_STEP);
    else if (event.key === "-") this.zoom(1 / ZOOM_STEP);
    else if (event.key === "0") this.view.value = WHOLE;
    else return;
    event.preventDefault();
  };

  readonly onKeyUp = (event: KeyboardEvent): void => {
    if (!this.isHoldingKey || (event.key !== " " && event.key !== "Enter")) return;
    this.isHoldingKey = false;
    this.endStroke();
  };

  private moveCursor(box: Box): void {
    this.extendStroke(centreOf(box));
    this.cursor.value = box;
    this.view.value = this.camera().revealing(box);
  }

  /** A stroke lasts for as long as the key is held, unless it takes a press at each corner. */
  private press(box: Box, isRepeat: boolean): void {
    if (isRepeat) return;
    this.cursor.value = box;
    if (this.stroke.value) this.endStroke();
    else this.beginStroke(centreOf(box), false);
    this.isHoldingKey = !this.stroke.value?.corner;
  }
}
