// Converts between UTF-8 and the encodings of files, for bindings/wasm/iconv.cpp.
//
// TextDecoder reads every encoding that a browser does, but nothing writes them. So a table for
// writing is made by decoding every sequence of one or two bytes.

/** @typedef {{bytes: Uint8Array, isWhole: boolean}} Converted As far as the text was valid. */

/** The names that iconv and the Encoding standard spell differently. */
const LABELS = new Map([
  ['cp874', 'windows-874'],
  ['cp932', 'shift_jis'],
  ['cp949', 'euc-kr'],
]);

const LAST_CODE_POINT = 0x10ffff;

/** @type {Map<string, Map<string, number[]>>} */
const tables = new Map();

/** @param {string} name */
const labelOf = (name) => LABELS.get(name.toLowerCase()) ?? name.toLowerCase();

/** @param {string} label */
const isUtf32 = (label) => label === 'utf-32le' || label === 'utf-32be';

/**
 * @param {string} label
 * @param {boolean} fatal Whether bad bytes throw; else they give U+FFFD.
 * @returns {(bytes: Uint8Array) => string}
 */
function decoderFor(label, fatal) {
  const decoder = new TextDecoder(label, { fatal, ignoreBOM: true });
  // Unless it streams, Node.js 20 reads windows-1252 as if it were Latin-1.
  return (bytes) => decoder.decode(bytes, { stream: true }) + decoder.decode();
}

/**
 * @param {Uint8Array} bytes
 * @param {string} label
 */
function decodeUtf32(bytes, label) {
  const view = new DataView(bytes.buffer, bytes.byteOffset, bytes.length);
  let text = '';
  let at = 0;
  for (; at + 4 <= bytes.length; at += 4) {
    const code = view.getUint32(at, label === 'utf-32le');
    if (code > LAST_CODE_POINT || (code >= 0xd800 && code <= 0xdfff)) break;
    text += String.fromCodePoint(code);
  }
  return { text, isWhole: at === bytes.length };
}

/**
 * @param {Uint8Array} bytes
 * @param {string} label
 */
function decode(bytes, label) {
  if (isUtf32(label)) return decodeUtf32(bytes, label);
  try {
    return { text: decoderFor(label, true)(bytes), isWhole: true };
  } catch {
    return { text: decoderFor(label, false)(bytes).split('\ufffd', 1).join(''), isWhole: false };
  }
}

/**
 * The bytes of each character. Of several spellings, it has the shortest and lowest.
 * @param {string} label
 */
function tableFor(label) {
  const known = tables.get(label);
  if (known) return known;
  const read = decoderFor(label, false);
  /** @type {Map<string, number[]>} */
  const table = new Map();
  /** @param {number[]} bytes */
  const add = (bytes) => {
    const text = read(Uint8Array.from(bytes));
    const isCharacter = [...text].length === 1 && text !== '\ufffd';
    if (isCharacter && !table.has(text)) table.set(text, bytes);
    return isCharacter;
  };
  const everyByte = [...Array(256).keys()];
  for (const lead of everyByte.filter((byte) => !add([byte]))) {
    for (const trail of everyByte) add([lead, trail]);
  }
  tables.set(label, table);
  return table;
}

/**
 * @param {string} text
 * @param {string} label
 * @returns {Converted}
 */
function encode(text, label) {
  if (label === 'utf-8') return { bytes: new TextEncoder().encode(text), isWhole: true };
  const view = new DataView(new ArrayBuffer(4 * text.length));
  const isLittle = label.endsWith('le');
  let size = 0;
  if (label.startsWith('utf-16')) {
    for (; size < 2 * text.length; size += 2) view.setUint16(size, text.charCodeAt(size / 2), isLittle);
  } else if (isUtf32(label)) {
    for (const character of text) {
      view.setUint32(size, character.codePointAt(0) ?? 0, isLittle);
      size += 4;
    }
  } else {
    const table = tableFor(label);
    for (const character of text) {
      const bytes = table.get(character);
      if (!bytes) return { bytes: new Uint8Array(), isWhole: false };
      for (const byte of bytes) view.setUint8(size++, byte);
    }
  }
  return { bytes: new Uint8Array(view.buffer, 0, size), isWhole: true };
}

/** @param {string} name As iconv knows it. */
function isKnown(name) {
  try {
    return isUtf32(labelOf(name)) || Boolean(decoderFor(labelOf(name), true));
  } catch {
    return false;
  }
}

/**
 * @param {Uint8Array} bytes
 * @param {string} from
 * @param {string} to
 * @returns {Converted}
 */
function convert(bytes, from, to) {
  const { text, isWhole } = decode(bytes, labelOf(from));
  const result = encode(text, labelOf(to));
  return { bytes: result.bytes, isWhole: isWhole && result.isWhole };
}

/**
 * The functions that bindings/wasm/host.hpp imports.
 * @param {() => Uint8Array} memory The module's.
 * @returns {Record<string, (a: number, b: number, c: number, d: number) => number | boolean>}
 */
export function converterFor(memory) {
  /** @type {Converted} */
  let converted;
  /** @param {number} at */
  const nameAt = (at) => new TextDecoder().decode(memory().subarray(at, memory().indexOf(0, at)));
  return {
    knows: (from, to) => isKnown(nameAt(from)) && isKnown(nameAt(to)),
    convert(from, to, at, size) {
      converted = convert(memory().subarray(at, at + size), nameAt(from), nameAt(to));
      return converted.bytes.length;
    },
    take(room) {
      memory().set(converted.bytes, room);
      return converted.isWhole;
    },
  };
}
