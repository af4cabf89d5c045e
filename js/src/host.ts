// Runs the WebAssembly core, whose side of the call is js/core/main.go.

import { newGo } from "go:runtime";
import type { Progress } from "kernmatch";
import { KernmatchError } from "./errors";
import type { Parts } from "./protocol";

export interface Hooks {
  /** Writes an option that a message mentions, such as the field "Header" with the value "Yes" or "". */
  spell: (option: string, value: string) => string;
  onProgress?: (progress: Progress) => void;
  timeLimit?: number;
}

interface Host {
  spell: Hooks["spell"];
  progress: (phase: Progress["phase"], pairs: number, done: number, total: number) => boolean;
  timeLimit: number;
}

/** What js/core/matrix.go exports. Addresses are signed. */
interface Exports {
  mem: WebAssembly.Memory;
  matrixRoom: (cells: number) => number;
  solveMatrix: (rows: number, columns: number, maximize: number, limit: number) => number;
}

/** The memory for so many cells is kept from call to call. Beside more, a message costs nothing. */
const mostDirectCells = 1 << 22;

/** An instance of the core. Go gets globals of its own, so that the program's stay as they are. */
export class Core {
  /** It has crashed, and only a new one can answer. */
  broken = false;

  #complaint = "";
  #exports: Exports | undefined;
  readonly #fs = {
    constants: { O_WRONLY: -1, O_RDWR: -1, O_CREAT: -1, O_TRUNC: -1, O_APPEND: -1, O_EXCL: -1, O_DIRECTORY: -1 },
    writeSync: (_: number, text: Uint8Array): number => {
      this.#complaint += new TextDecoder().decode(text);
      return text.length;
    },
  };
  readonly #scope = {
    fs: this.#fs, crypto, performance, TextEncoder, TextDecoder, Object, Array, Uint8Array, Date,
    call: undefined as ((request: Parts, host: Host) => Parts | undefined) | undefined,
  };
  readonly #go = newGo(this.#scope, this.#fs, backgroundTimer);

  static async start(module: WebAssembly.Module): Promise<Core> {
    const core = new Core();
    return core.#run(await WebAssembly.instantiate(module, core.#go.importObject));
  }

  /** Is `start` for Node and workers. A page's main thread may refuse it. */
  static startSync(module: WebAssembly.Module): Core {
    const core = new Core();
    return core.#run(new WebAssembly.Instance(module, core.#go.importObject));
  }

  #run(instance: WebAssembly.Instance): this {
    this.#exports = instance.exports as WebAssembly.Exports & Exports;
    this.#go.exit = () => (this.broken = true);
    void this.#go.run(instance); // returns once Go waits for calls
    return this;
  }

  /** Solves a matrix without a message. Where it returns nothing, a message must. */
  assign(cells: Float64Array, columns: number, maximize: boolean, limit: number): Int32Array | undefined {
    const core = this.#exports;
    if (!core || cells.length === 0 || cells.length > mostDirectCells) {
      return undefined;
    }
    try {
      const [room, rows] = [core.matrixRoom(cells.length) >>> 0, cells.length / columns];
      new Float64Array(core.mem.buffer, room, cells.length).set(cells);
      const answer = core.solveMatrix(rows, columns, Number(maximize), limit) >>> 0;
      return answer === 0 ? undefined : new Int32Array(core.mem.buffer, answer, rows).slice();
    } catch {
      this.broken = true;
      return undefined;
    }
  }

  call(request: Parts, hooks: Hooks): Parts {
    // An exception must not unwind Go's stack, so it waits until Go has returned.
    let rethrow: (() => never) | undefined;
    const progress: Host["progress"] = (phase, pairs, done, total) => {
      try {
        hooks.onProgress?.({ phase, pairs, done, total });
      } catch (error) {
        rethrow = () => {
          throw error;
        };
      }
      return !rethrow;
    };
    let reply: Parts | undefined;
    try {
      reply = this.#scope.call?.(request, { spell: hooks.spell, progress, timeLimit: hooks.timeLimit ?? 0 });
    } catch (error) {
      this.#complaint += String(error);
    }
    this.broken ||= !reply;
    rethrow?.();
    if (reply) {
      return reply;
    }
    const full = this.#complaint.includes("out of memory");
    throw new KernmatchError({
      kind: "internal",
      message: full ? "the input is too large for the 4 GB of memory that WebAssembly has" : `a fault in kernmatch: ${this.#complaint}`,
    });
  }
}

/** Is setTimeout for the Go runtime's chores, which must not keep Node from exiting. */
function backgroundTimer(wake: () => void, delay: number): ReturnType<typeof setTimeout> {
  const timer = setTimeout(wake, delay);
  return typeof timer === "object" ? timer.unref() : timer;
}
