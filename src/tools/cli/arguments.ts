// Reads the command line with yargs, set so that it changes nothing that might be Enchilada source.
import { readFileSync } from "node:fs";
import yargs, { type Argv, type Options } from "yargs";
import { PACKAGE_ROOT } from "../node/paths.js";
import { withoutPassword } from "../store/address.js";
import { UsageError, type Command, type Invocation } from "./command.js";
import { commands, globalOptions } from "./commands.js";

export type Request = { readonly command: Command; readonly invocation: Invocation<never> } | { readonly text: string };

const everywhere: Record<string, Options> = {
  ...globalOptions,
  help: { alias: "h", type: "boolean", describe: "Show this help" },
  version: { alias: "v", type: "boolean", describe: "Show the version" },
};

/** Without a count, a switch would take a `true` that follows it, and a value could not start with `-`. */
function counted(options: Command["options"] = {}): Record<string, Options> {
  const entries = Object.entries(options);
  return Object.fromEntries(entries.map(([name, one]) => [name, { nargs: one.type === "boolean" ? 0 : 1, ...one }]));
}

const spelt = (option: string): string => (option.length > 1 ? `--${option}` : `-${option}`);

function inPlainWords(message: string): string {
  return message
    .replace(/^Not enough arguments following: (\S+)/, (_, option) => `${spelt(option)} needs a value`)
    .replace(
      /^Arguments (\S+) and (\S+) are mutually exclusive/,
      (_, a, b) => `${spelt(a)} cannot be used with ${spelt(b)}`,
    )
    .replace(
      /^Invalid values: Argument: (\S+), Given: (.*), Choices: (.*)/,
      (_, option, given, choices) => `${spelt(option)} takes one of ${choices.replaceAll('"', "")}, not ${given}`,
    )
    .replace(/^\w/, (letter) => letter.toLowerCase());
}

function parser(args: readonly string[], options?: Command["options"]): Argv {
  return yargs(args)
    .scriptName("enchilada")
    .detectLocale(false)
    .help(false)
    .version(false)
    .parserConfiguration({
      "parse-numbers": false,
      "parse-positional-numbers": false,
      "dot-notation": false,
      "duplicate-arguments-array": false,
      "nargs-eats-options": true,
      "unknown-options-as-args": true,
      "populate--": true,
    })
    .options(counted({ ...options, ...everywhere }))
    .fail((message, error) => {
      throw new UsageError(inPlainWords((message ?? error.message).replace(/\s*\n\s*/g, " ")));
    });
}

/** Anything else that starts with `-` is Enchilada's operator. */
const isOption = (word: string | number): boolean => /^(--\w|-[a-z]\S*$)/i.test(String(word));

const synopsis = ({ name, operands }: Command): string => `enchilada ${name} ${operands ?? ""}`.trimEnd();

function help(command?: Command): Promise<string> {
  const argv = parser([], command?.options).wrap(Math.min(100, process.stdout.columns || 100));
  if (command) return argv.usage(`${synopsis(command)}\n\n${command.summary}`).getHelp();
  for (const { name, summary } of commands) argv.command(name, summary);
  return argv
    .usage("enchilada COMMAND …\n\nCompiles Enchilada, a pure postfix language, to JavaScript")
    .epilogue("enchilada COMMAND --help shows a command's operands and options.")
    .getHelp();
}

function version(): string {
  return JSON.parse(readFileSync(new URL("package.json", PACKAGE_ROOT), "utf8")).version;
}

async function unknown(name: string): Promise<UsageError> {
  const { default: distance } = await import("leven");
  const [nearest] = commands.toSorted((a, b) => distance(name, a.name) - distance(name, b.name));
  const guess = name.endsWith(".ench") ? `run ${name}` : distance(name, nearest.name) <= 2 && nearest.name;
  return new UsageError(
    `there is no command ${JSON.stringify(withoutPassword(name))}${guess ? `; did you mean \`${guess}\`?` : ""}`,
  );
}

export async function readArguments(args: readonly string[]): Promise<Request> {
  const named = (name?: string | number): Command | undefined => commands.find((command) => command.name === name);
  const name =
    named(args[0])?.name ??
    parser(args)
      .parseSync()
      ._.find((word) => !isOption(word));
  const command = named(name);
  if (name === "help") return { text: await help(named(args[1])) };
  if (name !== undefined && !command && !isOption(args[0])) throw await unknown(String(name));

  const { _: words, "--": quoted = [], ...flags } = parser(args, command?.options).parseSync();
  if (flags.help) return { text: await help(command) };
  if (flags.version) return { text: version() };
  const negated = Object.entries({ ...command?.options, ...globalOptions }).find(
    ([option, { type }]) => type === "string" && flags[option] === false,
  );
  const stray = negated ? `--no-${negated[0]}` : words.find(isOption);
  if (stray)
    throw new UsageError(
      `there is no option ${withoutPassword(String(stray))}; \`enchilada ${name ? `${name} ` : ""}--help\` lists them`,
    );
  if (!command) throw new UsageError(`a command is needed\n\n${await help()}`);

  const operands = [...words.slice(1), ...(quoted as string[])].map(String);
  const [fewest, most] = command.count;
  if (operands.length < fewest) throw new UsageError(`something is missing: write \`${synopsis(command)}\``);
  if (operands.length > most)
    throw new UsageError(`${JSON.stringify(withoutPassword(operands[most]))} is one operand too many`);
  return { command, invocation: { operands, flags: flags as never } };
}
