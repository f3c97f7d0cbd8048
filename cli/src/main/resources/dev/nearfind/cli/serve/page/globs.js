// Turns the folder and the file types that a user typed into a glob.

/** Returns a glob that matches this text, in any case, and nothing else. */
const literal = (text) => Array.from(text.normalize(), (character) => {
  const cases = character.toLowerCase() + character.toUpperCase();
  if (cases.length === 2 && character.length === 1 && cases[0] !== cases[1]) return `[${cases}]`;
  return /[\\*?[\]{},]/.test(character) ? `\\${character}` : character;
}).join('');

/** The folder may be at any depth. There is one glob for both, because a file need match only one of several. */
export function globsOf(folder, types) {
  const folders = folder.trim().split(/[/\\]/).filter((name) => name && name !== '.').map(literal);
  const extensions = types.split(/[\s,;]+/).map((type) => type.replace(/^\*?\./, '')).filter(Boolean).map(literal);
  if (!folders.length && !extensions.length) return [];
  const name = extensions.length ? `*.{${extensions.join()}}` : '*';
  return [folders.length ? `**/${folders.join('/')}/**/${name}` : name];
}
