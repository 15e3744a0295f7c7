// Keeps the stresses in step with the section and the loads.

/** @import { Answer, Loading, LoadUnits, Mesh, Outcome, Stressed } from "../core/types.js" */

import { parseNumber } from "../core/format.js";
import { state } from "../core/store.js";
import { follow, isRunning } from "./jobs.js";
import { call, settled } from "./server.js";
import { resultUnits, shownOutcome, unitNamed } from "./solving.js";

export const STRESS_LOADS = ["mx", "my", "vx", "vy", "n", "t", "bimoment"];

/** @type {{ serial: number, mesh: Mesh } | null} */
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
  return outcome?.solved?.analysis && given ? `${outcome.serial} ${JSON.stringify(given)}` : null;
}

export function followLoads() {
  const keys = {
    wanted: () => (state.tab === "stress" || state.tab === "export" ? stressKey() : null),
    answered: () => state.stress?.key,
  };
  follow("stress", "Finding the stresses", keys, async (job, key) => {
    const outcome = /** @type {Outcome} */ (shownOutcome());
    await job.pause();
    job.publish({ stress: { key, ...(await settled(stressesOf(outcome, job.signal))) } });
  });
}

/**
 * The mesh is the same for all loads, so it is sent once.
 * @param {Outcome} outcome
 * @param {AbortSignal} signal
 * @returns {Promise<Stressed>}
 */
async function stressesOf({ doc, serial }, signal) {
  const stressed = await call("stress", { document: doc, loading: loading() }, signal);
  const mesh = lastMesh?.serial === serial ? lastMesh.mesh : await call("mesh", doc, signal);
  lastMesh = { serial, mesh };
  return { ...stressed, mesh };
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
  const isOfThisSection = state.stress?.key.startsWith(`${shownOutcome()?.serial} `);
  return isOfThisSection && isRunning("stress") ? state.stress : currentStress();
}
