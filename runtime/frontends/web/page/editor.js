// The model's text in CodeMirror, with the program's errors marked in place.
import {defaultKeymap, history, historyKeymap} from '@codemirror/commands';
import {bracketMatching} from '@codemirror/language';
import {lintGutter, lintKeymap, setDiagnostics} from '@codemirror/lint';
import {searchKeymap} from '@codemirror/search';
import {EditorState} from '@codemirror/state';
import {EditorView, highlightActiveLine, highlightSpecialChars, keymap, lineNumbers} from '@codemirror/view';
import {bmod} from './language.js';

export class Editor {
  constructor(parent, onEdit) {
    const keys = [...defaultKeymap, ...historyKeymap, ...searchKeymap, ...lintKeymap];
    this.extensions = [
      bmod, lineNumbers(), lintGutter(), history(), bracketMatching(), highlightActiveLine(), highlightSpecialChars(),
      keymap.of(keys.filter(({key}) => key !== 'Mod-Enter')),
      EditorState.tabSize.of(8),
      EditorView.lineWrapping,
      EditorView.contentAttributes.of({'aria-label': 'The model'}),
      EditorView.updateListener.of((update) => update.docChanged && onEdit()),
      // A dropped file is opened by the page, not pasted into the text.
      EditorView.domEventHandlers({drop: (event) => event.dataTransfer.files.length > 0}),
    ];
    this.view = new EditorView({parent});
  }

  get text() {
    return this.view.state.doc.toString();
  }

  // With a history of its own.
  open(text) {
    this.view.setState(EditorState.create({doc: text, extensions: this.extensions}));
    this.view.scrollDOM.scrollTo(0, 0);
  }

  // The program counts characters from 1, and JavaScript counts UTF-16 units.
  rangeOf({line, column, width}) {
    const {doc} = this.view.state;
    const {from, text} = doc.line(Math.min(line, doc.lines));
    const letters = [...text];
    const offset = (count) => from + letters.slice(0, Math.max(0, count)).join('').length;
    return {from: offset(column - 1), to: offset(column - 1 + width)};
  }

  mark(marks) {
    const diagnostic = (mark) => (
      {...this.rangeOf(mark), severity: mark.isError ? 'error' : 'warning', message: `${mark.cause}\n${mark.remedy}`});
    this.view.dispatch(setDiagnostics(this.view.state, marks.map(diagnostic)));
  }

  goTo(mark) {
    const {from, to} = this.rangeOf(mark);
    this.view.dispatch({selection: {anchor: from, head: to}, effects: EditorView.scrollIntoView(from, {y: 'center'})});
    this.view.focus();
  }
}
