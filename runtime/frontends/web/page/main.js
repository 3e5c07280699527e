// Joins the parts, and gives them their buttons and keys.
import {Desk} from './desk.js';
import {Tabs, byId, notify} from './dom.js';
import {acceptFiles, download, offerSaving, share} from './exchange.js';
import {modelOfLink} from './link.js';
import {Reader} from './reader.js';
import {Results} from './results.js';

const tabs = new Tabs(byId('left'));

const desk = new Desk((exercise) => {
  results.clear();
  tabs.show(exercise ? 'course' : 'model');
  if (exercise) reader.goToExercise(exercise);
});

const results = new Results(desk, (mark) => {
  widen(false);
  tabs.show('model');
  desk.editor.goTo(mark);
});

const reader = new Reader((model, runs) => {
  desk.open(model);
  results.clear();
  if (!runs) return tabs.show('model');
  const has = (flag) => model.flags.includes(flag);
  results.tabs.select(has('--report') ? 'report' : has('--explain') ? 'explanation' : 'table');
  results.run();
});

function widen(isWide) {
  byId('left').hidden = isWide;
  byId('widen').setAttribute('aria-pressed', isWide);
}

// False if the address holds no model.
function followLink() {
  let model = null;
  try {
    model = modelOfLink();
  } catch (_) {
    notify('This link is damaged, perhaps cut off on its way. Ask for it again, or for the model’s file.');
  }
  if (!model) return false;
  desk.open(model);
  tabs.show('model');
  results.run();
  return true;
}

byId('run').onclick = () => results.run();
byId('stop').onclick = () => results.stop();
byId('share').onclick = () => share(desk.model);
byId('widen').onclick = () => widen(!byId('left').hidden);
byId('options').onkeydown = (event) => {
  if (event.key === 'Enter' && event.target.matches('input') && !event.ctrlKey && !event.metaKey) results.run();
};
acceptFiles(desk);
offerSaving(desk, results);

addEventListener('keydown', (event) => {
  const action = (event.ctrlKey || event.metaKey) && !event.altKey && {
    'Enter': () => results.run(),
    '.': () => results.stop(),
    's': () => download(desk.model.name, desk.model.text),
  }[event.key];
  if (!action) return;
  event.preventDefault();
  action();
});

addEventListener('hashchange', followLink);
if (!followLink()) desk.openLast();
results.runner.ready.then(() => document.body.dataset.ready = Math.round(performance.now()), (error) =>
  notify(`This browser cannot run bmc (${error.message}). It needs Chrome or Edge 102, Firefox 113 or Safari 16.4.`));
