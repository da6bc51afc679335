/** The table of docs/performance.md. `columns` maps each heading to its runs, and a run is a list of rows. */
export function tableOf(columns) {
  const headings = ['job', 'unit', 'target', ...columns.keys()];
  const [[first]] = columns.values();
  const rows = first.map(({ what, unit, target }, index) => [
    what,
    unit,
    target ?? '',
    ...[...columns.values()].map((runs) => rangeOf(runs.map((run) => run[index]))),
  ]);
  const line = (cells) => `| ${cells.join(' | ')} |`;
  return [line(headings), `|${'---|'.repeat(headings.length)}`, ...rows.map(line)].join('\n');
}

/** In bold where the worst run misses the target. That run is rounded up, so that it never looks better than it was. */
function rangeOf(rows) {
  const values = rows.map(({ value }) => value);
  if (!values.every(Number.isFinite)) return 'not measured';
  const { unit, target } = rows[0];
  const [best, worst] = [Math.min(...values), Math.max(...values)];
  const digits = unit.startsWith('×') ? (worst < 3 ? 2 : 1) : 0;
  const ends = [best, Math.ceil(worst * 10 ** digits) / 10 ** digits].map((end) => end.toFixed(digits));
  const range = [...new Set(rows.length > 1 ? ends : ends.slice(1))].join('–');
  return worst > target ? `**${range}**` : range;
}
