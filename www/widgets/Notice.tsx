import { signal } from "@preact/signals";
import { notice } from "../state/work";
import { IconButton } from "./Icon";

/** A way forward, which is offered for as long as the notice has these `words`. */
export const noticeOffer = signal<{ words: string; label: string; take: () => void } | undefined>(undefined);

export function Notice() {
  if (!notice.value) return null;
  const dismiss = () => {
    notice.value = "";
  };
  const offer = noticeOffer.value;
  return (
    <div class="complaint" role="alert">
      <p>{notice.value}</p>
      {offer?.words === notice.value && (
        <button type="button" class="primary" onClick={offer.take}>
          {offer.label}
        </button>
      )}
      <IconButton icon="close" label="Dismiss" onClick={dismiss} />
    </div>
  );
}
