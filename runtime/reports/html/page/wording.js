// Numbers and names as the page writes them.
/* exported number, decimal, whole, counted, duration, gapOf, percentage, shortened, runName, statusName */

// Of a size that has no end as a decimal, but is a small fraction; else null.
function fractionOf(size) {
  for (let denominator = 1; denominator <= 30; ++denominator) {
    const numerator = Math.round(size * denominator);
    if (!(Math.abs(size * denominator - numerator) <= 1e-9 * numerator)) continue;
    return 10000 % denominator === 0 || numerator > 9999 ? null : `${numerator}/${denominator}`;
  }
  return null;
}

// To so many digits, or to its units if it has more.
function decimal(value, digits = 7) {
  if (value === null) return '–';
  const size = Math.abs(value);
  const units = size > 1 && size < 1e10 ? Math.floor(Math.log10(size)) + 1 : 1;
  const rounded = Number(size.toPrecision(Math.max(digits, units)));
  const isPlain = rounded === 0 || (rounded >= 1e-4 && rounded < 1e10);
  const text = rounded === Infinity ? '∞' : isPlain ? String(rounded) : rounded.toExponential().replace('+', '');
  return (value < 0 ? '−' : '') + text;
}

// For all but bounds, which are there to be compared. passages.cpp writes numbers alike.
function number(value, digits) {
  const fraction = value && fractionOf(Math.abs(value));
  return fraction ? (value < 0 ? '−' : '') + fraction : decimal(value, digits);
}

function whole(count) {
  return count.toLocaleString('en-US');
}

function counted(count, noun) {
  return `${whole(count)} ${noun}${count === 1 ? '' : 's'}`;
}

function duration(seconds) {
  const short = (amount) => Number(amount.toPrecision(3));
  return seconds < 1 ? `${short(seconds * 1000)} ms` : `${short(seconds)} s`;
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
