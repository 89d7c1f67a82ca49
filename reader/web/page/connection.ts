// One worker, which is asked one question at a time.
import workerScript from "generated:worker";
import { unwrap, type Problem } from "../common/problem";
import type { Answer, Question, Reply } from "../common/protocol";

const address = URL.createObjectURL(new Blob([workerScript], { type: "text/javascript" }));
const policy = window.trustedTypes?.createPolicy("worker", { createScriptURL: (url) => url });

export class Connection {
  private readonly worker = new Worker((policy?.createScriptURL(address) ?? address) as string);
  private settle?: (reply: Reply) => void;
  private ended?: Reply;

  constructor() {
    this.worker.onmessage = ({ data }: MessageEvent<Reply>): void => this.settle?.(data);
    this.worker.onerror = ({ message }): void =>
      this.end({ kind: "old_browser", message: message || "the search could not be started" });
  }

  /** Rejects with a Failure. */
  async ask(question: Question): Promise<Answer<unknown>> {
    return unwrap(
      this.ended ??
        (await new Promise<Reply>((settle) => {
          this.settle = settle;
          this.worker.postMessage(question);
        })),
    );
  }

  /** Stops the worker. `problem` answers the question at hand and all later ones. */
  end(problem: Problem): void {
    this.worker.terminate();
    this.ended = { problem };
    this.settle?.(this.ended);
  }
}
