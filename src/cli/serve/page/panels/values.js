// The server's tables on the page. Their digits are the command line's, and are never rounded again.

/** @import { Solved, Table } from "../core/types.js" */

import { h } from "../core/dom.js";
import { percentAgainst } from "../core/format.js";
import { hint } from "./controls.js";
import { termOf } from "./glossary.js";

/**
 * A row of a table of values, with the title of that table.
 * @typedef {{ title: string, name: string, symbol: string, value: string, unit: string, remark: string, label?: string }} Value
 */

/**
 * Whether its rows are name, symbol, value, unit and remark.
 * @param {Table} table
 */
export function holdsValues(table) {
  return table.header.length === 0 && String(table.numeric) === "2";
}

/**
 * @param {Table} table
 * @returns {Value[]}
 */
export function valuesIn({ title, rows }) {
  return rows.map(([name, symbol, value, unit, remark]) => ({ title, name, symbol, value, unit, remark }));
}

/**
 * @param {Solved} solved
 * @param {string} title
 * @param {string} name
 */
export function findValue(solved, title, name) {
  const table = solved.tables.find((table) => table.title.startsWith(title));
  return table && valuesIn(table).find((value) => value.name === name);
}

/**
 * With all its digits, if it is a size.
 * @param {Solved} solved
 * @param {{ title: string, name: string }} value
 */
export function exactValue({ analysis }, { title, name }) {
  const exact = analysis && termOf(title, name)?.value?.(analysis);
  return typeof exact === "number" ? exact : undefined;
}

/**
 * The change from the pinned section. Empty where either has no such value, or where it is zero to its known digits.
 * @param {Value} value
 * @param {Solved} solved
 * @param {Solved} pinned
 */
export function changeOf(value, solved, pinned) {
  const [own, other] = [exactValue(solved, value), exactValue(pinned, value)];
  const isZero = findValue(pinned, value.title, value.name)?.value === "0";
  return own === undefined || !other || isZero ? "" : percentAgainst(own, other);
}

/**
 * `4.6e7` as a power of ten.
 * @param {string} text
 */
export function numberText(text) {
  const [, digits, exponent] = /^(\*?-?[\d.]+)(?:e(-?\d+))?$/.exec(text) ?? [];
  if (!digits) return text;
  // The groups of a long number stand apart by a margin, so that no space is copied with it.
  const [, front, last] = /^(\D*\d{2,3})(\d{3}(?:\..*)?)$/.exec(digits) ?? [null, digits];
  return [
    front.replace("-", "−"),
    last && h("span.thousand", {}, last),
    exponent && ["\u2009×\u200910", h("sup", {}, exponent.replace("-", "−"))],
  ];
}

/**
 * `Wel,x` with its subscript.
 * @param {string} symbol
 * @returns {import("../core/dom.js").Child}
 */
export function symbolText(symbol) {
  const [above, below] = symbol.split("/");
  if (below) return h("span", {}, symbolText(above), "/", symbolText(below));
  const [, letter, subscript] = /^([EG]?[A-Za-zβλστ])([a-z\d,]+)$/.exec(symbol) ?? [];
  return h("var", {}, letter ? [letter, h("sub", {}, subscript)] : symbol);
}

/**
 * @param {Value[]} values
 * @param {(value: Value) => string} [change]
 */
export function valueList(values, change) {
  const items = values.map((value) => {
    const meaning = termOf(value.title, value.name)?.meaning;
    const percent = change?.(value);
    return h(
      "li.value",
      { class: value.name === "Utilisation" && Number(value.value.replace("*", "")) > 1 && "over" },
      h("span.name", {}, value.label ?? value.name, " ", value.symbol && symbolText(value.symbol)),
      h("span.number", {}, h("b", {}, numberText(value.value)), " ", h("span.unit", {}, value.unit)),
      h(
        "span.under",
        {},
        meaning && h("span.meaning", {}, meaning),
        value.remark && h("span.remark", {}, value.remark),
        percent && h("span.change", {}, percent),
      ),
    );
  });
  return h("ul.values", {}, items);
}

/**
 * @param {Table} table
 * @param {(value: Value) => string} [change]
 */
export function tableBody(table, change) {
  const notes = table.notes.map((note) => hint(note));
  if (holdsValues(table)) return [valueList(valuesIn(table), change), notes];
  /** @type {(tag: string, cells: string[]) => import("../core/dom.js").Child} */
  const row = (tag, cells) => {
    const cell = (/** @type {string} */ text, /** @type {number} */ column) =>
      h(text ? tag : "td", { class: table.numeric.includes(column) && "numeric" }, numberText(text));
    return h("tr", {}, cells.map(cell));
  };
  const rows = table.rows.map((cells) => row("td", cells));
  const grid = h("table.grid", {}, h("thead", {}, row("th", table.header)), h("tbody", {}, rows));
  return [h("div.wide", { tabindex: 0, role: "group", "aria-label": table.title }, grid), notes];
}

/**
 * The tables one under the other, as cells for a spreadsheet.
 * @param {Table[]} tables
 * @param {(value: Value) => string} [change]
 * @returns {string[][]}
 */
export function cellsOf(tables, change) {
  return tables.flatMap((table) => {
    const changes = change && holdsValues(table) ? valuesIn(table).map(change) : [];
    // A spreadsheet reads this as a number, and would take a plus sign for the start of a formula.
    const percents = changes.map((text) => text.replace("+", "").replace("−", "-").replace(" %", "%"));
    const rows = table.rows.map((row, index) => (percents[index] ? [...row, percents[index]] : row));
    const header = table.header.length > 0 ? [table.header] : [];
    return [[], [table.title], ...header, ...rows, ...table.notes.map((note) => [note])];
  });
}
