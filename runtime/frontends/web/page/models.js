// What the editor can hold. A model is {name, text, flags, files}, where `files` are pairs of a name and bytes.
// One of the visitor's own also has an `id`, under which the browser keeps it.
import {encoded, fromBase64, toBase64} from './bytes.js';

export const library = JSON.parse(document.getElementById('library').textContent);

// Fit to be a file's name, and not to be taken for a flag.
export function plainName(name) {
  return String(name).replace(/[/\\\0]/g, '_').replace(/^[-.]+/, '').slice(-100) || 'model.bmod';
}

export function example(path, flags = '') {
  const nameOf = (file) => file.replace('models/', '');
  const text = library.files[path];
  const data = Object.keys(library.files).filter((file) => !file.endsWith('.bmod') && text.includes(nameOf(file)));
  const files = data.map((file) => [nameOf(file), encoded(library.files[file])]);
  return {path, name: nameOf(path), text, flags, files};
}

export const filesAsText = (files) => files.map(([name, bytes]) => [name, toBase64(bytes)]);
export const filesFromText = (files) => files.map(([name, text]) => [plainName(name), fromBase64(text)]);

const PREFIX = 'bmc.model.';

// A browser may refuse its storage altogether.
function withStorage(use, otherwise) {
  try {
    return use(localStorage);
  } catch (_) {
    return otherwise;
  }
}

// Each model has a key of its own, so two windows can only collide on the same one.
export class Shelf {
  constructor() {
    this.unsaved = new Map();
  }

  all() {
    const keys = withStorage((storage) => Object.keys(storage), []).filter((key) => key.startsWith(PREFIX));
    const ids = new Set([...keys.map((key) => key.slice(PREFIX.length)), ...this.unsaved.keys()]);
    return [...ids].sort().map((id) => this.find(id)).filter((model) => model);
  }

  find(id) {
    return this.unsaved.get(id) || withStorage((storage) => {
      const {name, text, flags, files, revision} = JSON.parse(storage.getItem(PREFIX + id));
      return {id, name, text, flags, revision, files: filesFromText(files)};
    }, null);
  }

  // Makes it one of the visitor's own, apart from any version that another window has changed meanwhile.
  // Returns how much the browser could keep: `all`, the `text`, or `nothing`.
  keep(model) {
    const stored = model.id && this.find(model.id);
    if (!model.id || (stored && stored.revision !== model.revision)) {
      model.id = `${Date.now()}-${Math.random().toString(36).slice(2)}`;
    }
    model.revision = (model.revision || 0) + 1;
    const {name, text, flags, revision} = model;
    const store = (files) => withStorage((storage) => {
      storage.setItem(PREFIX + model.id, JSON.stringify({format: 1, name, text, flags, revision, files}));
      return true;
    }, false);
    this.unsaved.delete(model.id);
    const size = model.files.reduce((sum, [, bytes]) => sum + bytes.length, 0);
    if (size < 1e6 && store(filesAsText(model.files))) return 'all';
    this.unsaved.set(model.id, model);
    return store([]) ? 'text' : 'nothing';
  }

  remove(id) {
    this.unsaved.delete(id);
    withStorage((storage) => storage.removeItem(PREFIX + id));
  }

  // What this window showed last, or else any window.
  get last() {
    return withStorage((storage) => sessionStorage.getItem('bmc.last') || storage.getItem('bmc.last'), null);
  }

  set last(key) {
    withStorage((storage) => [storage, sessionStorage].forEach((each) => each.setItem('bmc.last', key)));
  }
}
