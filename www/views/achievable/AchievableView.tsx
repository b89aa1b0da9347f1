import { useContext, useMemo } from "preact/hooks";
import type { CornerList } from "#wasm";
import { counted, figure, rounded } from "../../base/format";
import type { Point } from "../../base/geometry";
import { Figure } from "../../charts/Figure";
import { OptimumContext } from "../../runs/landmarks";
import { isInfeasible, type Run } from "../../runs/run";
import { theme } from "../../state/theme";
import { choice, forget, PENALTY, statusOverride } from "../../state/view";
import { Choice, Pick } from "../../widgets/Choice";
import { useShared } from "../../widgets/useShared";
import { signalColor, signalNames } from "../../worlds/signals";
import { drawnIterations, usePolicyOverride } from "../common";
import { useBestResponse } from "../multipliers";
import { heightOfLine, slopeSign, supportOf, useCorner, useFrontier, useOutline } from "./answers";
import { frameOf, shapeOf, usualZoom, ZOOMS } from "./frame";
import { allowedPart, distinct } from "./layout";
import { contentOf } from "./picture";
import { multiplierAt, upperHull, widthOf } from "./plane";
import { type Corner, usePointing } from "./pointing";
import { chosenPenalty, setPenalty, Toolbar } from "./Toolbar";
import { captionOf, cornerWording, frontierName, hintOf, penaltyWording, type Situation } from "./words";

/** The multiplier that the iterate on screen responds to. Momentum carries it from λ to μ. */
function priceOfIterate({ trace, snapshot }: Run, index: number) {
  const [lambda, mu] = (["lambda", "extrapolated"] as const).map(
    (name) => trace.column(name, index)[snapshot.iteration] ?? Number.NaN,
  ) as [number, number];
  const isCarried = Number.isFinite(mu) && figure(mu) !== figure(lambda);
  const price = isCarried ? mu : lambda;
  return { price: Number.isFinite(price) ? price : undefined, symbol: isCarried ? "μ" : "λ" };
}

function iteratesOf({ trace, snapshot }: Run, index: number): Point[] {
  const [totals, rewards] = [trace.column("totals", index), trace.column("reward")];
  const drawn = drawnIterations(snapshot.iteration + 1, snapshot.iteration);
  return drawn.map((at) => ({ x: totals[at] ?? Number.NaN, y: rewards[at] ?? Number.NaN }));
}

interface Props {
  run: Run;
  signal: string;
  outline: CornerList;
  isFresh: boolean;
  isRefining: boolean;
}

function AchievableSet({ run, signal, outline, isFresh, isRefining }: Props) {
  const { draft } = run;
  const { set, directions } = outline;
  const constraints = draft.constraints.filter((constraint) => constraint.signal === signal);
  const [own] = constraints;
  const index = own ? draft.constraints.indexOf(own) : -1;
  const best = useContext(OptimumContext).value;
  const held = draft.constraints.map((_, at) => (at === index ? 0 : rounded(best?.lambda[at] ?? 0, 9)));
  const isRegularized = run.snapshot.tau > 0;
  const hasOtherPrices = held.some((multiplier) => multiplier > 0);
  const frontier = useFrontier(run, index, own && (isRegularized || hasOtherPrices) ? held : undefined);

  const thresholds = constraints.map(({ threshold }) => threshold);
  const sign = own ? slopeSign(own) : 1;
  const shape = useMemo(() => shapeOf(set, thresholds, sign), [set, String(thresholds), sign]);
  const optimum = own && best ? { x: best.totals[index] ?? Number.NaN, y: best.reward } : undefined;
  const firstZoom = useMemo(() => usualZoom(shape, own?.threshold), [run.opening, set.rays.length > 0]);
  const zoom = choice("frame", ZOOMS, firstZoom);
  const frame = frameOf({ shape, frontier: frontier.points, optimum, threshold: own?.threshold }, zoom.value);
  const needsOverview = set.rays.length === 0 && widthOf(frame.x) < widthOf(shape.bounds.x) / 2;
  const corners = shape.corners.map(
    (point, at) => ({ ...point, direction: directions[at] ?? [0, 1] }) as Corner,
  );
  const inSight = distinct(corners, frame);

  const penalty = own && chosenPenalty();
  const { price, symbol } =
    penalty === undefined ? priceOfIterate(run, index) : { price: penalty, symbol: "λ" };
  const response = useBestResponse(own && price !== undefined ? held.with(index, price) : undefined);
  const support =
    response.value && response.draft ? supportOf(response.value, response.draft, index) : undefined;

  const pointing = usePointing(draft, inSight, penalty !== undefined, (x) => {
    const curve = frontier.points.length > 0 ? frontier.points : upperHull(shape.region);
    if (own) setPenalty(rounded(multiplierAt(curve, frame, sign, x), 3));
  });
  const corner = useCorner(signal, pointing.chosen?.direction);

  const byHand = penalty === undefined ? undefined : response.value;
  const wording = corner
    ? cornerWording(draft, signal, corner.total, corner.snapshot.reward)
    : byHand !== undefined && penaltyWording(response.draft ?? draft, index, penalty ?? 0, byHand);
  useShared(statusOverride, wording || null, [JSON.stringify(wording)]);
  const shown = corner?.snapshot ?? byHand;
  usePolicyOverride(shown && wording ? { snapshot: shown, note: wording.headline.slice(0, -1) } : null);

  const situation: Situation = {
    isConstrained: !!own,
    isByHand: penalty !== undefined,
    isRegularized,
    hasOtherPrices,
    hasOtherConstraints: draft.constraints.length > constraints.length,
    isInfeasible: isInfeasible(run),
    hasAllowedPart: allowedPart(shape.region, constraints).length > 0,
    isEndless: set.rays.length > 0,
    hasPrice: price !== undefined,
    hasNoLine: response.value === null,
    outline: set.error === 0 ? "exact" : isRefining ? "refining" : "approximate",
  };
  const { ink } = theme.value;
  const color = signalColor(draft, signal);
  const showsIterates = !!own && !situation.isByHand;
  const dualName = `D(${symbol})`;
  const dual = own && support && heightOfLine(support, own.threshold);
  const crossing =
    dual === undefined
      ? ""
      : ` The line of price ${figure(support?.multiplier)} crosses the threshold at ${figure(dual)}.`;
  return (
    <>
      <Figure
        title="Achievable set"
        caption={captionOf(situation)}
        hint={hintOf(situation)}
        description={`The achievable set of ${signal} and reward, with ${counted(corners.length, "corner")}.${crossing}`}
        outdated={!isFresh || !frontier.fresh}
        keys={[
          showsIterates && { color, name: "iterates", stroke: "points" },
          support && {
            color: ink,
            name: `${situation.isByHand ? "fixed " : ""}${symbol} =`,
            value: figure(support.multiplier),
          },
          support && { color: ink, name: `${dualName} =`, stroke: "dots", value: figure(dual) },
        ]}
        content={contentOf({
          ...{ frame, signal, color, constraints, support, optimum, dualName },
          region: shape.region,
          overview: needsOverview ? shape.bounds : undefined,
          corners,
          allowedName: situation.hasOtherConstraints ? "within limit" : "feasible",
          frontier: frontier.points,
          frontierName: frontierName(situation),
          liftName: hasOtherPrices ? "" : "τ × entropy",
          isByHand: situation.isByHand,
          iterates: showsIterates ? iteratesOf(run, index) : [],
          chosenCorner: corner ? { x: corner.total, y: corner.snapshot.reward } : pointing.chosen,
        })}
        {...pointing.handlers}
      >
        <Choice label="Zoom to" {...zoom} />
      </Figure>
      <Toolbar
        constraint={own}
        {...{ color, price }}
        pinned={pointing.pinned}
        usualPrice={rounded(best?.lambda[index] || widthOf(frame.y) / widthOf(frame.x), 2)}
        corners={inSight}
        onPin={pointing.pin}
      >
        <Pick label="Signal" {...signalChoice(run)} />
      </Toolbar>
    </>
  );
}

function signalChoice({ draft }: Run) {
  const names = signalNames(draft);
  const chosen = choice<string>("signal", Object.fromEntries(names.map((name) => [name, name])), names[0]);
  const onChange = (signal: string) => {
    forget(PENALTY);
    chosen.onChange(signal);
  };
  return { ...chosen, onChange };
}

function OfSignal({ run, signal }: { run: Run; signal: string }) {
  const { found, fresh, isRefining } = useOutline(run, signal);
  if (found?.set.corners.length)
    return <AchievableSet {...{ run, signal, isRefining }} outline={found} isFresh={fresh} />;
  return (
    <p class="aside">
      {found === undefined
        ? "Finding the achievable set…"
        : `The totals of ${signal} cannot be drawn for this world.`}{" "}
      <Pick label="Signal" {...signalChoice(run)} />
    </p>
  );
}

export function AchievableView({ run }: { run: Run }) {
  const signal: string | undefined = signalChoice(run).value;
  if (signal !== undefined) return <OfSignal key={signal} {...{ run, signal }} />;
  return (
    <p class="aside">
      This picture sets the reward against a signal, such as risk. Add a constraint to see it.
    </p>
  );
}
