// Keeps the stresses in step with the section and the loads.

/** @import { Answer, Doc, Loading, LoadUnits, Mesh, Stressed } from "../core/types.js" */

import { keyOf } from "../core/choices.js";
import { parseNumber } from "../core/format.js";
import { state } from "../core/store.js";
import { follow, isRunning } from "./jobs.js";
import { call, settled } from "./server.js";
import { resultUnits, shownOutcome, unitNamed } from "./solving.js";

export const STRESS_LOADS = ["n", "mx", "my", "vx", "vy", "t", "bimoment"];

/** @type {{ key: string, mesh: Mesh } | null} */
let lastMesh = null;

/**
 * Once a load is typed its units stay, whatever section is opened.
 * @returns {LoadUnits | null}
 */
export function loadUnits() {
  const unit = unitNamed(resultUnits());
  if (!unit) return null;
  return state.loadUnits ?? (unit.force === "N" ? { length: "m", kilo: true } : { length: "in", kilo: false });
}

/**
 * `null` if there is no load, or if one is not a number.
 * @param {string[]} [names]
 * @returns {Loading | null}
 */
export function loading(names = STRESS_LOADS) {
  const typed = Object.entries(state.loads).filter(([name, text]) => names.includes(name) && text.trim() !== "");
  const loads = Object.fromEntries(typed.map(([name, text]) => [name, parseNumber(text)]));
  const values = Object.values(loads);
  if (values.some(Number.isNaN) || values.every((value) => value === 0)) return null;
  return { loads, units: loadUnits(), points: state.probes };
}

function stressKey() {
  const outcome = shownOutcome();
  const given = loading();
  return outcome?.solved?.analysis && given ? keyOf(outcome.doc) + JSON.stringify(given) : null;
}

export function followLoads() {
  const keys = {
    wanted: () => (state.tab === "stress" || state.tab === "export" ? stressKey() : null),
    answered: () => state.stress?.key,
  };
  follow("stress", "Finding the stresses", keys, async (job, key) => {
    const doc = /** @type {Doc} */ (shownOutcome()?.doc);
    const asking = Promise.all([
      meshOf(doc, job.signal),
      call("stress", { document: doc, loading: loading() }, job.signal),
    ]);
    const answer = await settled(asking.then(([mesh, stressed]) => ({ ...stressed, mesh })));
    job.publish({ stress: { key, ...answer } });
  });
}

/**
 * @param {Doc} doc
 * @param {AbortSignal} signal
 * @returns {Promise<Mesh>}
 */
async function meshOf(doc, signal) {
  const key = keyOf(doc);
  if (lastMesh?.key === key) return lastMesh.mesh;
  const mesh = await call("mesh", doc, signal);
  lastMesh = { key, mesh };
  return mesh;
}

/** @returns {Answer<Stressed> | null} */
export function currentStress() {
  return state.stress?.key === stressKey() ? state.stress : null;
}

/**
 * While those of other loads are on their way, the last stresses of the same section stay in sight.
 * @returns {Answer<Stressed> | null}
 */
export function shownStress() {
  const doc = shownOutcome()?.doc;
  const isOfThisSection = doc && state.stress?.key.startsWith(keyOf(doc));
  return isOfThisSection && isRunning("stress") ? state.stress : currentStress();
}
