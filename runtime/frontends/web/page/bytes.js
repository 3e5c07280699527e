// Between text, bytes and base 64.

export const encoded = (text) => new TextEncoder().encode(text);

export function fromBase64(text) {
  const letters = atob(text);
  const bytes = new Uint8Array(letters.length);
  for (let k = 0; k < bytes.length; ++k) bytes[k] = letters.charCodeAt(k);
  return bytes;
}

export function toBase64(bytes) {
  const pieces = [];
  for (let k = 0; k < bytes.length; k += 8192) pieces.push(String.fromCharCode(...bytes.subarray(k, k + 8192)));
  return btoa(pieces.join(''));
}

// What the build has put into the element `packed-NAME`.
export function unpacked(name) {
  const bytes = fromBase64(document.getElementById(`packed-${name}`).textContent);
  return new Response(new Blob([bytes]).stream().pipeThrough(new DecompressionStream('gzip'))).arrayBuffer();
}

// For the editor, in the encodings that the program reads. Null if it is no text.
export function decoded(bytes) {
  const start = bytes.subarray(0, 4096);
  const zeros = (parity) => start.filter((byte, k) => byte === 0 && k % 2 === parity).length;
  const isLittle = (start[0] === 0xff && start[1] === 0xfe) || zeros(1) > start.length / 4;
  const isBig = (start[0] === 0xfe && start[1] === 0xff) || zeros(0) > start.length / 4;
  let text;
  try {
    text = new TextDecoder(isLittle ? 'utf-16le' : isBig ? 'utf-16be' : 'utf-8', {fatal: true}).decode(bytes);
  } catch (_) {
    text = new TextDecoder('windows-1252').decode(bytes);
  }
  return text.includes('\0') ? null : text;
}
