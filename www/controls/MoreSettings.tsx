import type { Setting, Settings } from "#wasm";
import { allSettings } from "../problem/methods";
import { editSettings, hasEffect, settings } from "../state/work";
import { SettingField } from "./SettingField";

/** These have a control of their own. */
const IN_SIGHT: (keyof Settings)[] = ["dual_step", "policy_step", "learning_rate", "rule"];

function set({ name, excludes }: Setting, value: unknown): void {
  const replaced = excludes && value !== undefined ? { [excludes]: undefined } : {};
  editSettings({ ...replaced, [name]: value });
}

export function MoreSettings() {
  const shown = allSettings().filter(({ name }) => hasEffect(name) && !IN_SIGHT.includes(name));
  const switchesLast = shown.toSorted((a, b) => Number(a.kind === "switch") - Number(b.kind === "switch"));
  return (
    <>
      {switchesLast.map((setting) => (
        <SettingField
          key={setting.name}
          setting={setting}
          value={settings.value[setting.name]}
          onSet={(value) => set(setting, value)}
        />
      ))}
    </>
  );
}
