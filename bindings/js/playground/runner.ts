// The page's side of the worker.
import type { Answer, Request } from "./messages.js";

/** The worker's script, which the build puts here. */
declare const WORKER: string;

const LONGEST_MS = 6000;
const TOO_MUCH = "this needs more time or memory than the playground has: make it smaller, or use `lairmind run`";

export class Runner {
  readonly #script = URL.createObjectURL(new Blob([WORKER], { type: "text/javascript" }));
  #worker = new Worker(this.#script);
  #last: Promise<unknown> = Promise.resolve();

  /** Requests are answered in order. `request` is called when its time comes, and may give none. */
  ask(request: () => Request | undefined): Promise<Answer | undefined> {
    const answer = this.#last.then(request).then((it) => it && this.#send(it));
    this.#last = answer;
    return answer;
  }

  async #send(request: Request): Promise<Answer> {
    let timer = 0;
    const answer = await new Promise<Answer | null>((done) => {
      this.#worker.onmessage = ({ data }) => done(data);
      this.#worker.onerror = () => done(null);
      if (request.ask !== "examples") timer = window.setTimeout(done, LONGEST_MS, null);
      this.#worker.postMessage(request);
    });
    clearTimeout(timer);
    if (answer) return answer;
    this.#worker.terminate();
    this.#worker = new Worker(this.#script);
    return { error: { message: TOO_MUCH, line: null, from: 0, to: 0 } };
  }
}
