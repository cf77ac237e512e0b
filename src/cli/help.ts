/** Help that fits a screen of 24 lines by 80 columns. */
import type { Command, Help, Option } from 'commander';

const [WIDTH, TERM_WIDTH, GROUP_WIDTH] = [80, 24, 13];

/** Items are not broken. */
function wrapped(label: string, indent: number, items: readonly string[]): string[] {
  const lines = [label.padEnd(indent - 1)];
  for (const item of items) {
    if (lines[lines.length - 1].length + item.length >= WIDTH) lines.push(' '.repeat(indent - 1));
    lines[lines.length - 1] += ` ${item}`;
  }
  return lines;
}

function grouped(items: readonly (readonly [group: string | undefined, text: string])[]): string[] {
  const groups = new Set(items.flatMap(([group]) => group ?? []));
  return [...groups].flatMap((group) =>
    wrapped(
      `${group}:`,
      GROUP_WIDTH,
      items.flatMap(([own, text]) => (own === group ? text : [])),
    ),
  );
}

const brief = ({ long, flags, argChoices }: Option): string => (argChoices ? `${long} ${argChoices.join('|')}` : flags);

/** Flags in a group are listed without a description, and commands by name alone. */
export function formatHelp(command: Command, helper: Help): string {
  const described = (term: string, text: string): string[] => wrapped(`  ${term}`, TERM_WIDTH, text.split(' '));
  const operands = command.registeredArguments.filter(({ description }) => description);
  const lines = [
    `Usage: ${helper.commandUsage(command).replace(/\|\S+/, '')}`,
    ...command
      .description()
      .split('\n')
      .flatMap((line) => wrapped(' ', 2, line.split(' '))),
    '',
    ...operands.flatMap((operand) => described(operand.name(), operand.description)),
    ...grouped(command.commands.map((own) => [own.helpGroup(), own.name()])),
    ...command.options.flatMap((option) =>
      option.helpGroupHeading || option.hidden ? [] : described(option.flags, option.description),
    ),
    ...grouped(command.options.map((option) => [option.helpGroupHeading, brief(option)])),
  ];
  return `${lines.join('\n')}\n`;
}

export const withExample = (command: Command, rest: string): Command =>
  command.addHelpText('after', `Example: verimat ${command.parent ? `${command.name()} ` : ''}${rest}`);
