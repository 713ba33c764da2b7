import fs from 'node:fs';
import path from 'node:path';

const RULE = `\n\n${'='.repeat(100)}\n\n`;

/** Writes the licence of every package that one of the bundled `files` belongs to, after the credits for data. */
export function writeNotices(root, files, out) {
  const folders = new Set(files.flatMap((file) => /^.*node_modules\/(?:@[^/]+\/)?[^/]+/.exec(file) ?? []));
  const notices = new Set([...folders].map((folder) => noticeOf(path.resolve(root, folder))).sort());
  const credits = fs.readFileSync(path.join(import.meta.dirname, 'credits.txt'), 'utf8').trim();
  // The grammar comes without the text of its licence. TypeScript has the same one.
  const apache = fs.readFileSync(path.join(root, 'node_modules/typescript/LICENSE.txt'), 'utf8').trim();
  fs.writeFileSync(path.join(out, 'THIRD-PARTY-NOTICES.txt'), `${[credits, apache, ...notices].join(RULE)}\n`);
}

function noticeOf(folder) {
  const { name, version, license } = JSON.parse(fs.readFileSync(path.join(folder, 'package.json'), 'utf8'));
  const file = fs.readdirSync(folder).find((entry) => /^(licen[cs]e|copying)/i.test(entry));
  if (file === undefined) throw new Error(`${name} is bundled, but has no licence file to ship with it.`);
  return `${name} ${version} (${license})\n\n${fs.readFileSync(path.join(folder, file), 'utf8').trim()}`;
}
