// The tab of what can be taken away: the report, pictures, solver cards, and the way to repeat it all.

/** @import { Loading, Solved } from "../core/types.js" */

import { h } from "../core/dom.js";
import { say, state, update } from "../core/store.js";
import { commandLine } from "../core/text.js";
import { copy, make, pngOf, save } from "../work/saving.js";
import { currentStress, loading } from "../work/stressing.js";
import { button, folded, group, hint, select } from "./controls.js";

/** What `--show` takes, and what it is called here. */
const PICTURES = [
  ["", "Dimensions and axes"],
  ["extrusion", "Walls and enclosing circle"],
  ["plastic,kern", "Plastic axes and kern"],
  ["warping", "Warping"],
  ["flow", "Shear flow"],
  ["mesh", "Mesh"],
  ["mohr", "Mohr’s circle"],
];
const STRESS_PICTURES = [
  ["von_mises", "Von Mises stress"],
  ["sigma", "Normal stress"],
  ["tau,flow", "Shear stress and flow"],
];

/** @type {Record<string, [string, string][]>} The buttons of a format, each with its file's extension. */
const EXPORTS = {
  dxf: [["Cleaned DXF", "dxf"]],
  nastran: [["Nastran", "bdf"]],
  abaqus: [["Abaqus", "inp"]],
  ansys: [["Ansys", "mac"]],
  opensees: [
    ["OpenSeesPy", "py"],
    ["OpenSees Tcl", "tcl"],
  ],
  "opensees-fiber": [
    ["Fibres, Python", "py"],
    ["Fibres, Tcl", "tcl"],
  ],
  vtk: [["VTK", "vtk"]],
};

/** @param {Solved} solved */
export function takeawayTab(solved) {
  const loads = loading();
  return [report(solved, loads), picture(solved, loads), exports(solved), repeat(solved)];
}

/**
 * @param {Solved} solved
 * @param {Loading | null} loads
 */
function report({ stem }, loads) {
  const download = () => make({ kind: "report" }, loads, ({ text }) => save(`${stem}-report.html`, text));
  const print = () =>
    make({ kind: "report" }, loads, ({ address }) => {
      if (!window.open(address ?? "")) say("the browser blocked the new tab; allow it, or download the report", true);
    });
  return group(
    "Report",
    h(
      "div.buttons",
      {},
      button("Download the report", download, { class: "primary", icon: "save" }),
      button("Open to print", print, { icon: "print" }),
    ),
    hint(
      `One file with every value, warning and choice${loads ? ", and the stresses under your loads" : ""}. Print it for a PDF.`,
    ),
  );
}

/**
 * @param {Solved} solved
 * @param {Loading | null} loads
 */
function picture({ stem }, loads) {
  const options = [...PICTURES, ...(loads ? STRESS_PICTURES : [])];
  const chosen = options.some(([show]) => show === state.picture) ? state.picture : "";
  const show = chosen ? chosen.split(",") : [];
  const itsLoads = STRESS_PICTURES.some(([show]) => show === chosen) ? loads : null;
  const name = `${stem}-${show[0] ?? "section"}`;
  const asSvg = () => make({ kind: "picture", show }, itsLoads, ({ text }) => save(`${name}.svg`, text));
  const asPng = () =>
    make({ kind: "picture", show }, itsLoads, async ({ text }) => save(`${name}.png`, await pngOf(text)));
  return group(
    "Picture",
    h(
      "div.row",
      {},
      select(chosen, options, (picture) => update({ picture }), { "aria-label": "What the picture shows" }),
      button("SVG", asSvg, { icon: "save" }),
      button("PNG", asPng, { icon: "save" }),
    ),
  );
}

/** @param {Solved} solved */
function exports({ stem }) {
  const cadFirst = state.about.exports.toSorted((a, b) => Number(b.format === "dxf") - Number(a.format === "dxf"));
  const buttons = cadFirst.flatMap(({ format, description }) =>
    (EXPORTS[format] ?? [[format, "txt"]]).map(([label, extension]) => {
      // The name must differ from that of the drawing, which may lie in the same folder.
      const name = `${stem}-${format === "dxf" ? "cleaned" : format}.${extension}`;
      const download = () =>
        make({ kind: "export", format, tcl: extension === "tcl" }, null, ({ text }) => save(name, text));
      return button(label, download, { class: "small", title: description });
    }),
  );
  return group("For CAD and solvers", h("div.buttons", {}, buttons));
}

/** @param {Solved} solved */
function repeat({ arguments: words, section_file: sectionFile, json, stem }) {
  const stress = currentStress()?.value;
  const { source } = /** @type {import("../core/types.js").Doc} */ (state.doc);
  const isFile = source.kind === "upload" || source.kind === "example";
  return group(
    "Repeat it on the command line",
    command("Command line", ["analyze", ...words, "--json"]),
    stress && command("Command line for the stresses", ["stress", ...words, ...stress.arguments]),
    isFile && hint(`Run it in the folder of ${source.name}.`),
    sectionFile && [
      hint("Areas of several materials need this section file beside the drawing."),
      h(
        "div.buttons",
        {},
        button(`Section file ${words[0]}`, () => save(words[0], sectionFile), { icon: "save" }),
      ),
    ],
    folded(
      "The JSON that it prints",
      h(
        "div.buttons",
        {},
        button("Download the JSON", () => save(`${stem}-results.json`, json ?? ""), { class: "small", icon: "save" }),
      ),
      h("pre.json", { tabindex: 0, role: "group", "aria-label": "JSON" }, json),
    ),
  );
}

/**
 * @param {string} label
 * @param {string[]} words
 */
export function command(label, words) {
  const line = commandLine(words, state.about.windows);
  const copyLine = button("Copy", () => copy(line, "the command"), { class: "small", icon: "copy" });
  return h("div.command", { role: "group", "aria-label": label }, h("code", {}, line), copyLine);
}
