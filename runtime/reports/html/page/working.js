// The algebra of one cycle: the master as the cycle finds it, and each subproblem with the duals behind its cut.
/* global html, note, counted, passageViews, splitAtHeadings, cutView */
/* exported workingView */

function masterCard(step, {sign, details: {algebra, steps: {kept, names}}}) {
  const [master = []] = splitAtHeadings(algebra.parts);
  const earlier = kept.filter(({index, costless}) => index < step.index && costless === step.costless);
  const visits = earlier.flatMap((each) => each.visits);
  const cuts = visits.flatMap((visit) => visit.cuts);
  const shown = cuts.slice(-8);
  const isWhole = shown.length === visits.reduce((sum, visit) => sum + visit.cutCount, 0) &&
    earlier.every((each) => each.visits.length === each.visitCount) && kept.indexOf(step) === step.index;
  return html('div', {class: 'card', id: 'cycle-master'}, html('h3', {}, 'The master, as this cycle begins'),
    passageViews(master.filter((passage) => passage.pieces)),
    shown.map((cut) => cutView(cut, names, sign)),
    !shown.length && isWhole && note('It has no cut from a cycle yet.'),
    !isWhole && note(`Only ${counted(shown.length, 'recent cut')} of it ${shown.length === 1 ? 'is' : 'are'} shown.`));
}

function workingView(step, run) {
  const worked = step.visits.filter((visit) => visit.working.length);
  const cards = worked.flatMap((visit) => visit.working.flat().map((passages) => html('div', {class: 'card'},
    step.visits.length > 1 && note(`Point ${step.visits.indexOf(visit) + 1}`), passageViews(passages))));
  const blocks = run.details.matrix.blocks;
  const isPartial = worked.some((visit) => visit.working[0].length + visit.skipped < blocks);
  return [html('div', {class: 'cards'}, masterCard(step, run), cards),
    isPartial && note(`Of ${counted(blocks, 'block')}, the first few are worked out, infeasible ones before others.`),
    step.visits.some((visit) => !visit.working.length && !visit.unsolved) &&
      note('To keep the page small, not every point has its duals. --explain=all derives every cut.')];
}
