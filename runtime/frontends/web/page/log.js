// What the program prints, with its colours.
import {html} from './dom.js';

const INKS = {1: 'bold', 2: 'faint', 36: 'accent', 32: 'good', 33: 'warning', '1;31': 'bad'};
const COLOUR = new RegExp(`${String.fromCharCode(27)}\\[([\\d;]*)m`);

export class Log {
  // One that `follows` stays scrolled to its end, unless the reader has scrolled away.
  constructor(node, follows) {
    Object.assign(this, {node, follows});
    this.clear();
  }

  clear() {
    this.node.replaceChildren();
    this.partLine = '';
  }

  // A line is shown once it is whole, since a piece may end inside a colour's code.
  write(text) {
    const lines = this.partLine + text;
    const end = lines.lastIndexOf('\n') + 1;
    this.partLine = lines.slice(end);
    if (end === 0) return;
    const {node} = this;
    const isAtEnd = this.follows && node.scrollTop + node.clientHeight >= node.scrollHeight - 8;
    const pieces = lines.slice(0, end).split(COLOUR);
    const painted = (piece, k) => INKS[pieces[k - 1]] ? html('span', {className: INKS[pieces[k - 1]]}, piece) : piece;
    const block = html('div', {});
    pieces.forEach((piece, k) => k % 2 === 0 && piece && block.append(painted(piece, k)));
    node.append(block);
    if (isAtEnd) node.scrollTop = node.scrollHeight;
  }
}
