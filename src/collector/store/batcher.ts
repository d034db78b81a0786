interface Caller<Item, Result> {
  item: Item;
  resolve(result: Result): void;
  reject(error: unknown): void;
}

/**
 * Does one piece of work for all who ask at about the same time, one batch after another. Nobody gets
 * the result of a batch that began before they asked.
 */
export class Batcher<Item, Result> {
  readonly #waiting: Caller<Item, Result>[] = [];
  #running = false;

  constructor(private readonly work: (items: Item[]) => Promise<Result>) {}

  join(item: Item): Promise<Result> {
    return new Promise((resolve, reject) => {
      this.#waiting.push({ item, resolve, reject });
      if (!this.#running) void this.#run();
    });
  }

  async #run(): Promise<void> {
    this.#running = true;
    while (this.#waiting.length > 0) {
      // Lets in the requests that have arrived meanwhile.
      await new Promise(setImmediate);
      await this.#serve(this.#waiting.splice(0));
    }
    this.#running = false;
  }

  async #serve(callers: Caller<Item, Result>[]): Promise<void> {
    try {
      const result = await this.work(callers.map(({ item }) => item));
      for (const { resolve } of callers) resolve(result);
    } catch (error) {
      if (callers.length === 1) return callers[0]?.reject(error);
      // One caller's item may be the cause, and must not fail the others.
      for (const caller of callers) await this.#serve([caller]);
    }
  }
}
