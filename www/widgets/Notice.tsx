import { notice } from "../state/work";
import { IconButton } from "./Icon";

export function Notice() {
  if (!notice.value) return null;
  const dismiss = () => {
    notice.value = "";
  };
  return (
    <div class="complaint" role="alert">
      <p>{notice.value}</p>
      <IconButton icon="close" label="Dismiss" onClick={dismiss} />
    </div>
  );
}
