// Elements, tabs and notices. A string only ever becomes a text node, so nothing from a model is read as markup.

export const byId = (id) => document.getElementById(id);

export function html(tag, properties, ...children) {
  const node = Object.assign(document.createElement(tag), properties);
  node.append(...children.flat().filter((child) => child));
  return node;
}

export function button(label, onclick, properties = {}) {
  return html('button', {type: 'button', onclick, ...properties}, label);
}

// Without a text, takes the notice away.
export function notify(text) {
  const notice = byId('notice');
  notice.hidden = !text;
  notice.firstChild.textContent = text || '';
  notice.lastChild.onclick = () => notify();
}

// The tabs of one section. They are named by the ids of their panels.
export class Tabs {
  constructor(section, onShow = () => {}) {
    this.tabs = [...section.querySelectorAll('[role=tab]')];
    this.onShow = onShow;
    this.tabs.forEach((tab, index) => {
      tab.onclick = () => this.show(tab.getAttribute('aria-controls'));
      tab.onkeydown = (event) => {
        const target = {ArrowLeft: index - 1, ArrowRight: index + 1, Home: 0, End: -1}[event.key];
        if (target === undefined) return;
        event.preventDefault();
        const next = this.tabs[(target + this.tabs.length) % this.tabs.length];
        next.focus();
        next.click();
      };
    });
    this.select(this.tabs[0].getAttribute('aria-controls'));
  }

  select(name) {
    this.current = name;
    for (const tab of this.tabs) {
      const panel = byId(tab.getAttribute('aria-controls'));
      panel.hidden = panel.id !== name;
      tab.setAttribute('aria-selected', !panel.hidden);
      tab.tabIndex = panel.hidden ? -1 : 0;
    }
  }

  show(name) {
    this.select(name);
    this.onShow(name);
  }
}
