import { setLearning } from "../../state/mode";
import { showDialog } from "../../state/panels";
import { Prose } from "../prose";

/** The focus must not stay down here, or closing a dialog would scroll back to it. */
const inTheTool = (act: () => void) => (event: Event) => {
  (event.currentTarget as HTMLElement).blur();
  scrollTo(0, 0);
  act();
};

export function NextSteps() {
  return (
    <footer>
      <h3>Where to go next</h3>
      <Prose>
        That is the method at the top of this page, where a round is called an iteration. It is by Donghao
        Ying, Yuhao Ding and Javad Lavaei, who prove how fast it converges in{" "}
        <a href="https://arxiv.org/abs/2110.08923">
          <cite>A Dual Approach to Constrained Markov Decision Processes with Entropy Regularization</cite>
        </a>{" "}
        (AISTATS 2022).
      </Prose>
      <div class="essay-next">
        <div>
          <Prose>The lessons go deeper. In each, you predict what a change will do, and then make it.</Prose>
          <button type="button" class="primary" onClick={inTheTool(() => showDialog("lessons"))}>
            Take the course
          </button>
        </div>
        <div>
          <Prose>
            So far the solver knew the world’s rules. A learner must find them out by trying moves.
          </Prose>
          <button type="button" onClick={inTheTool(() => setLearning(true))}>
            Watch an agent learn
          </button>
        </div>
      </div>
    </footer>
  );
}
