import type { Quote } from "../lessons/figures";
import { MOST_OPTIONS, type Part } from "../lessons/format";
import { IconButton } from "../widgets/Icon";
import { Proof } from "./Proof";

type Options = Pick<Part, "options" | "answer">;

interface Props extends Options {
  quote: Quote;
  onChange: (to: Options) => void;
}

export function OptionsField({ options, answer, quote, onChange }: Props) {
  const remove = (index: number) =>
    onChange({
      options: options.toSpliced(index, 1),
      answer: answer === undefined || answer === index ? undefined : answer - Number(answer > index),
    });
  return (
    <fieldset class="options">
      <legend>
        Options <span class="aside">Mark the right one.</span>
      </legend>
      {options.map((option, index) => (
        <div key={index}>
          <input
            type="radio"
            name="answer"
            aria-label={`Option ${index + 1} is right`}
            checked={index === answer}
            onChange={() => onChange({ options, answer: index })}
          />
          <input
            type="text"
            aria-label={`Option ${index + 1}`}
            value={option}
            onInput={(event) => onChange({ options: options.with(index, event.currentTarget.value), answer })}
          />
          {options.length > 2 && (
            <IconButton icon="close" label={`Remove option ${index + 1}`} onClick={() => remove(index)} />
          )}
          <Proof text={option} quote={quote} />
        </div>
      ))}
      {options.length < MOST_OPTIONS && (
        <button type="button" class="quiet" onClick={() => onChange({ options: [...options, ""], answer })}>
          Add an option
        </button>
      )}
    </fieldset>
  );
}
