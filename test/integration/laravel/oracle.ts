import { execFileSync } from 'node:child_process';
import { fileURLToPath } from 'node:url';

const script = fileURLToPath(new URL('oracle.php', import.meta.url));

export const php = process.env.PHP_PATH ?? 'php';

/** PHP's answers to some questions. */
export function askPhp(questions) {
  const input = questions.map((question) => `${JSON.stringify(question)}\n`).join('');
  const output = execFileSync(php, [script], { input, encoding: 'utf8', maxBuffer: 2 ** 29 });
  const answers = output
    .trimEnd()
    .split('\n')
    .map((line) => JSON.parse(line));
  if (answers.length !== questions.length)
    throw new Error(`PHP stopped at ${JSON.stringify(questions[answers.length])}`);
  return answers;
}

/** The first of the cases on which we differ, shortest first. */
export const shortest = (cases) =>
  cases
    .map((it) => JSON.stringify(it))
    .sort((a, b) => a.length - b.length)
    .slice(0, 25);
