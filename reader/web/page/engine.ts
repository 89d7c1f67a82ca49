// Puts the page's questions to the worker in turn, and gives up those that nobody waits for any more.
import { Failure } from "../common/problem";
import type { Answer, Api, Question } from "../common/protocol";
import { Connection } from "./connection";

export type Method = keyof Api;
export type AnswerTo<M extends Method> = Answer<Awaited<ReturnType<Api[M]>>>;

/** How long an unwanted question may go on. The reader cannot be interrupted, only replaced, cache and all. */
const graceMilliseconds = 1500;

// Started at once, so that the module is compiled while the user is still choosing files.
let connection = new Connection();
let queue: Promise<unknown> = Promise.resolve();
/** How the archive was opened, what it said of itself, and in which worker. */
let opened: { question: Question; info: string; connection: Connection } | undefined;

function replaceWorker(): void {
  connection.end({ kind: "internal", message: "the question was given up" });
  connection = new Connection();
}

async function keepOpen(): Promise<void> {
  if (!opened || opened.connection === connection) return;
  const { value } = await connection.ask(opened.question);
  if (JSON.stringify(value) !== opened.info)
    throw new Failure("io", "the archive has changed; reload this page");
  opened.connection = connection;
}

async function put(question: Question, signal?: AbortSignal): Promise<Answer<unknown>> {
  if (question.method !== "open") await keepOpen();
  signal?.throwIfAborted();
  let timer: number | undefined;
  const giveUp = (): void => {
    timer = setTimeout(replaceWorker, graceMilliseconds);
  };
  signal?.addEventListener("abort", giveUp);
  try {
    const answer = await connection.ask(question);
    if (question.method === "open") opened = { question, info: JSON.stringify(answer.value), connection };
    return answer;
  } finally {
    signal?.removeEventListener("abort", giveUp);
    clearTimeout(timer);
  }
}

/** Rejects with a Failure, or with anything once `signal` is aborted. */
export function ask<M extends Method>(
  method: M,
  parameters: Parameters<Api[M]>,
  signal?: AbortSignal,
): Promise<AnswerTo<M>> {
  const answer = queue.then(() => put({ method, parameters }, signal));
  queue = answer.catch(() => undefined);
  return answer as Promise<AnswerTo<M>>;
}
