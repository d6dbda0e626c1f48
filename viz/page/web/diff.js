// The difference between two listings, by patience diff. An instruction that no pass has touched is
// the same object in both, so rows pair up exactly; the longest run that kept its order stays.
import { lastAtMost } from "./data.js";

/**
 * The longest increasing subsequence, as indexes. Negative numbers take no part.
 * @param {number[]} numbers
 */
function longestIncreasing(numbers) {
  const ends = [-1]; // by length: the least number that ends a run of that length
  const endsAt = [-1];
  const previous = numbers.map((number, index) => {
    if (number < 0) return -1;
    const length = lastAtMost(ends, number - 1);
    ends[length + 1] = number;
    endsAt[length + 1] = index;
    return endsAt[length];
  });
  const run = [];
  for (let index = endsAt[endsAt.length - 1]; index >= 0; index = previous[index]) run.push(index);
  return run.reverse();
}

/**
 * @param {import("./listing.js").Row[]} before
 * @param {import("./listing.js").Row[]} after
 * @returns {import("./listing.js").Row[]}
 */
export function diffRows(before, after) {
  const placeBefore = new Map(before.map((row, index) => [row.item ?? row.text, index]));
  const places = after.map((row) => placeBefore.get(row.item ?? row.text) ?? -1);
  /** @type {import("./listing.js").Row[]} */
  const rows = [];
  const add = (
    /** @type {import("./listing.js").Row} */ row,
    /** @type {string} */ sign,
    change = "",
  ) => rows.push({ ...row, text: `${sign} ${row.text}`, kind: `${row.kind} ${change}` });
  let [old, fresh] = [0, 0];
  for (const kept of [...longestIncreasing(places), after.length]) {
    while (old < (places[kept] ?? before.length)) add(before[old++], "−", "removed");
    while (fresh < kept) add(after[fresh++], "+", "added");
    if (kept < after.length) add(after[fresh++], " ");
    old++;
  }
  return rows;
}
