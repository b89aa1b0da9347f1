import type { Run } from "../../runs/run";
import { choice } from "../../state/view";
import { Choice, Pick } from "../../widgets/Choice";
import { kindOf } from "../../worlds/kinds";
import { pickConstraint } from "../common";
import { ParameterSweep } from "./ParameterSweep";
import { TemperatureSweep } from "./TemperatureSweep";
import { ThresholdSweep } from "./ThresholdSweep";

export function TradeoffView({ run }: { run: Run }) {
  const { parameters } = kindOf(run.draft);
  const named = choice<string>("parameter", Object.fromEntries(parameters.map(({ name }) => [name, name])));
  const parameter = parameters.find(({ name }) => name === named.value);
  const sweep = choice<string>("sweep", {
    ...(run.draft.constraints.length > 0 && { threshold: "a threshold" }),
    tau: "the temperature τ",
    ...(parameter && { parameter: parameters.length > 1 ? "a parameter" : parameter.name }),
  });
  const [picker, index] = pickConstraint(run.draft);
  return (
    <>
      {Object.keys(sweep.options).length > 1 && (
        <div class="toolbar">
          <span class="aside">Against</span>
          <Choice label="What to vary" {...sweep} />
          {sweep.value === "threshold" && <Pick {...picker} />}
          {sweep.value === "parameter" && <Pick label="Parameter" {...named} />}
        </div>
      )}
      {sweep.value === "threshold" && <ThresholdSweep run={run} index={index} />}
      {sweep.value === "tau" && <TemperatureSweep run={run} />}
      {sweep.value === "parameter" && parameter && (
        <ParameterSweep key={parameter.name} run={run} parameter={parameter} />
      )}
    </>
  );
}
