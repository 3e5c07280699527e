// The model at hand: its text, options and data files, and the menu of the others.
//
// An example or a link's model is only borrowed. The first edit makes it a new model of the visitor's own, so nothing
// that is opened ever takes the place of their work.
import {decoded} from './bytes.js';
import {button, byId, html, notify} from './dom.js';
import {Editor} from './editor.js';
import {forgetLink} from './link.js';
import {Shelf, example, library, plainName} from './models.js';
import {Options} from './options.js';

const FIRST_EXAMPLE = 'models/one_variable.bmod';
const MOST_BYTES = 256e6;
const MOST_BYTES_TO_EDIT = 30e6;

const shortened = (text) => text.length > 64 ? `${text.slice(0, 63)}…` : text;
const sizeOf = (bytes) => bytes.length < 1e6 ? `${Math.ceil(bytes.length / 1e3)} kB` :
  `${(bytes.length / 1e6).toFixed(1)} MB`;

export class Desk {
  // `onOpen` hears of each model that the visitor opens, with the exercise if it is one.
  constructor(onOpen) {
    this.shelf = new Shelf();
    this.onOpen = onOpen;
    this.editor = new Editor(byId('editor'), () => this.keepSoon());
    this.options = new Options(byId('options'), () => this.current.id && this.keepSoon());
    byId('models').onchange = ({target}) => this.choose(target.value);
    byId('forget').onclick = () => this.forget();
    addEventListener('pagehide', () => this.keepNow());
    document.addEventListener('visibilitychange', () => this.keepNow());
    addEventListener('beforeunload', (event) => {
      this.keepNow();
      if (this.kept === 'nothing') event.preventDefault();
    });
  }

  get model() {
    return Object.assign(this.current, {text: this.editor.text, flags: this.options.flags});
  }

  openLast() {
    const {last} = this.shelf;
    this.open(this.shelf.find(last) || example(last in library.files ? last : FIRST_EXAMPLE));
  }

  open(model) {
    this.keepNow();
    this.current = model;
    this.editor.open(model.text);
    this.options.flags = model.flags;
    this.show();
  }

  choose(key) {
    const exercise = library.exercises[key];
    const path = exercise ? exercise.model : key;
    this.keepNow();
    const blank = {name: 'model.bmod', text: '', flags: '', files: []};
    this.open(path in library.files ? example(path) : this.shelf.find(key) || blank);
    this.onOpen(exercise);
  }

  keepSoon() {
    clearTimeout(this.timer);
    this.timer = setTimeout(() => this.keepNow(), this.current.id ? 300 : 0);
  }

  keepNow() {
    if (!this.timer) return;
    clearTimeout(this.timer);
    this.timer = null;
    const {id} = this.current;
    if (!id) this.current.name = this.unusedName(this.current.name);
    const kept = this.shelf.keep(this.model);
    if (kept !== this.kept && kept !== 'all') {
      notify(kept === 'text' ? 'The data files are too large for the browser to keep. Add them again after a reload.' :
        'The browser cannot keep this model: it is too large, or storage is switched off. Save it before you leave.');
    }
    this.kept = kept;
    if (id !== this.current.id) this.show();
  }

  unusedName(name) {
    const taken = new Set(this.shelf.all().map((model) => model.name));
    const numbered = (count) => count === 1 ? name : name.replace(/(\.\w+)?$/, `-${count}$1`);
    let count = 1;
    while (taken.has(numbered(count))) ++count;
    return numbered(count);
  }

  forget() {
    if (!confirm(`Delete your ${this.current.name}? That cannot be undone.`)) return;
    this.keepNow();
    this.shelf.remove(this.current.id);
    this.kept = 'all';
    this.choose(FIRST_EXAMPLE);
  }

  setFiles(files) {
    this.current.files = files;
    this.keepSoon();
    this.keepNow();
    this.show();
  }

  // The first model among the files is opened, with the others as its data. Without one, they join the model at hand.
  async take(chosen) {
    const huge = chosen.find((file) => file.size > MOST_BYTES);
    if (huge) throw new Error(`${huge.name} is too large for the page. The installed program can read it.`);
    const read = async (file) => [plainName(file.name), new Uint8Array(await file.arrayBuffer())];
    const files = await Promise.all(chosen.map(read));
    const first = files.find(([name]) => /\.(bmod|gms|lp|mps|cor|smps)$/i.test(name));
    if (first) {
      const [name, bytes] = first;
      if (bytes.length > MOST_BYTES_TO_EDIT) throw new Error(`${name} is too large for the editor.`);
      const text = decoded(bytes);
      if (text === null) throw new Error(`${name} is not a text file. Save it as plain text in UTF-8.`);
      this.open({name, text, flags: '', files: []});
      this.onOpen();
    }
    this.setFiles([...new Map([...this.current.files, ...files.filter((file) => file !== first)])]);
  }

  show() {
    const {id, path, name, files, isLinked} = this.current;
    if (id || path) this.shelf.last = id || path;
    if (id || !isLinked) forgetLink();
    document.title = `${name} – bmc`;
    byId('model-name').textContent = `${name} · ${id ? 'yours' : 'an edit makes a copy'}`;
    byId('forget').hidden = !id;
    byId('files').replaceChildren(...files.map((file) => html('li', {}, `${file[0]} (${sizeOf(file[1])})`,
      button('×', () => this.setFiles(files.filter((other) => other !== file)), {ariaLabel: `Remove ${file[0]}`}))));
    this.fillMenu();
  }

  fillMenu() {
    const option = (value, text) => html('option', {value}, text);
    const group = (label, options) => html('optgroup', {label}, options);
    const {id, path, name} = this.current;
    const own = this.shelf.all().map((model) => option(model.id, model.name));
    const examples = Object.keys(library.files).filter((file) => file.endsWith('.bmod'));
    const lessons = [...new Set(library.exercises.map(({lesson}) => lesson))];
    const exercisesOf = (lesson) => library.exercises.map((exercise, k) => exercise.lesson === lesson &&
      option(k, shortened(`${exercise.number}. ${exercise.text}`)));
    byId('models').replaceChildren(
      html('option', {value: '', hidden: true, disabled: true}, name),
      group('Your models', [...own, option('new', 'New model')]),
      group('Examples', examples.map((file) => option(file, file.replace(/^models\/|\.bmod$/g, '')))),
      ...lessons.map((lesson) => group(`Exercises: ${lesson}`, exercisesOf(lesson))));
    byId('models').value = id || path || '';
  }
}
