// How the runs ended: the summary, the table of a comparison, and the solution.
/* global html, note, facts, sample, runKey, levelList */
/* global number, whole, counted, duration, gapOf, percentage, runName, statusName */
/* exported summarySection, comparisonSection, solutionSection */

function objectiveOf(run) {
  return Number.isFinite(run.objective) ? number(run.objective) : '–';
}

function summarySection(run) {
  const isOpen = !['optimal', 'converged'].includes(run.status) && Number.isFinite(run.bound);
  const sizes = [counted(run.rows, 'row'), counted(run.columns, 'column'), counted(run.nonzeros, 'nonzero')];
  const headline = facts([
    ['status', statusName(run)],
    Number.isFinite(run.objective) && ['objective', objectiveOf(run)],
    isOpen && ['bound', number(run.bound)],
    isOpen && ['gap', percentage(gapOf(run.objective, run.bound))],
    ['mode', run.mode],
    run.cycles && ['cycles', whole(run.cycles)],
    run.cycles && ['optimality cuts', whole(run.optimalityCuts)],
    run.cycles && ['feasibility cuts', whole(run.feasibilityCuts)],
    run.ownCuts && ['your cuts', whole(run.ownCuts)],
    run.nodes && ['nodes', whole(run.nodes)],
    ['time', duration(run.seconds)],
  ]);
  return html('section', {id: 'summary'}, headline,
    run.findings.length && facts(run.findings),
    run.ownSummary.map((line) => html('p', {}, `Your cuts ${line}.`)),
    run.reason && html('p', {class: 'reason'}, run.reason),
    note([`Model ${run.model}: ${run.sign > 0 ? 'minimize' : 'maximize'}, ${sizes.join(', ')}.`,
      run.options && `Options: ${run.options}.`, ...run.notes].filter((text) => text).join(' ')),
    !run.details && note('To keep the page small, it has no cycles, matrix or solution for this run.'));
}

function comparisonSection(runs, chosen) {
  const ofCycles = (text) => (run) => run.cycles ? text(run) : '–';
  const columns = [
    ['status', statusName],
    ['objective', objectiveOf],
    ['gap', (run) => percentage(gapOf(run.objective, run.bound))],
    ['root bound', (run) => Number.isFinite(run.rootBound) ? number(run.rootBound) : '–'],
    ['cycles', ofCycles((run) => whole(run.cycles))],
    ['cuts', ofCycles((run) => whole(run.optimalityCuts + run.feasibilityCuts + run.ownCuts))],
    ['nodes', (run) => whole(run.nodes)],
    ['master', ofCycles((run) => duration(run.masterSeconds))],
    ['subproblems', ofCycles((run) => duration(run.subSeconds))],
    ['time', (run) => duration(run.seconds)],
  ];
  const head = html('tr', {}, ['run', ...columns.map(([name]) => name)].map((name) => html('th', {}, name)));
  const rows = runs.map((run, index) => html('tr', run === chosen ? {'aria-current': true} : {},
    html('th', {scope: 'row'}, sample(runKey(run, index)), runName(run)),
    columns.map(([, text]) => html('td', {}, text(run)))));
  return html('section', {id: 'comparison'}, html('h2', {}, 'The runs'),
    html('div', {class: 'scroll'}, html('table', {}, html('thead', {}, head), html('tbody', {}, rows))));
}

function solutionSection({variables, unlisted}, run) {
  const list = ({levels, count}) => html('div', {class: 'variable'}, levelList(levels, count));
  const isPartial = unlisted > 0 || variables.some(({levels, count}) => levels.length < count);
  const scalars = variables.filter(({name, levels}) => levels[0][0] === name);
  const {firstStageOnly} = run.details;
  const title = ['optimal', 'converged'].includes(run.status) ? 'The solution' : 'The best solution found';
  return html('section', {id: 'solution'},
    html('h2', {}, firstStageOnly ? `${title}: its first stage` : title),
    run.details.policy && !firstStageOnly && note('The level of a later variable is its mean.'),
    scalars.length && list({levels: scalars.map(({levels}) => levels[0]), count: scalars.length}),
    variables.filter((variable) => !scalars.includes(variable)).map(list),
    unlisted && html('p', {}, `And ${counted(unlisted, 'level')} of further variables.`),
    note(isPartial ? 'Levels of 0 are left out, and long lists are cut off; --json has them all.' :
      `Every ${variables.length ? 'other ' : ''}level ${firstStageOnly ? 'of the first stage ' : ''}is 0.`));
}
