// A model in an address: `#run=TEXT`, perhaps after `name=`, `flags=` and `files=`, each with its `&`.
import {filesAsText, filesFromText, plainName} from './models.js';

// Through bytes, since half a surrogate pair cannot be encoded.
const escaped = (text) => encodeURIComponent(new TextDecoder().decode(new TextEncoder().encode(text)))
  .replace(/[!'()*.]/g, (sign) => `%${sign.charCodeAt(0).toString(16).toUpperCase()}`);

export function linkTo({name, text, flags, files}) {
  const fields = [
    !/\.(bmod|gms)$/i.test(name) && `name=${escaped(name)}&`,
    flags && `flags=${escaped(flags)}&`,
    files.length && `files=${escaped(JSON.stringify(filesAsText(files)))}&`,
  ];
  return `${location.href.replace(/#.*/s, '')}#${fields.filter((field) => field).join('')}run=${escaped(text)}`;
}

// Null if the address holds none. Throws if it is damaged.
export function modelOfLink() {
  const [, before, text] = /^#((?:\w+=[^&]*&)*?)run=(.*)$/s.exec(location.hash) || [];
  if (text === undefined && /^#(name|flags|files)=/.test(location.hash)) throw new Error('it has no model');
  if (text === undefined) return null;
  const fields = new URLSearchParams(before);
  return {
    isLinked: true,
    name: plainName(fields.get('name') || 'linked.bmod'),
    text: decodeURIComponent(text),
    flags: fields.get('flags') || '',
    files: filesFromText(JSON.parse(fields.get('files') || '[]')),
  };
}

export function forgetLink() {
  if (location.hash) history.replaceState(null, '', location.href.replace(/#.*/s, ''));
}
