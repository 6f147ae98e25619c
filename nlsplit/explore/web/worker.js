// The Web Worker of one figure. It is sent {payload} once, and then {ticket, positions}.
// It returns the request with {picture, progress} until progress is 1, or with {error, unreadable}.
import { Evaluation, unpack } from "./evaluate.js";
import { total } from "./operations.js";

const MILLISECONDS_PER_PICTURE = 200;

let unpacking = null;
let request = null; // only the newest is kept, so the last value wins
let working = false;
let runs = new Map();

onmessage = ({ data }) => {
  if ("payload" in data) {
    unpacking = unpack(data.payload);
    unpacking.catch(() => {}); // it is reported with the first request
    return;
  }
  request = data;
  if (!working) work();
};

async function work() {
  working = true;
  while (request) {
    await new Promise((resume) => setTimeout(resume)); // let newer requests arrive
    let answer, formula;
    try {
      formula = await unpacking;
      answer = advance(formula, request.positions);
    } catch (error) {
      answer = { error: error.message, unreadable: !formula };
    }
    postMessage({ ...request, ...answer });
    if (!(answer.progress < 1)) request = null;
  }
  working = false;
}

// Compute until the picture is finished, or it is time to show how far it has come.
function advance(formula, positions) {
  const deadline = performance.now() + MILLISECONDS_PER_PICTURE;
  for (;;) {
    const evaluation = new Evaluation(formula, positions, runs);
    let picture = null;
    try {
      picture = evaluation.picture();
    } catch (error) {
      if (!evaluation.unfinished.length) throw error; // else it may only be too early
    }
    runs = evaluation.runs;
    let going = evaluation.unfinished;
    if (!going.length) return { picture, progress: 1 };
    if (performance.now() > deadline) {
      const sum = (name) => total([...runs.values()].map((run) => run[name]));
      return { picture, progress: sum("taken") / (sum("steps") + 1) };
    }
    do {
      for (const run of going) run.advance();
      going = going.filter((run) => !run.finished);
    } while (going.length && performance.now() <= deadline);
  }
}
