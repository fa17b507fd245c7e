#compdef @NAME@
# Tab completion for @NAME@. Source this file after compinit, or save it as _@NAME@ on $fpath.
@FUNCTION@() {
  local line result=1
  local -a lines values shown
  lines=("${(@f)$(@CALL@ zsh "${(j: :)words[1,CURRENT]}" 2>/dev/null </dev/null)}")
  for line in "${(@)lines[2,-1]}"; do
    values+=("${line%%$'\t'*}")
    shown+=("${${line%$'\t'}/$'\t'/  -- }")
  done
  (( $#values )) && compadd -l -d shown -a values && result=0
  [[ $lines[1] == (FILES|FOLDERS) ]] && compset -P 1 '-*='
  case $lines[1] in
    FILES) _files && result=0 ;;
    FOLDERS) _files -/ && result=0 ;;
  esac
  return result
}
if [[ $zsh_eval_context[-1] == loadautofunc ]]; then
  @FUNCTION@ "$@"
else
  compdef @FUNCTION@ @NAME@
fi
