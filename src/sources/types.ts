export interface SourceRequest {
  /** As the user typed it, or as a recipe records it. */
  source: string;
  /** A tag, branch, commit or npm range. Without it: the highest release, or else the default branch. */
  ref?: string;
  /** Exactly what was fetched before: a `commit` from an earlier result. It wins over `ref`. */
  commit?: string;
  /** Reads a git work tree as a repository even without a `ref`, so that its releases count and its drafts do not. */
  versioned?: boolean;
  /** Without a `ref`, a git tag of a pre-release counts as a release. */
  prereleases?: boolean;
  /** The template's folder within the source. */
  directory?: string;
}

export interface FetchOptions {
  /** What a relative path starts from. */
  cwd: string;
  cacheFolder: string;
  offline?: boolean;
  /** How long a server may stay silent. Default: `FORMWORK_FETCH_TIMEOUT`, or else 60. */
  timeoutSeconds?: number;
  signal?: AbortSignal;
  onProgress?: (message: string) => void;
}

export interface FetchedSource {
  kind: 'folder' | 'git' | 'archive' | 'npm';
  /** The template's folder on this machine. It must not be changed. */
  folder: string;
  /** Safe to store and to print: no credentials. A local path is absolute here. */
  source: string;
  directory?: string;
  /** The tag or branch that was taken. */
  ref?: string;
  /** What `ref` is. A branch moves, and so do `HEAD` and an npm range or dist-tag: an update keeps following it. */
  pinned?: 'tag' | 'branch' | 'commit';
  /** What identifies these exact files: a git commit, an archive's digest, a package's version. None for a folder. */
  commit?: string;
  /** The release's version, when the tag or package gives one. */
  version?: string;
  warnings: string[];
}
