// The part of a document that is in the page: a few neighbouring passages, which follow the reader.
import { toProblem, type Problem } from "../../common/problem";
import type { Damage, Direction, Passage, Place, Reading } from "../../common/protocol";
import { ask, type AnswerTo } from "../engine";

const mostPassages = 6;
/** Text that must lie on either side of a place, so that it can be scrolled to the middle. */
const margin = 4 << 10;

export interface WindowState {
  passages: Passage[];
  /** Where the last move led. Each move makes a new object. */
  place?: Place;
  problem?: Problem;
  damage: Damage[];
}

/** Moves run one after another, each on the state that the last left. */
export class TextWindow {
  state: WindowState = { passages: [], damage: [] };
  private queue = Promise.resolve();
  private readonly closing = new AbortController();
  private failed?: () => Promise<void>;

  constructor(
    private readonly reading: Reading,
    private readonly onChange: () => void,
  ) {}

  /** Shows the first hit from `offset` on or, where nothing is searched for, the text there. */
  open(offset: number): void {
    if (this.reading.hits > 0) this.step("forward", () => ({ offset }));
    else this.jump(offset);
  }

  jump(offset: number): void {
    this.run(() => this.show({ offset }));
  }

  /** `from` is asked when the step's turn comes, so that quick steps add up. */
  step(direction: Direction, from: () => Place): void {
    this.run(async () => {
      const place = from();
      await this.show(
        this.noted(await ask("nearestHit", [this.reading, place, direction], this.closing.signal)) ?? place,
      );
    });
  }

  /** Adds the passage beside `edge`, unless the window has moved meanwhile. */
  extend(direction: Direction, edge: Passage): void {
    this.run(async () => {
      const { passages } = this.state;
      if (direction === "forward" && passages.at(-1) === edge) {
        this.change({ passages: [...passages, await this.read(edge.end)].slice(-mostPassages) });
      } else if (direction === "backward" && passages[0] === edge) {
        this.change({ passages: [await this.read(edge.offset - 1), ...passages].slice(0, mostPassages) });
      }
    });
  }

  retry(): void {
    if (this.failed) this.run(this.failed);
  }

  /** Gives up the moves that are still to be made. */
  close(): void {
    this.closing.abort();
  }

  private async show(wanted: Place): Promise<void> {
    const size = this.reading.document.textSize;
    const offset = Math.min(wanted.offset, size - 1);
    const passageAt = async (place: number): Promise<Passage> =>
      this.state.passages.find((one) => one.offset <= place && place < one.end) ?? (await this.read(place));

    const middle = await passageAt(offset);
    const beside = [];
    if (middle.offset > 0 && offset - middle.offset < margin) beside.push(middle.offset - 1);
    if (middle.end < size && middle.end - offset < margin) beside.push(middle.end);
    // Damage next to a place must not hide it. Scrolling there reports it.
    const neighbours = await Promise.all(beside.map((place) => passageAt(place).catch(() => [])));
    const needed = [middle, ...neighbours.flat()].sort((a, b) => a.offset - b.offset);

    const { passages } = this.state;
    this.change({
      passages: needed.every((passage) => passages.includes(passage)) ? passages : needed,
      place: { ...wanted, offset },
    });
  }

  private async read(offset: number): Promise<Passage> {
    return this.noted(await ask("passage", [this.reading, offset], this.closing.signal));
  }

  private noted<A extends AnswerTo<"passage" | "nearestHit">>(answer: A): A["value"] {
    this.state = { ...this.state, damage: [...this.state.damage, ...answer.damage] };
    return answer.value;
  }

  private change(changes: Partial<WindowState>): void {
    this.state = { ...this.state, problem: undefined, ...changes };
    this.onChange();
  }

  private run(move: () => Promise<void>): void {
    this.queue = this.queue.then(move).catch((error: unknown) => {
      this.failed = move;
      this.change({ problem: toProblem(error) });
    });
  }
}
