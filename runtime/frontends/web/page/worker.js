// Runs the program, one job at a time, each in a memory of its own. It follows Emscripten's script in one worker.
//
// A busy worker gets no messages, and a page from disk can share no memory. So the program is suspended now and then.
// Where the browser cannot do that, the worker looks up a blob instead, which the page withdraws to ask for a stop.
/* global createBmc */

const CHANNELS = ['out', 'errors', 'results', 'explanation', 'marks'];
const MOST_CHARACTERS = 1e6;
const KEPT_END = 5e4;
const MS_BETWEEN_PULSES = 100;
const CAN_SUSPEND = 'Suspending' in WebAssembly;

let compiled = null;
let lasting = null;
let host = null;

// Passes on the beginning of a long output as it comes, and its end when it has ended.
class Channel {
  constructor(name) {
    Object.assign(this, {name, decoder: new TextDecoder(), pending: '', size: 0, end: '', isCut: false});
  }

  write(bytes) {
    const text = this.decoder.decode(bytes, {stream: true});
    this.size += text.length;
    if (this.size <= MOST_CHARACTERS) this.pending += text;
    else this.end += text;
    if (this.end.length > 4 * KEPT_END) Object.assign(this, {end: this.end.slice(-KEPT_END), isCut: true});
  }

  flush() {
    if (this.pending) postMessage({channel: this.name, text: this.pending});
    this.pending = '';
  }

  close() {
    this.pending += this.isCut ? `\n… too long for the page; the end follows …${this.end.replace(/.*/, '')}` : this.end;
    this.flush();
  }
}

function exists(address) {
  const request = new XMLHttpRequest();
  try {
    request.open('GET', address, false);
    request.send();
  } catch (_) {
    return false;
  }
  return request.status === 200;
}

class Host {
  constructor(token) {
    Object.assign(this, {token, channels: CHANNELS.map((name) => new Channel(name)), isStopped: false});
    this.next = performance.now() + MS_BETWEEN_PULSES;
  }

  write(channel, bytes) {
    this.channels[channel].write(bytes);
  }

  isDue() {
    return performance.now() >= this.next;
  }

  pulse() {
    this.channels.forEach((channel) => channel.flush());
    this.next = performance.now() + MS_BETWEEN_PULSES;
    if (CAN_SUSPEND) return new Promise((resume) => setTimeout(() => resume(this.isStopped)));
    // Where blobs cannot be looked up at all, the page has to end the worker.
    this.isStopped = this.isStopped || (!exists(this.token) && exists(lasting));
    return this.isStopped;
  }
}

// Yields the file system, and a function that runs the program.
async function newProgram() {
  const module = await compiled;
  let instance = null;
  const instantiateWasm = (imports, take) => {
    if (CAN_SUSPEND) imports.env.bmc_pulse = new WebAssembly.Suspending(imports.env.bmc_pulse);
    instance = new WebAssembly.Instance(module, imports);
    take(instance, module);
    return instance.exports;
  };
  const program = await createBmc({host, instantiateWasm, stdin: () => null, printErr: () => {}});
  const start = (words) => {
    const bytes = new TextEncoder().encode(words.map((word) => `${word}\0`).join(''));
    const address = program._malloc(bytes.length);
    program.HEAPU8.set(bytes, address);
    const entry = instance.exports.bmc_run;
    return (CAN_SUSPEND ? WebAssembly.promising(entry) : entry)(address, bytes.length);
  };
  return {system: program.FS, start};
}

function filesBelow(system, folder) {
  return system.readdir(folder).filter((name) => name !== '.' && name !== '..').flatMap((name) => {
    const path = `${folder}/${name}`;
    return system.isDir(system.stat(path).mode) ? filesBelow(system, path) : [path.slice(2)];
  });
}

async function run({files, words, token}) {
  host = new Host(token);
  const ending = {isEnd: true, written: []};
  try {
    const {system, start} = await newProgram();
    system.mkdir('/model');
    system.chdir('/model');
    for (const [name, bytes] of files) system.writeFile(name, bytes);
    // The program replaces a file whole, which gives it another number.
    const given = new Map(files.map(([name]) => [name, system.stat(name).ino]));
    ending.code = await start(words);
    const names = filesBelow(system, '.').filter((name) => given.get(name) !== system.stat(name).ino);
    ending.written = names.map((name) => [name, system.readFile(name)]);
  } catch (error) {
    ending.failure = String(error.message || error);
  }
  host.channels.forEach((channel) => channel.close());
  postMessage(ending, ending.written.map(([, bytes]) => bytes.buffer));
}

onmessage = ({data}) => {
  if (data.isStop) return void (host.isStopped = true);
  if (!data.program) return run(data);
  lasting = data.lasting;
  compiled = WebAssembly.compile(data.program);
  compiled.then(() => postMessage({isReady: true}), (error) => postMessage({isReady: false, failure: error.message}));
};
