/** Go maps case one character to one character, with no regard to its neighbours; JavaScript does neither. */
const NOT_ASCII = /[\u0080-\uffff]/;

const isOneCharacter = (text: string): boolean => [...text].length === 1;

/** Greek letters with a subscript iota have a one-character capital, where JavaScript spells the iota out. */
function capitalWithIota(character: string): string {
  const [base = '', ...marks] = character.normalize('NFD');
  const capital = (base.toUpperCase() + marks.join('')).normalize('NFC');
  return marks.includes('\u0345') && isOneCharacter(capital) ? capital : character;
}

function upperCharacter(character: string): string {
  const upper = character.toUpperCase();
  return isOneCharacter(upper) ? upper : capitalWithIota(character);
}

function lowerCharacter(character: string): string {
  const [first = character] = character.toLowerCase();
  return first;
}

const TITLE_DIGRAPHS = ['ǅ', 'ǈ', 'ǋ', 'ǲ'];
const GEORGIAN = /[\u10d0-\u10ff]/;

function titleCharacter(character: string): string {
  if (GEORGIAN.test(character)) return character;
  const upper = upperCharacter(character);
  return TITLE_DIGRAPHS.find((digraph) => digraph.toUpperCase() === upper) ?? upper;
}

export const upperCase = (text: string): string =>
  NOT_ASCII.test(text) ? Array.from(text, upperCharacter).join('') : text.toUpperCase();

export const lowerCase = (text: string): string =>
  NOT_ASCII.test(text) ? Array.from(text, lowerCharacter).join('') : text.toLowerCase();

/** A word starts after white space, or after any ASCII character but a letter, a digit or an underscore. */
const WORD_START = /(?<=^|\p{White_Space}|[^\w\u0080-\u{10ffff}])./gsu;

export const titleCase = (text: string): string => text.replace(WORD_START, titleCharacter);
