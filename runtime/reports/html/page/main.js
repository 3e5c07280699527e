// Reads the data, lets the reader choose a solve and a run, and lays out its sections.
/* global html, fill, note, whole, runName, statusName */
/* global summarySection, comparisonSection, boundsSection, cyclesSection, matrixSection, solutionSection */
/* global algebraSection, policySection, chooser */

function readData() {
  const revive = (_, value) => value && value.infinite ? value.infinite * Infinity : value;
  return JSON.parse(document.getElementById('data').textContent, revive);
}

function showRun(runs, run) {
  const {algebra, policy, steps, matrix, solution} = run.details || {};
  const bounds = runs.some((each) => each.cycles) && boundsSection(runs);
  const cycles = steps && steps.count > 0 && cyclesSection(run, (step) => bounds && bounds.show(step));
  const story = [bounds && bounds.node, cycles && cycles.node];
  if (cycles && cycles.isPictured && runs.length === 1) story.reverse();
  const paper = cycles && html('section', {id: 'all-cycles'});
  fill(document.querySelector('main'), summarySection(run), runs.length > 1 && comparisonSection(runs, run), story,
    policy && policySection(policy, run.sign), algebra && algebraSection(algebra), matrix && matrixSection(matrix),
    solution && solutionSection(solution, run), paper);

  window.onbeforeprint = () => cycles && fill(paper, cycles.printed());
  document.onkeydown = (event) => {
    const distance = {ArrowLeft: -1, ArrowRight: 1}[event.key];
    const isTaken = event.altKey || event.ctrlKey || event.metaKey || event.target instanceof HTMLSelectElement;
    if (!cycles || !distance || isTaken) return;
    event.preventDefault();
    cycles.move(distance);
  };
}

function showReport({file, solves}) {
  document.title = `${file} – bmc report`;
  const runChoice = html('div', {});
  function showSolve(index) {
    const {runs} = solves[index];
    const first = Math.max(0, runs.findIndex((run) => run.cycles));
    fill(runChoice, runs.length > 1 && chooser('run', 'Run', runs.map(runName), (k) => showRun(runs, runs[k])));
    if (runs.length > 1) runChoice.querySelector('select').selectedIndex = first;
    showRun(runs, runs[first]);
  }
  const names = solves.map(({number, runs: [run]}) => `${number}: ${run.model}, ${statusName(run)}`);
  const count = solves.length && solves[solves.length - 1].number;
  fill(document.querySelector('header'), html('h1', {}, file),
    count > solves.length && note(`Of ${whole(count)} solves, the first ${solves.length - 1} and the last are kept.`),
    solves.length > 1 && chooser('solve', 'Solve', names, showSolve), runChoice);
  if (solves.length) showSolve(0);
  else fill(document.querySelector('main'), html('p', {}, 'Nothing was solved.'));
}

document.addEventListener('DOMContentLoaded', () => showReport(readData()));
