// What lies over the picture while it is edited: the selection, its inspector, and an arrow being dragged.

import type { ComponentChildren } from "preact";
import { useLayoutEffect, useRef } from "preact/hooks";
import { type Box, centreOf } from "../../base/geometry";
import type { Camera } from "../../drawing/camera";
import type { Scene } from "../../drawing/scene";
import { IconButton } from "../../widgets/Icon";
import { DiagramScene } from "./diagram/scene";
import { ActionInspector, StateInspector } from "./inspectors";
import { dragged, inspected, type Part, select, selection, shownTable } from "./selection";
import { rowsOf } from "./table";
import "./inspector.css";

const GAP = 14;

function boxOf(scene: Scene, part: Part): Box | undefined {
  if (scene instanceof DiagramScene) return scene.boxOfPart(part);
  const position = scene.statePositions()[part.state];
  return position && scene.stateBox(position);
}

interface InspectorProps {
  part: Part;
  /** The numbers of its rows, which tell a new action from a renamed one. */
  rows: number[];
  anchor: Box;
  children: ComponentChildren;
}

/** It stays where it opened, so that an edit which moves the picture does not move the form under the hand. */
function Inspector({ part, rows, anchor, children }: InspectorProps) {
  const form = useRef<HTMLDivElement>(null);
  const picture = () => form.current?.parentElement?.querySelector("canvas");
  const close = () => {
    // Leaving a box commits what was typed in it, which removing it would not.
    if (form.current?.contains(document.activeElement)) picture()?.focus({ preventScroll: true });
    select(undefined);
  };
  useLayoutEffect(() => {
    const element = form.current;
    const map = picture()?.getBoundingClientRect();
    if (!element || !map) return;
    const { offsetWidth: width, offsetHeight: height, style } = element;
    const below = anchor.y + anchor.height + GAP;
    // Low down it covers the legend and the timeline, and leaves most of the diagram in sight.
    const top = Math.min(Math.max(below, 0.84 * map.height), innerHeight - map.top - height - GAP);
    const right = anchor.x + anchor.width + GAP;
    const beside = right + width <= map.width ? right : anchor.x - GAP - width;
    // It keeps to the picture's width, since the charts or the table beside that follow each edit.
    const left = Math.max(
      0,
      Math.min(top < below ? beside : centreOf(anchor).x - width / 2, map.width - width),
    );
    style.setProperty("--left", `${left}px`);
    style.setProperty("--top", `${top}px`);
    style.setProperty("--room", `${map.width - left}px`);
  }, []);
  // More outcomes make it taller, and its buttons must stay on the screen.
  useLayoutEffect(() => {
    const element = form.current;
    const beyond = (element?.getBoundingClientRect().bottom ?? 0) - innerHeight;
    if (element && beyond > 0) element.style.setProperty("--top", `${element.offsetTop - beyond - GAP}px`);
  }, [rows.length]);
  useLayoutEffect(() => {
    // On a touch screen, focus would bring up the keyboard before it is wanted.
    if (matchMedia("(pointer: coarse)").matches) return;
    const box = form.current?.querySelector<HTMLInputElement>(
      part.row === undefined ? "input" : `[data-row="${part.row}"] input`,
    );
    box?.focus({ preventScroll: true });
    box?.select();
  }, [part.row, rows.join()]);
  useLayoutEffect(() => {
    const listening = new AbortController();
    document.addEventListener("keydown", (event) => event.key === "Escape" && close(), listening);
    return () => listening.abort();
  }, []);
  return (
    <div
      ref={form}
      class="inspector"
      role="dialog"
      aria-label={part.action === undefined ? "Edit the state" : "Edit the action"}
    >
      {children}
      <IconButton class="dismiss" icon="close" label="Close the form" shortcut="Escape" onClick={close} />
    </div>
  );
}

export function Overlay({ scene, camera }: { scene: Scene; camera: Camera }) {
  const [table, part, drag] = [shownTable.value, selection.value, dragged.value];
  const [box, from] = [part, drag?.from]
    .map((own) => own && boxOf(scene, own))
    .map((own) => own && camera.boxOnCanvas(own));
  const [start, end] = from && drag ? [centreOf(from), camera.toCanvas(drag.to)] : [];
  const { state = 0, action } = part ?? {};
  return (
    <>
      <svg class="selection" aria-hidden="true">
        {box && (
          <rect
            x={box.x - 3}
            y={box.y - 3}
            width={box.width + 6}
            height={box.height + 6}
            rx={scene.isRound ? box.width : 2}
          />
        )}
        {start && end && <line x1={start.x} y1={start.y} x2={end.x} y2={end.y} />}
      </svg>
      {table && part && box && inspected.value && scene instanceof DiagramScene && (
        <Inspector
          key={`${state} ${action === undefined}`}
          part={part}
          rows={action === undefined ? [] : rowsOf(table, { state, action })}
          anchor={box}
        >
          {action === undefined ? (
            <StateInspector {...{ table, state }} />
          ) : (
            <ActionInspector table={table} pair={{ state, action }} />
          )}
        </Inspector>
      )}
    </>
  );
}
