// The present problem, written out as a page of a textbook.

import type { ComponentChildren, RefObject } from "preact";
import { useLayoutEffect, useMemo, useRef, useState } from "preact/hooks";
import type { WrittenProgram } from "#wasm";
import { gammaOf } from "../../problem/criterion";
import { useAnswer, worldOf } from "../../runs/answers";
import type { Run } from "../../runs/run";
import { choice, lessonParts, stateSelection } from "../../state/view";
import { IconButton } from "../../widgets/Icon";
import { Words } from "../../widgets/symbols";
import { useShared } from "../../widgets/useShared";
import { kindOf } from "../../worlds/kinds";
import { Now } from "./Display";
import { FlowEquations } from "./FlowEquations";
import { Notation } from "./notation";
import { DualProgram, LinearProgram } from "./OccupancyForm";
import { flowsOf } from "./occupancy";
import { ConstrainedProblem, Lagrangian } from "./PolicyForm";
import { SmallWorld } from "./SmallWorld";
import "./program.css";

const SECTIONS = {
  problem: "Problem",
  lagrangian: "Lagrangian",
  program: "Linear program",
  flow: "Flow equations",
  dual: "Dual program",
};
type SectionName = keyof typeof SECTIONS;

/** A lesson has room for only the section that it is about. */
function Section({ name, children }: { name: SectionName; children: ComponentChildren }) {
  if (lessonParts.value && name !== choice("section", SECTIONS).value) return null;
  return (
    <section data-section={name}>
      <h3>{SECTIONS[name]}</h3>
      {children}
    </section>
  );
}

function useIsInSight(element: RefObject<Element | null>): boolean {
  const [isInSight, setIsInSight] = useState(false);
  useLayoutEffect(() => {
    const observer = new IntersectionObserver((entries) => setIsInSight(!!entries.at(-1)?.isIntersecting));
    if (element.current) observer.observe(element.current);
    return () => observer.disconnect();
  }, [element]);
  return isInSight;
}

const listsAll = (program: WrittenProgram) => program.equations.length === program.equation_count;

export function ProgramView({ run }: { run: Run }) {
  const { draft, snapshot } = run;
  const kind = kindOf(draft);
  const names = useMemo(() => ({ states: kind.stateNames(), actions: kind.actionNames() }), [draft.world]);
  const [chosen, setChosen] = useState<{ opening: number; state: number }>();
  const wanted =
    chosen?.opening === run.opening && chosen.state < names.states.length ? chosen.state : undefined;
  const select = (state: number) => state !== wanted && setChosen({ opening: run.opening, state });
  const { value: program, fresh } = useAnswer("program", { program: { state: wanted } }, (draft) => [
    ...worldOf(draft),
    JSON.stringify(draft.constraints.map(({ signal, sense }) => [signal, sense])),
    wanted,
  ]);
  const selected = wanted ?? (program && !listsAll(program) ? program.selected : undefined);
  const byState = useRef<HTMLDivElement>(null);
  const lit = useIsInSight(byState) ? selected : undefined;
  useShared(stateSelection, { state: lit, select }, [lit, wanted, run.opening]);

  const page = useRef<HTMLElement>(null);
  const section = choice("section", SECTIONS);
  const find = (name: SectionName) => page.current?.querySelector<HTMLElement>(`[data-section=${name}]`);
  const scrollTo = (name: SectionName) => page.current?.scrollTo({ top: find(name)?.offsetTop });
  useLayoutEffect(() => void scrollTo(section.value), [section.value, !!program]);
  const goTo = (name: SectionName) => {
    section.onChange(name);
    // On a narrow screen the view has no scroll bar of its own.
    if (page.current?.closest(".narrow")) find(name)?.scrollIntoView();
    else scrollTo(name);
  };

  const notation = new Notation(draft.criterion, draft.constraints, snapshot.tau);
  const flows = flowsOf(snapshot, gammaOf(draft.criterion));
  const move = (by: number) => select(((selected ?? 0) + by + names.states.length) % names.states.length);
  return (
    <>
      <nav class="contents" aria-label="Sections">
        {(Object.keys(SECTIONS) as SectionName[]).map((name) => (
          <button
            key={name}
            type="button"
            aria-current={lessonParts.value ? name === section.value : undefined}
            onClick={() => goTo(name)}
          >
            {SECTIONS[name]}
          </button>
        ))}
      </nav>
      <article
        class={fresh ? "textbook" : "textbook outdated"}
        ref={page}
        // biome-ignore lint/a11y/noNoninteractiveTabindex: the keyboard must be able to scroll it
        tabIndex={0}
        aria-label="The problem, written out"
      >
        <Section name="problem">
          <ConstrainedProblem run={run} notation={notation} />
        </Section>
        <Section name="lagrangian">
          <Lagrangian run={run} notation={notation} hasPayingLoop={!!program?.has_paying_loop} />
        </Section>
        <Section name="program">
          <LinearProgram
            notation={notation}
            program={program}
            names={names}
            aboutNames={kind.wording.stateNames}
          />
        </Section>
        <div ref={byState}>
          <Section name="flow">
            <p>
              A <Words>flow equation</Words> says that what leaves a state is what starts or arrives there.
              Under each variable is its <Now>value at this iteration</Now>.{" "}
              {flows.step !== undefined &&
                `This is step ${flows.step}; the slider under the world chooses another. `}
              {kind.wording.stateNames}{" "}
              {program && !listsAll(program) && `Point at a ${kind.wording.place} to see its equation.`}
            </p>
            <SmallWorld run={run} onSelect={select} />
            {program && (
              <>
                {!listsAll(program) && (
                  <div class="toolbar">
                    <IconButton icon="back" label="Previous state" onClick={() => move(-1)} />
                    <IconButton icon="forward" label="Next state" onClick={() => move(1)} />
                    {program.equations.length === 0 && (
                      <p>
                        <bdi class="name">{names.states[program.selected]}</bdi> has no equation, because
                        nothing is counted there.
                      </p>
                    )}
                  </div>
                )}
                <FlowEquations
                  equations={program.equations}
                  {...{ flows, names, selected }}
                  onSelect={select}
                />
              </>
            )}
          </Section>
          <Section name="dual">
            <DualProgram notation={notation} program={program} names={names} step={flows.step} />
          </Section>
        </div>
      </article>
    </>
  );
}
