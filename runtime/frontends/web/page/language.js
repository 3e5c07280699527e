// Highlighting. It knows words and comments only; the program finds the errors.
import {HighlightStyle, StreamLanguage, syntaxHighlighting} from '@codemirror/language';
import {tags} from '@lezer/highlight';

const words = (list) => new RegExp(`^(?:${list.trim().split(/\s+/).join('|')})$`, 'i');
const KEYWORDS = words(`
  sets? singleton scalars? parameters? tables? variables? equations? alias acronyms? models? solve using
  minimizing maximizing display abort options? loop while for repeat until if else elseif break continue to downto by
  free positive nonnegative negative binary integer sos1 sos2 semicont semiint files? put putclose putpage
  lp mip rmip benders all and or not xor yes no callback cut lazy recourse random stages with`);
const TAGS = words('master sub');
const FUNCTIONS = words('sum prod smin smax ord card sameas min max abs sqrt sqr round floor ceil mod uniform normal');

function lineStart(stream, state) {
  if (stream.match(/^\$ontext\b/i, false)) state.isInText = true;
  const isComment = state.isInText || stream.peek() === '*';
  if (stream.match(/^\$offtext\b/i, false)) state.isInText = false;
  if (!isComment && stream.peek() !== '$') return null;
  stream.skipToEnd();
  return isComment ? 'comment' : 'meta';
}

function token(stream, state) {
  const wholeLine = stream.sol() && lineStart(stream, state);
  if (wholeLine) return wholeLine;
  if (stream.match(/^('[^']*'|"[^"]*")/)) return 'string';
  if (stream.match(/^%[\w.]+%/)) return 'meta';
  if (stream.match(/^(=[elgn]=|\.\.)/i)) return 'operator';
  if (stream.match(/^\.[a-z]\w*/i)) return null;
  if (stream.match(/^(\d+(\.\d+)?|\.\d+)(e[-+]?\d+)?/i)) return 'number';
  const [word] = stream.match(/^[a-z]\w*/i) || [];
  if (!word) return void stream.next();
  return TAGS.test(word) ? 'labelName' : KEYWORDS.test(word) ? 'keyword' : FUNCTIONS.test(word) ? 'typeName' : null;
}

export const bmod = [
  StreamLanguage.define({token, startState: () => ({isInText: false})}),
  syntaxHighlighting(HighlightStyle.define(
    ['comment', 'meta', 'string', 'operator', 'number', 'labelName', 'keyword', 'typeName']
      .map((name) => ({tag: tags[name], class: `token-${name}`})))),
];
