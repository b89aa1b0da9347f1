// The box in which the user types an update rule.

import { useEffect, useId, useLayoutEffect, useMemo, useRef, useState } from "preact/hooks";
import { checkRule, type RuleMistake } from "#wasm";
import { EXAMPLE_RULES, FIRST_RULE } from "../problem/rules";
import { pending, run } from "../runs/run";
import { editWork, settings, work } from "../state/work";
import { Select } from "../widgets/Select";
import { wanted } from "../widgets/wanted";
import "./rule.css";

/** Typing takes effect after this pause, so that a half-typed line is neither run nor marked. */
const PAUSE_MS = 600;

const NAMES = {
  lambda: "The constraint’s multiplier. The rule must set it, to 0 or more.",
  slack: "The constraint’s entry of the dual’s gradient. It is negative while the constraint is violated.",
  t: "The iteration, from 1.",
  tau: "The temperature τ.",
};
const LANGUAGE =
  "The lines run in order in each iteration, once for each constraint. A formula has + - * / ^, min, max, abs, sqrt, exp and ln.";

const storedText = () => work.value.faultyRule ?? settings.value.rule ?? FIRST_RULE;

/** A text with a mistake is kept beside the last rule that had none, which goes on being shown. */
function store(text: string): void {
  const chosen = work.peek().settings;
  if (text === storedText()) return;
  if (checkRule(text).mistake) editWork({ faultyRule: text });
  else
    editWork({ faultyRule: undefined, settings: text === chosen.rule ? chosen : { ...chosen, rule: text } });
}

/** A copy of the text that lies under the box. It gives the box its size, its line numbers and its mark. */
function Underlay({ text, marked }: { text: string; marked: RuleMistake | undefined }) {
  const mark = useRef<HTMLElement>(null);
  useLayoutEffect(() => {
    const scroller = mark.current?.closest(".rule-box");
    if (mark.current && scroller && !scroller.matches(":focus-within"))
      scroller.scrollTop = mark.current.offsetTop - mark.current.offsetHeight;
  }, [marked?.line]);
  const withMark = (line: string, { character }: RuleMistake) => {
    const characters = [...line];
    const rest = characters.slice(character - 1).join("");
    const word = /^([\p{L}\p{N}_.]+|.)/u.exec(rest)?.[0] ?? " ";
    return [
      characters.slice(0, character - 1).join(""),
      <mark ref={mark}>{word}</mark>,
      rest.slice(word.length),
    ];
  };
  return (
    <ol aria-hidden="true">
      {text.split("\n").map((line, index) => (
        <li key={index}>{index + 1 === marked?.line ? withMark(line, marked) : line}</li>
      ))}
    </ol>
  );
}

function Names() {
  return (
    <>
      Use{" "}
      {Object.entries(NAMES).map(([name, meaning]) => (
        <>
          <code data-explain={meaning}>{name}</code>,{" "}
        </>
      ))}
      and your own names, which start at 0.
    </>
  );
}

export function RuleEditor() {
  const stored = storedText();
  const [typed, setTyped] = useState<string>();
  const waiting = useRef<{ text: string; timer: ReturnType<typeof setTimeout> }>(undefined);
  const finish = () => {
    if (!waiting.current) return;
    const { text, timer } = waiting.current;
    waiting.current = undefined;
    clearTimeout(timer);
    store(text);
    setTyped(undefined);
  };
  const type = (text: string) => {
    clearTimeout(waiting.current?.timer);
    waiting.current = { text, timer: setTimeout(finish, PAUSE_MS) };
    setTyped(text);
  };
  useEffect(() => finish, []);

  const text = typed ?? stored;
  const { mistake, warnings } = useMemo(() => checkRule(stored), [stored]);
  const failure = !pending.value && run.value?.settings.rule === stored && run.value.outcome?.rule_mistake;
  const remark = mistake ?? warnings[0];
  const noteId = useId();
  return (
    <div class={`rule ${mistake || failure ? "faulty" : "doubtful"}`} {...wanted("rule")}>
      <div class="name">
        <span data-explain={LANGUAGE}>update rule</span>
        <Select
          class="pick"
          label="Example rules"
          options={Object.keys(EXAMPLE_RULES).map((name) => [name, name])}
          value=""
          onChange={(name) => store(EXAMPLE_RULES[name] ?? stored)}
        >
          <option value="" hidden>
            Examples
          </option>
        </Select>
      </div>
      <div class="rule-box">
        <div>
          <Underlay text={text} marked={text === stored ? mistake || failure || remark : undefined} />
          <textarea
            aria-label="Update rule"
            aria-describedby={noteId}
            aria-invalid={!!mistake}
            data-typing="true"
            spellcheck={false}
            autocapitalize="off"
            autocomplete="off"
            autocorrect="off"
            value={text}
            onInput={(event) => type(event.currentTarget.value)}
            onBlur={finish}
          />
        </div>
      </div>
      <p id={noteId} class={remark ? "remark" : undefined} aria-live="polite">
        {remark ? (
          `${mistake ? "Not run. " : ""}Line ${remark.line}, character ${remark.character}: ${remark.cause}`
        ) : (
          <Names />
        )}
      </p>
    </div>
  );
}
