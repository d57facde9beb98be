import { readdirSync } from 'node:fs';
import { Command } from 'commander';

const commands: ((program: Command) => void)[] = [];
for (const file of readdirSync(new URL('./commands', import.meta.url)).filter((name) => name.endsWith('.js'))) {
  const module = (await import(`./commands/${file}`)) as { register: (program: Command) => void };
  commands.push(module.register);
}

export function createProgram(): Command {
  const program = new Command('decision-dag').exitOverride();
  for (const register of commands) register(program);
  return program;
}
