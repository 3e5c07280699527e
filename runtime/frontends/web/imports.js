// The functions of browser.hpp, for Emscripten to link in. `Module.host` comes from page/worker.js.
/* global addToLibrary, Module, HEAPU8, UTF8ToString, lengthBytesUTF8, stringToUTF8, _malloc */

addToLibrary({
  bmc_write: (channel, text, size) => Module.host.write(channel, HEAPU8.subarray(text, text + size)),
  bmc_is_pulse_due: () => Module.host.isDue(),
  bmc_pulse: () => Module.host.pulse(),

  bmc_compose__deps: ['$UTF8ToString', '$lengthBytesUTF8', '$stringToUTF8', 'malloc'],
  bmc_compose: (text, size) => {
    const composed = UTF8ToString(text, size).normalize('NFC');
    const room = lengthBytesUTF8(composed) + 1;
    const result = _malloc(room);
    if (result) stringToUTF8(composed, result, room);
    return result;
  },
  // Through the capital, so that both Greek sigmas become one. Unicode's folding leaves Turkish dotless i alone.
  bmc_fold_case: (character) => {
    const letter = String.fromCodePoint(character);
    const mapped = (text, fallback) => [...text].length === 1 ? text : fallback;
    const capital = letter === '\u0131' ? letter : mapped(letter.toUpperCase(), letter);
    return mapped(capital.toLowerCase(), letter).codePointAt(0);
  },
  bmc_is_combining: (character) => /[\p{Mn}\p{Me}]/u.test(String.fromCodePoint(character)),
});
