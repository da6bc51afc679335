const TABLE = /(?:^[ \t]*\|.*\|\n){2,}/gm;

/** Markdown in which each table that the owner keeps lined up is lined up again. */
export function withTablesAligned(text: string, owners: string): string {
  const aligned = (owners.match(TABLE) ?? []).filter(isAligned).map((table) => cellsOf(table)[0]?.join());
  return text.replace(TABLE, (table) => {
    const rows = cellsOf(table);
    const [head = [], rule = []] = rows;
    const isPlain = rows.every((row) => row.length === head.length) && rule.every((cell) => /^:?-+:?$/.test(cell));
    if (!isPlain || isAligned(table) || owners.includes(table) || !aligned.includes(head.join())) return table;

    const widths = head.map((_, column) =>
      Math.max(3, ...rows.map((row) => (row === rule ? 0 : (row[column] ?? '').length))),
    );
    const padded = (cell: string, column: number, isRule: boolean) => {
      const [width = 0, mark = ''] = [widths[column], rule[column]];
      if (isRule) return cell.replace(/-+/, '-'.repeat(width - cell.replaceAll('-', '').length));
      const before = !mark.endsWith(':') ? 0 : (width - cell.length) >> Number(mark.startsWith(':'));
      return (' '.repeat(before) + cell).padEnd(width);
    };
    const indent = table.slice(0, table.indexOf('|'));
    return rows
      .map((row) => `${indent}| ${row.map((cell, column) => padded(cell, column, row === rule)).join(' | ')} |\n`)
      .join('');
  });
}

function cellsOf(table: string): string[][] {
  const lines = table.trimEnd().split('\n');
  return lines.map((line) =>
    line
      .split(/(?<!\\)\|/)
      .slice(1, -1)
      .map((cell) => cell.trim()),
  );
}

function isAligned(table: string): boolean {
  return (
    new Set(
      table
        .slice(0, -1)
        .split('\n')
        .map((line) => line.replace(/\\\||[^|]/g, (cell) => ' '.repeat(cell.length))),
    ).size === 1
  );
}
