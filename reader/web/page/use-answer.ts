// Lets a view show the answer to a question. Recent answers are kept, so that Back reads nothing.
import { useEffect, useState } from "preact/hooks";
import { toProblem, type Problem } from "../common/problem";
import type { Api } from "../common/protocol";
import { ask, type AnswerTo, type Method } from "./engine";

const mostKept = 60;
const kept = new Map<string, unknown>();

export interface Asked<M extends Method> {
  answer?: AnswerTo<M>;
  problem?: Problem;
  retry: () => void;
}

function keep(key: string, answer: unknown): void {
  kept.set(key, answer);
  for (const old of [...kept.keys()].slice(0, -mostKept)) kept.delete(old);
}

/** Without `parameters`, nothing is asked. */
export function useAnswer<M extends Method>(method: M, parameters: Parameters<Api[M]> | undefined): Asked<M> {
  const key = JSON.stringify([method, parameters]);
  const [tries, setTries] = useState(0);
  const [settled, setSettled] = useState<{ key: string; answer?: AnswerTo<M>; problem?: Problem }>();

  useEffect(() => {
    if (!parameters) return;
    if (kept.has(key)) {
      setSettled({ key, answer: kept.get(key) as AnswerTo<M> });
      return;
    }
    const leaving = new AbortController();
    ask(method, parameters, leaving.signal).then(
      (answer) => {
        // A second reading of a damaged disc may do better.
        if (!answer.damage.some((damage) => damage.incomplete)) keep(key, answer);
        if (!leaving.signal.aborted) setSettled({ key, answer });
      },
      (error: unknown) => {
        if (!leaving.signal.aborted) setSettled({ key, problem: toProblem(error) });
      },
    );
    return () => leaving.abort();
  }, [key, tries]);

  const retry = (): void => {
    setSettled(undefined);
    setTries(tries + 1);
  };
  return settled?.key === key
    ? { ...settled, retry }
    : { answer: kept.get(key) as AnswerTo<M> | undefined, retry };
}
