import type { Parameter } from "#wasm";
import { notice } from "../../state/work";
import { NumberBox, TextBox } from "../../widgets/fields";
import { IconButton } from "../../widgets/Icon";
import { freshName } from "./edits";
import { inQuotes } from "./flaws";
import { addParameter, nameFault, removeParameter, renameParameter, setParameter } from "./parameters";
import { editTable } from "./selection";
import type { TableWorld } from "./table";
import "./inspector.css";

const NUMBERS = { value: "Value", min: "Least", max: "Most" } as const;

function ParameterRow({ table, parameter }: { table: TableWorld; parameter: Parameter }) {
  const { name } = parameter;
  const rename = (typed: string) => {
    const fault = nameFault(table, typed);
    if (!fault) editTable((old) => renameParameter(old, name, typed));
    else if (typed !== name) notice.value = `${inQuotes(typed)} ${fault}`;
  };
  return (
    <tr>
      <td>
        <TextBox label={`Name of ${name}`} value={name} onCommit={rename} />
      </td>
      {(Object.keys(NUMBERS) as (keyof typeof NUMBERS)[]).map((key) => (
        <td key={key}>
          <NumberBox
            label={`${NUMBERS[key]} of ${name}`}
            value={parameter[key]}
            onCommit={(number) => editTable((old) => setParameter(old, name, { [key]: number }))}
          />
        </td>
      ))}
      <td>
        <IconButton
          icon="close"
          label={`Delete ${name}`}
          onClick={() => editTable((old) => removeParameter(old, parameter))}
        />
      </td>
    </tr>
  );
}

export function ParameterEditor({ table }: { table: TableWorld }) {
  const names = table.parameters.map(({ name }) => name);
  return (
    <div class="parameters">
      {names.length > 0 && (
        <table>
          <thead>
            <tr>
              {["name", ...Object.values(NUMBERS)].map((heading) => (
                <th key={heading} scope="col">
                  {heading.toLowerCase()}
                </th>
              ))}
            </tr>
          </thead>
          <tbody>
            {table.parameters.map((parameter, index) => (
              <ParameterRow key={index} table={table} parameter={parameter} />
            ))}
          </tbody>
        </table>
      )}
      <p class="aside">
        Each parameter gets a slider. Any probability, reward or signal can be a formula, such as{" "}
        <code>1 - {names[0] ?? "p"}</code>.
      </p>
      <button
        type="button"
        onClick={() =>
          editTable((old) =>
            addParameter(
              old,
              freshName(names, (count) => (count > 1 ? `p${count}` : "p")),
            ),
          )
        }
      >
        Add a parameter
      </button>
    </div>
  );
}
