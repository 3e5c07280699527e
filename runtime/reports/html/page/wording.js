// Numbers and names as the page writes them.
/* exported number, whole, counted, duration, gapOf, percentage, shortened, runName, statusName */

function number(value, digits = 7) {
  if (value === null) return '–';
  const rounded = Number(Math.abs(value).toPrecision(digits));
  const isPlain = rounded === 0 || (rounded >= 1e-4 && rounded < 1e10);
  const size = rounded === Infinity ? '∞' : isPlain ? String(rounded) : rounded.toExponential().replace('+', '');
  return (value < 0 ? '−' : '') + size;
}

function whole(count) {
  return count.toLocaleString('en-US');
}

function counted(count, noun) {
  return `${whole(count)} ${noun}${count === 1 ? '' : 's'}`;
}

function duration(seconds) {
  return seconds < 1 ? `${number(seconds * 1000, 3)} ms` : `${number(seconds, 3)} s`;
}

// As in the iteration table: the distance between the bounds over the incumbent's size.
function gapOf(incumbent, bound) {
  if (!Number.isFinite(incumbent) || !Number.isFinite(bound)) return Infinity;
  const distance = Math.abs(incumbent - bound);
  return distance <= (Math.abs(incumbent) <= 1e-9 ? 1e-7 : 1e-9) ? 0 : distance / Math.abs(incumbent);
}

function percentage(gap) {
  return Number.isFinite(gap) ? `${(100 * gap).toFixed(2)}%` : '–';
}

function shortened(text, most) {
  const letters = [...text];
  return letters.length > most ? `${letters.slice(0, most - 1).join('')}…` : text;
}

function runName(run) {
  return run.label || run.mode;
}

function statusName(run) {
  return run.status.replace('_', ' ');
}
