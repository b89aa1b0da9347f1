import { complaint } from "../state/work";
import { IconButton } from "./Icon";

export function Complaint() {
  if (!complaint.value) return null;
  const dismiss = () => {
    complaint.value = "";
  };
  return (
    <div class="complaint" role="alert">
      <p>{complaint.value}</p>
      <IconButton icon="close" label="Dismiss" onClick={dismiss} />
    </div>
  );
}
