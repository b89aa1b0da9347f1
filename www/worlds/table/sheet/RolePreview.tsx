import { TextBox } from "../../../widgets/fields";
import { Select } from "../../../widgets/Select";
import { type Column, ROLES, type Role, withRole } from "./roles";
import "./preview.css";

const MOST_ROWS = 9;

interface Props {
  rows: string[][];
  header: string[] | undefined;
  leftOut: string[][];
  columns: Column[];
  onChange: (columns: Column[]) => void;
}

/** The first rows of some delimited text, with a menu of roles over each column. */
export function RolePreview({ rows, header, leftOut, columns, onChange }: Props) {
  const omitted = new Set(leftOut);
  const shown = rows.filter((row) => !omitted.has(row)).slice(0, MOST_ROWS);
  return (
    <div class="preview">
      <table>
        <caption class="unseen">The first rows</caption>
        <thead>
          <tr>
            {columns.map(({ role, name }, place) => (
              <th key={place} scope="col">
                <span class="unseen">Column {place + 1}</span>
                <Select
                  label={`Role of column ${place + 1}`}
                  options={Object.entries(ROLES) as [Role, string][]}
                  value={role}
                  onChange={(chosen) => onChange(withRole(columns, place, chosen))}
                />
                {role === "signal" && (
                  <TextBox
                    label={`Name of the signal in column ${place + 1}`}
                    value={name}
                    onCommit={(typed) => typed && onChange(columns.with(place, { role, name: typed }))}
                  />
                )}
              </th>
            ))}
          </tr>
        </thead>
        <tbody>
          {shown.map((row, index) => (
            <tr key={index} class={row === header ? "header" : undefined}>
              {columns.map(({ role }, place) => (
                <td key={place} class={role === "ignore" ? "ignored" : undefined}>
                  {row[place]}
                </td>
              ))}
            </tr>
          ))}
        </tbody>
      </table>
    </div>
  );
}
