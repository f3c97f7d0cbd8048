// Rewords the server's messages, which name the command's options, in terms of the page's controls.

const REWORDINGS = [
  // This is a line of the request, not of the user's file.
  [/(row \d+) \(line \d+\)/g, '$1'],
  [/too short for k = (\d+)/g, (_, k) => `too short for ${k} ${k === '1' ? 'error' : 'errors'}`],
  [/(^|: )k must be less than/g, '$1the errors allowed must be fewer than'],
  [/(^|: )('k'|k) must be /g, '$1the errors allowed must be '],
  [/^k applies only/g, 'the errors allowed apply only'],
  [/^k is (\d+%?), outside/g, 'the errors allowed are $1, outside'],
  [/ gets k = (\d+)/g, ' gets $1 errors'],
  [/, a guess that --encoding overrides/g, ', a guess; if that is wrong, save it as UTF-8'],
  [/; --encoding sets another encoding/g, '; save it as UTF-8'],
  [/--list-separator/g, '“Columns”'],
  [/(--min-score|'minScore')/g, '“Least score”'],
  [/'within'/g, '“Within”'],
  [/(--iupac|'iupac')/g, '“IUPAC codes”'],
  [/(?<= )-U\b/g, '“Across lines”'],
  [/(?<!serve )--(extract|ocr|everything)\b/g, 'nearfind serve --$1'],
];

export const reworded = (message) => REWORDINGS.reduce((text, [from, to]) => text.replace(from, to), message);

/** Rewords the messages in an answer, in place. */
export function rewordAnswer(answer) {
  // In the status, `warnings` and `documents` are counts.
  if (Array.isArray(answer.warnings)) answer.warnings = answer.warnings.map(reworded);
  for (const items of [answer.leftOut, answer.documents, answer.notSearched?.documents].filter(Array.isArray)) {
    for (const item of items) item.message = reworded(item.message);
  }
  return answer;
}
