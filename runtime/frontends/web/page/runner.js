// The page's side of the worker.
import {unpacked} from './bytes.js';

// A job that has not ended this long after Stop is in work that does not look for one.
const MS_OF_GRACE = 5000;
const MS_OF_A_LONG_JOB = 1000;

const newBlobAddress = (parts = ['.']) => URL.createObjectURL(new Blob(parts));

export class Runner {
  constructor() {
    this.parts = Promise.all([unpacked('worker'), unpacked('program')]).then(([script, program]) => (
      {script: URL.createObjectURL(new Blob([script], {type: 'text/javascript'})), program}));
    this.lasting = newBlobAddress();
    this.job = null;
    this.startWorker();
  }

  // `ready` fails if the browser cannot run the program.
  startWorker() {
    this.ready = this.parts.then(({script, program}) => new Promise((resolve, reject) => {
      const worker = new Worker(script);
      worker.onerror = (event) => {
        reject(new Error(event.message));
        this.end({failure: event.message || 'the worker has failed'});
      };
      worker.onmessage = ({data}) => {
        if (data.isReady) resolve(worker);
        else if (data.isReady === false) reject(new Error(data.failure));
        else if (this.job && this.job.worker === worker) this.hear(data);
      };
      worker.postMessage({program, lasting: this.lasting});
    }));
  }

  hear(message) {
    if (message.isEnd) this.end(message);
    else this.job.onText(message.channel, message.text);
  }

  // `files` are pairs of a name and bytes. Yields the exit `code` and the files `written`; or a `failure`; or
  // `isAbandoned`. A job that is under way is abandoned.
  run(files, words, onText) {
    this.end({isAbandoned: true});
    return new Promise((resolve) => {
      const job = this.job = {resolve, onText, token: newBlobAddress(), start: performance.now()};
      this.ready.then((worker) => {
        if (this.job !== job) return;
        job.worker = worker;
        worker.postMessage({files, words, token: job.token});
      }, (error) => this.end({failure: error.message}));
    });
  }

  stop() {
    if (!this.job || this.job.timer) return;
    if (!this.job.worker) return this.end({isAbandoned: true});
    this.job.worker.postMessage({isStop: true});
    URL.revokeObjectURL(this.job.token);
    this.job.timer = setTimeout(() => this.end({isAbandoned: true}), MS_OF_GRACE);
  }

  end(ending) {
    const job = this.job;
    if (!job) return;
    this.job = null;
    clearTimeout(job.timer);
    // A new worker is also the one sure way to give back the memory of a large job.
    const isSpent = !ending.isEnd || ending.failure || performance.now() - job.start > MS_OF_A_LONG_JOB;
    if (job.worker && isSpent) {
      job.worker.terminate();
      this.startWorker();
    }
    URL.revokeObjectURL(job.token);
    job.resolve({written: [], ...ending});
  }
}
