// Each script hands the line up to the cursor to `formwork __complete`, so a saved one never goes out of date.
// The reply's first line is `files`, `folders` or `words`. Each further line is a candidate, a tab and its description.
// A candidate that ends in `=` or `:` is unfinished, and gets no space after it.

const BASH = `# Completion of formwork for bash. Load it with: eval "$(formwork completion bash)"
_formwork() {
  local paths value
  COMPREPLY=()
  {
    read -r paths
    while IFS= read -r value; do COMPREPLY+=("$value"); done
  } < <(command formwork __complete -- "\${COMP_LINE:0:COMP_POINT}" "$2" 2>/dev/null)
  [[ $paths == files ]] || compopt +o default 2>/dev/null
  [[ $paths == folders || ($paths == files && \${#COMPREPLY[@]} -gt 0) ]] && compopt -o plusdirs 2>/dev/null
  [[ \${#COMPREPLY[@]} -eq 1 && \${COMPREPLY[0]} == *[=:] ]] && compopt -o nospace 2>/dev/null
  return 0
}
complete -o default -F _formwork formwork
`;

const ZSH = `#compdef formwork
# Completion of formwork for zsh. Load it after compinit with: eval "$(formwork completion zsh)"
_formwork() {
  local line value about result=1
  local -a lines whole unfinished
  lines=("\${(@f)$(command formwork __complete -- "\${(j: :)words[1,CURRENT-1]} $QIPREFIX$PREFIX" 2>/dev/null)}")
  for line in "\${(@)lines[2,-1]}"; do
    value=\${line%%$'\\t'*} about=\${line#*$'\\t'}
    line=\${\${value//\\\\/\\\\\\\\}//:/\\\\:}\${about:+:$about}
    if [[ $value == *[=:] ]]; then unfinished+=("$line"); else whole+=("$line"); fi
  done
  _describe formwork whole -- unfinished -S '' && result=0
  [[ $lines[1] == (files|folders) ]] && compset -P '--*='
  case $lines[1] in
    files) _files && result=0 ;;
    folders) _files -/ && result=0 ;;
  esac
  return result
}
if [[ $funcstack[1] == _formwork ]]; then _formwork "$@"; else compdef _formwork formwork; fi
`;

const FISH = `# Completion of formwork for fish. Load it with: formwork completion fish | source
function __formwork_complete
    set -l lines (command formwork __complete -- (commandline -cp | string collect) 2>/dev/null)
    set -l word (commandline -ct | string collect)
    set -l lead (string match -r -- '^--[^=]*=' "$word")
    set word (string replace -r -- '^--[^=]*=' '' "$word")
    set -l paths
    switch "$lines[1]"
        case files
            set paths (__fish_complete_path "$word")
        case folders
            set paths (__fish_complete_directories "$word")
    end
    string join \\n -- $lines[2..] "$lead"$paths
end
complete -c formwork -e
complete -c formwork -f -a '(__formwork_complete)'
`;

export const SCRIPTS: Record<string, string> = { bash: BASH, zsh: ZSH, fish: FISH };
