// The worker: answers the page's questions, which come one at a time, and notes what each cost.
import { toProblem, unwrap } from "../common/problem";
import type { Answer, Damage, Question, Reply } from "../common/protocol";
import { loadCore } from "./core";
import { Service } from "./service";

let damage: Damage[] = [];
const loaded = loadCore().then((core) => ({
  core,
  service: new Service(core, (found) => damage.push(found)),
}));

async function answer({ method, parameters }: Question): Promise<Answer<unknown>> {
  const { core, service } = await loaded;
  damage = [];
  const before = method === "open" ? { reads: 0, bytes: 0 } : unwrap(core.traffic());
  const start = performance.now();
  const value = await (service[method] as (...all: unknown[]) => unknown)(...parameters);
  const milliseconds = performance.now() - start;
  const after = unwrap(core.traffic());
  return {
    value,
    damage,
    cost: { reads: after.reads - before.reads, bytes: after.bytes - before.bytes, milliseconds },
  };
}

const reply: (outcome: Reply) => void = postMessage;

onmessage = ({ data: question }: MessageEvent<Question>): void => {
  answer(question).then(
    (value) => reply({ value }),
    (error: unknown) => reply({ problem: toProblem(error) }),
  );
};
