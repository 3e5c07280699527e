// The course and the manual, which the build has put into templates.
import {unpacked} from './bytes.js';
import {byId, html} from './dom.js';
import {example} from './models.js';

export class Reader {
  // `onModel` gets a model, and whether to run it.
  constructor(onModel) {
    this.article = byId('course').querySelector('article');
    this.trail = [];
    byId('course').onclick = (event) => this.follow(event, onModel);
    byId('page-back').onclick = () => this.back();
    byId('notices').onclick = () => this.showNotices();
    this.show('docs/course/README.md');
  }

  follow(event, onModel) {
    const target = event.target.closest('a[data-page], [data-model], [data-listing]');
    if (!target) return;
    event.preventDefault();
    const {page, anchor, model, flags} = target.dataset;
    if (page) return this.go(page, anchor);
    if (model) return onModel(example(model, flags), target.matches('button'));
    onModel({name: 'listing.bmod', text: target.nextElementSibling.textContent, flags: '', files: []}, true);
  }

  show(page) {
    const template = [...document.querySelectorAll('template')].find(({dataset}) => dataset.page === page);
    this.page = page;
    this.article.replaceChildren(template.content.cloneNode(true));
    byId('page-back').disabled = this.trail.length === 0;
  }

  leave() {
    this.trail.push([this.page, this.article.scrollTop]);
    byId('page-back').disabled = false;
    this.article.scrollTop = 0;
    this.article.focus();
  }

  // Returns the heading that has the anchor.
  go(page, anchor) {
    this.leave();
    this.show(page);
    const heading = [...this.article.querySelectorAll(':not(a)[data-anchor]')].find((h) => h.dataset.anchor === anchor);
    if (heading) heading.scrollIntoView();
    return heading;
  }

  goToExercise({page, number}) {
    let list = this.go(page, 'exercises');
    while (!list.matches('ol')) list = list.nextElementSibling;
    list.children[number - 1].className = 'chosen';
  }

  back() {
    const [page, scroll] = this.trail.pop();
    this.show(page);
    this.article.scrollTop = scroll;
    this.article.focus({preventScroll: true});
  }

  async showNotices() {
    const text = new TextDecoder().decode(await unpacked('notices'));
    this.leave();
    this.article.replaceChildren(html('h1', {}, 'The libraries in this page'), html('pre', {}, text));
  }
}
