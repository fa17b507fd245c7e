# Tab completion for @NAME@. Source this file from ~/.bashrc.
@FUNCTION@() {
  local paths line
  COMPREPLY=()
  {
    IFS= read -r paths
    while IFS= read -r line; do
      COMPREPLY+=("${line%%$'\t'*}")
    done
  } < <(@CALL@ bash "${COMP_LINE:0:COMP_POINT}" "$2" 2>/dev/null </dev/null)
  case $paths in
    FILES) compopt -o default 2>/dev/null ;;
    FOLDERS) compopt -o dirnames 2>/dev/null ;;
  esac
  return 0
}
complete -F @FUNCTION@ @NAME@
