// The controls for the options. They stand for flags, so a blank one leaves the model's own setting.
import {html} from './dom.js';

const CONTROLS = [
  ['mode', 'Mode', ['auto', 'classic', 'single-tree', 'enumerate', 'nested', 'sddp', 'direct']],
  ['cuts', 'Cuts', ['multi', 'single']],
  ['stabilize', 'Stabilise', ['none', 'in-out', 'level']],
  ['pareto', 'Pareto cuts', ['on', 'off']],
  ['gap', 'Gap'],
  ['time-limit', 'Seconds'],
];

// As a shell splits them, with quotes.
export function wordsOf(line) {
  return (line.match(/(?:'[^']*'|"[^"]*"|\S)+/g) || []).map((word) => word.replace(/'([^']*)'|"([^"]*)"/g, '$1$2'));
}

function quoted(word) {
  return word && !/[\s'"]/.test(word) ? word : `'${word.replace(/'/g, '\'"\'"\'')}'`;
}

export class Options {
  constructor(form, onChange) {
    const select = (name, values) => html('select', {name},
      html('option', {value: ''}, 'as set'), values.map((value) => html('option', {}, value)));
    const input = (name, placeholder) => html('input', {name, placeholder, spellcheck: false, autocomplete: 'off'});
    this.controls = CONTROLS.map(([name, , values]) => values ? select(name, values) : input(name, 'as set'));
    this.more = input('more', '-D NAME=VALUE  --tighten on');
    this.more.setAttribute('autocapitalize', 'off');
    form.append(...this.controls.map((control, k) => html('label', {}, CONTROLS[k][1], control)),
      html('label', {className: 'more'}, 'More flags', this.more));
    form.oninput = onChange;
    form.onsubmit = (event) => event.preventDefault();
  }

  // As on a command line.
  get flags() {
    const set = this.controls.filter(({value}) => value.trim());
    return [...set.map(({name, value}) => `--${name} ${quoted(value.trim())}`), this.more.value].join(' ').trim();
  }

  set flags(line) {
    const words = wordsOf(line);
    for (const control of this.controls) {
      const at = words.lastIndexOf(`--${control.name}`);
      control.value = (at >= 0 && words[at + 1]) || '';
      if (control.value) words.splice(at, 2);
      else control.value = '';
    }
    this.more.value = words.map(quoted).join(' ');
  }
}
