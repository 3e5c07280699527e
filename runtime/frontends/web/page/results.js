// Runs a model, and fills the tabs with what comes of it.
import {encoded} from './bytes.js';
import {Tabs, button, byId, html} from './dom.js';
import {Log} from './log.js';
import {wordsOf} from './options.js';
import {Runner} from './runner.js';

const OUTPUTS = {table: 'iterations.csv', json: 'results.json', report: 'report.html'};
const EXIT_WORDS = ['Done', 'Error', 'Wrong options', 'No optimum', 'Stopped', 'Numerical failure'];
const EXIT_STYLES = {0: 'good', 3: 'warning', 4: 'warning'};

function wordsFor({isAbandoned, failure, code}, errors) {
  if (isAbandoned) return 'Stopped before a result';
  if (failure) return 'Failed';
  return errors > 1 ? `${errors} errors` : EXIT_WORDS[code];
}

function failureMessage(failure) {
  if (/call stack|recursion/i.test(failure)) return 'A statement is nested too deeply for the browser. Split it.';
  if (/memory|alloc/i.test(failure)) return 'The browser is out of memory. Make the model smaller, or install bmc.';
  return `The program has failed in this browser: ${failure}.`;
}

// A report has scripts, and may hold a stranger's labels, so it gets no access to this page.
function showReport(holder, bytes) {
  const frame = bytes && html('iframe', {title: 'Report', sandbox: 'allow-scripts allow-modals'});
  if (frame) frame.srcdoc = new TextDecoder().decode(bytes);
  holder.replaceChildren(...frame ? [frame] : []);
}

export class Results {
  // `onMark` is called when the visitor chooses an error in the model.
  constructor(desk, onMark) {
    Object.assign(this, {desk, onMark, runner: new Runner(), written: new Map(), job: null});
    this.tabs = new Tabs(byId('right'), (name) => this.fill(name));
    this.logs = Object.fromEntries(['table', 'explanation', 'comparison'].map((name) =>
      [name, new Log(byId(name).querySelector('pre'), name === 'table')]));
  }

  // The report is drawn, and the comparison made, only once somebody looks.
  fill(name) {
    const holder = byId('report').firstElementChild;
    if (name === 'report' && !holder.firstChild) showReport(holder, this.report);
    if (name === 'comparison' && !this.job && this.compared !== this.fingerprint()) this.compare();
  }

  fingerprint() {
    const {text, flags, files} = this.desk.model;
    return JSON.stringify([text, flags, files.map(([name, bytes]) => [name, bytes.length])]);
  }

  clear() {
    this.runner.end({isAbandoned: true});
    this.setJob(null);
    Object.assign(this, {written: new Map(), report: null, compared: null});
    Object.values(this.logs).forEach((log) => log.clear());
    for (const node of [byId('result'), byId('status'), byId('errors'), ...document.querySelectorAll('.frame')]) {
      node.replaceChildren();
    }
    byId('outcome').className = '';
  }

  setJob(job) {
    clearInterval(this.clock);
    this.job = job;
    if (!job && document.activeElement === byId('stop')) byId('run').focus();
    byId('stop').disabled = !job;
    byId('outcome').setAttribute('aria-busy', Boolean(job));
    if (job) this.clock = setInterval(() => this.showTime(job.isStopping ? 'Stopping' : 'Running', job), 100);
  }

  showTime(words, {start}) {
    byId('status').textContent = `${words} · ${((performance.now() - start) / 1000).toFixed(2)} s`;
  }

  stop() {
    if (this.job) this.job.isStopping = true;
    this.runner.stop();
  }

  // Yields how it ended, or null if another job has taken its place. The visitor's own flags win over `flags`.
  async execute(flags, logs) {
    const {name, text, files, flags: own} = this.desk.model;
    const job = {start: performance.now(), name, text};
    const heard = {results: '', marks: ''};
    const hear = (channel, piece) => {
      if (channel in heard) heard[channel] += piece;
      if (channel in logs) logs[channel].write(piece);
    };
    const ending = this.runner.run([...files, [name, encoded(text)]], [name, ...flags, ...wordsOf(own)], hear);
    this.setJob(job);
    const end = await ending;
    if (this.job !== job) return null;
    this.setJob(null);
    if (end.failure) logs.errors.write(`\n${failureMessage(end.failure)} Your text is unchanged.\n`);
    const marks = heard.marks.split('\n').filter((line) => /^\{.*\}$/.test(line)).map((line) => JSON.parse(line));
    this.showMarks(marks, job);
    this.showTime(wordsFor(end, marks.filter((mark) => mark.isError).length), job);
    byId('outcome').className = end.isAbandoned ? 'warning' : EXIT_STYLES[end.code] || 'bad';
    byId('result').textContent = heard.results.trimEnd();
    return {...end, written: new Map(end.written)};
  }

  async run() {
    this.clear();
    if (this.tabs.current === 'comparison') this.tabs.select('table');
    const {table, explanation} = this.logs;
    const flags = Object.entries(OUTPUTS).flatMap(([flag, file]) => [`--${flag}`, file]);
    const end = await this.execute(flags, {out: table, errors: table, explanation});
    if (!end) return;
    this.written = end.written;
    [, this.report] = [...end.written].find(([name]) => name.endsWith('.html') && this.isReport(name)) || [];
    if (end.failure || [1, 2].includes(end.code)) this.tabs.select('table');
    this.fill(this.tabs.current);
  }

  // A model can `put` a page of its own, which is for saving only.
  isReport(name) {
    const words = ['--report', OUTPUTS.report, ...wordsOf(this.desk.model.flags)];
    return name === words[words.lastIndexOf('--report') + 1];
  }

  async compare() {
    const {comparison} = this.logs;
    const holder = byId('comparison').lastElementChild;
    comparison.clear();
    holder.replaceChildren();
    this.compared = this.fingerprint();
    const end = await this.execute(['--compare', '--report', OUTPUTS.report], {out: comparison, errors: comparison});
    if (!end) return;
    const report = end.written.get(OUTPUTS.report);
    if (report) this.written.set('comparison.html', report);
    if (end.isAbandoned || end.code === 4) this.compared = null;
    showReport(holder, report);
  }

  showMarks(marks, {name, text}) {
    const {editor} = this.desk;
    const isInEditor = (mark) => mark.file === name && mark.line > 0 && editor.text === text;
    editor.mark(marks.filter(isInEditor));
    byId('errors').replaceChildren(...marks.map((mark) => {
      const label = `${mark.file === name ? 'Line ' : `${mark.file}:`}${mark.line}`;
      return html('li', {className: mark.isError ? 'bad' : 'warning'},
        isInEditor(mark) ? button(label, () => this.onMark(mark)) : mark.line > 0 && label, ` ${mark.cause}`);
    }));
  }
}
