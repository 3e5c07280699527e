// Ways in and out: opened and dropped files, the Save menu, and Share.
import {button, byId, html, notify} from './dom.js';
import {linkTo} from './link.js';

const TITLES = {
  'iterations.csv': 'Table', 'results.json': 'JSON', 'report.html': 'Report', 'comparison.html': 'Comparison',
};
// Browsers refuse longer addresses, and mail programs break those that are far shorter.
const LONGEST_LINK = 1e6;
const LONG_LINK = 8000;

export function download(name, content) {
  const href = URL.createObjectURL(new Blob([content], {type: 'application/octet-stream'}));
  html('a', {href, download: name}).click();
  setTimeout(() => URL.revokeObjectURL(href), 60e3);
}

export function acceptFiles(desk) {
  const take = (files) => desk.take([...files]).catch((error) => notify(`Nothing was opened. ${error.message}`));
  const input = byId('file-input');
  byId('open').onclick = () => input.click();
  input.onchange = () => take(input.files).then(() => input.value = '');
  for (const type of ['dragover', 'dragleave', 'drop']) {
    addEventListener(type, (event) => {
      if (!event.dataTransfer.types.includes('Files')) return;
      event.preventDefault();
      document.body.classList.toggle('dropping', type === 'dragover');
      if (type === 'drop') take(event.dataTransfer.files);
    });
  }
}

export function offerSaving(desk, results) {
  const menu = byId('save');
  const close = () => {
    menu.open = false;
    menu.firstChild.focus();
  };
  const entry = (title, name, content) => button([title, html('small', {}, name)], () => {
    download(name, content);
    close();
  });
  menu.firstChild.onclick = () => byId('save-list').replaceChildren(
    entry('Model', desk.model.name, desk.model.text),
    ...[...results.written].map(([name, bytes]) => entry(TITLES[name] || 'File', name, bytes)),
    results.written.size ? '' : html('p', {}, 'After a run: its table, JSON and report.'));
  menu.addEventListener('keydown', (event) => event.key === 'Escape' && close());
  addEventListener('pointerdown', (event) => menu.contains(event.target) || (menu.open = false));
}

export async function share(model) {
  const link = linkTo(model);
  if (link.length > LONGEST_LINK) return notify('The model and its data are too large for a link. Save and send them.');
  const remarks = [
    'The link holds the model, its options and its data; nothing is uploaded.',
    location.protocol === 'file:' && 'It names this file on this computer. For a class, put the page on any web site.',
    link.length > LONG_LINK && 'It is long, and a mail program may break it.',
  ].filter((remark) => remark).join(' ');
  byId('link').value = link;
  byId('link-note').textContent = remarks;
  byId('link-dialog').showModal();
  byId('link').select();
  const isCopied = navigator.clipboard && await navigator.clipboard.writeText(link).then(() => true, () => false);
  if (isCopied) byId('link-note').textContent = `Copied. ${remarks}`;
}
