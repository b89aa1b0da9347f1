const PATHS = {
  play: "M5 3v10l8-5z",
  pause: "M5 3v10M11 3v10",
  reset: "M4 3v10M13 3.5v9L6.5 8z",
  back: "M10 3 5 8l5 5",
  forward: "m6 3 5 5-5 5",
  undo: "M5.5 3 2.5 6l3 3M3 6h6.5a3.5 3.5 0 0 1 0 7H7",
  redo: "m10.5 3 3 3-3 3M13 6H6.5a3.5 3.5 0 0 0 0 7H9",
  brush: "m2.5 13.5.8-3.3 7.7-7.7 2.5 2.5-7.7 7.7zM9.5 4 12 6.5",
  rectangle: "M2.5 3.5h11v9h-11z",
  fill: "M5 1.5 11.5 8 7 12.5 2 7.5 6.5 3M2.5 8h9M13.5 10.5c-1.6 2.2-1 3.3 0 3.3s1.6-1.1 0-3.3",
  pan: "M8 2v12M2 8h12M6 3.5 8 1.5l2 2M6 12.5l2 2 2-2M3.5 6l-2 2 2 2M12.5 6l2 2-2 2",
  plus: "M8 3v10M3 8h10",
  minus: "M3 8h10",
  fit: "M2.5 6V2.5H6M10 2.5h3.5V6M13.5 10v3.5H10M6 13.5H2.5V10",
  enlarge: "M9.5 2.5h4v4M13.5 2.5 9.5 6.5M6.5 13.5h-4v-4M2.5 13.5l4-4",
  present: "M1.5 2.5h13v8.5h-13zM8 11v2.5M5 13.5h6",
  help: "M5.6 5.6a2.4 2.4 0 1 1 3.6 2.1C8.4 8.2 8 8.6 8 9.8M8 12.7v.1",
  close: "m4 4 8 8M12 4l-8 8",
};

export type IconName = keyof typeof PATHS;

interface Props {
  icon: IconName;
  label: string;
  onClick: () => void;
  shortcut?: string;
  disabled?: boolean;
  pressed?: boolean;
  class?: string;
}

export function IconButton({ icon, label, onClick, shortcut, disabled, pressed, class: extra = "" }: Props) {
  const title = shortcut ? `${label} (${shortcut})` : label;
  return (
    <button
      type="button"
      class={`icon ${extra}`}
      aria-label={label}
      aria-pressed={pressed}
      {...{ title, disabled, onClick }}
    >
      <svg viewBox="0 0 16 16" aria-hidden="true">
        <path d={PATHS[icon]} />
      </svg>
    </button>
  );
}
