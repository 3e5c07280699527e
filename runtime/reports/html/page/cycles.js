// Stepping through the cycles by slider, buttons or keys.
/* global html, fill, note, whole, stepView, stepTitle, recourseFigure, missingRecourse */
/* global planeFigure, treeFigure, workingView */
/* exported cyclesSection */

function stepButton(id, text, onClick) {
  const button = html('button', {id, type: 'button', class: 'control'}, text);
  button.addEventListener('click', onClick);
  return button;
}

// `onStep` hears of each step shown. `move` goes some steps on or back, and `printed` lists them all.
function cyclesSection(run, onStep) {
  const {steps: {kept: steps, count}, recourse, plane, tree} = run.details;
  const missing = recourse && missingRecourse(recourse);
  const figure = plane ? planeFigure(plane, run.sign) : recourse && !missing && recourseFigure(recourse, run.sign);
  const search = tree && treeFigure(tree);
  const working = html('div', {id: 'working'});
  const title = html('h2', {id: 'step-title', 'aria-live': 'polite'});
  const view = html('div', {id: 'step'});
  const slider = html('input', {
    id: 'slider', class: 'control', type: 'range', min: 0, max: steps.length - 1, value: 0, 'aria-label': 'Cycle'});
  const back = stepButton('back', '← Back', () => move(-1));
  const next = stepButton('next', 'Next →', () => move(1));

  function show() {
    const step = steps[slider.valueAsNumber];
    fill(title, stepTitle(step, run));
    fill(view, stepView(step, run));
    slider.setAttribute('aria-valuetext', stepTitle(step, run));
    back.setAttribute('aria-disabled', step === steps[0]);
    next.setAttribute('aria-disabled', step === steps[steps.length - 1]);
    if (figure) figure.show(step);
    if (search) search.show(step, step === steps[steps.length - 1]);
    fill(working, workingView(step, run));
    onStep(step);
  }
  function move(distance) {
    slider.valueAsNumber += distance;
    show();
  }
  slider.addEventListener('input', show);
  show();

  const thinning = () => steps.length < count &&
    note(`${whole(steps.length)} of ${whole(count)} steps are kept: the first ones, the last, and some between.`);
  const figures = [figure, search && !search.isWide && search].filter((each) => each).map((each) => each.node);
  const node = html('section', {id: 'cycles', class: figure || search ? 'pictured' : ''},
    html('div', {class: 'bar'}, title, back, slider, next), thinning(), missing && note(missing),
    figures.length ? html('div', {class: 'pair wide-left'}, html('div', {}, figures), view) : view,
    search && search.isWide && search.node, working);
  const printed = () => [html('h2', {}, 'The cycles'), thinning(),
    steps.map((step) => html('div', {class: 'step'}, html('h3', {}, stepTitle(step, run)), stepView(step, run)))];
  return {node, move, printed, isPictured: Boolean(figure || search)};
}
