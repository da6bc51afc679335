const MiB = 1024 * 1024;

/** Bounds far above real use, so that a runaway template is refused quickly. docs/safety.md lists them. */
export const limits = {
  files: 100_000,
  fileBytes: 512 * MiB,
  /** All files of one template together, and an archive once unpacked. */
  templateBytes: 2048 * MiB,
  archiveBytes: 512 * MiB,
  renderedBytes: 64 * MiB,
  /** All files of one rendering that are not plain copies. */
  allRenderedBytes: 256 * MiB,
  /** The stored base is read as one string, which cannot be much longer. */
  baseBytes: 500 * MiB,
  folderDepth: 64,
  /** Of expressions, template blocks and data. */
  nesting: 200,
  yamlAliases: 1000,
  /** Of partials, includes and macros. */
  recursion: 100,
  /** Loop turns and calls in rendering one file. */
  steps: 5_000_000,
  /** For one match of a template's regular expression or glob. */
  patternSeconds: 2,
  /** One call of a Jinja extension, and one rehearsal of a hook. */
  codeSeconds: 20,
} as const;
