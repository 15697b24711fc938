// Binds a cmdlet's arguments to its parameters, whose names may be shortened and in any case.
import type { Value } from "../values.js";

/** The values of one argument. It has several if it is a list. */
export type Argument = readonly Value[];

/** These parameters take no value. */
const OFTEN_SHORTENED = ["recurse", "force", "append", "whatif", "usebasicparsing"];
const SWITCHES = (
  "confirm raw wait passthru verbose debug hidden file directory nonewline noclobber list quiet " +
  "notypeinformation nonewwindow simplematch casesensitive skipcertificatecheck"
).split(" ");

export class Parameters {
  readonly #named: [name: string, values: Argument][] = [];
  readonly #positional: Argument[] = [];
  /** What is piped into the cmdlet. */
  readonly input: Argument;

  constructor(args: readonly Argument[], input: Argument) {
    this.input = input;
    let waiting: string | undefined;
    for (const argument of args) {
      const [, written, attached] = /^-([a-z]\w*)(?::(.*))?$/is.exec(argument[0]?.text ?? "") ?? [];
      const name = written?.toLowerCase();
      if (name === undefined && waiting === undefined) {
        this.#positional.push(argument);
      } else if (name === undefined || attached !== undefined) {
        this.#named.push([
          name ?? waiting ?? "",
          attached === undefined ? argument : [{ text: attached }],
        ]);
      } else if (isSwitch(name)) {
        this.#named.push([name, []]);
      }
      waiting = name !== undefined && attached === undefined && !isSwitch(name) ? name : undefined;
    }
  }

  /** The values of the parameter that has one of these names. */
  named(...names: string[]): Argument {
    return this.#named
      .filter(([given]) => names.some((name) => name.startsWith(given)))
      .flatMap(([, values]) => values);
  }

  /** Whether a switch is on. `-Recurse:$false` is off. */
  has(name: string): boolean {
    return this.#named.some(
      ([given, [value]]) => name.startsWith(given) && value?.text !== "False",
    );
  }

  /** The values of parameters that may also be given by position, in this order. */
  bind(...parameters: (readonly string[])[]): Argument[] {
    const unnamed = [...this.#positional];
    return parameters.map((names) => {
      const values = this.named(...names);
      return values.length > 0 ? values : (unnamed.shift() ?? []);
    });
  }
}

function isSwitch(name: string): boolean {
  return SWITCHES.includes(name) || OFTEN_SHORTENED.some((full) => full.startsWith(name));
}
