#!/bin/sh
# Runs @NAME@ from a class-data archive, which it builds on first use and whenever a jar or the JDK
# changes. Without a usable archive it runs just the same, only slower. JAVA_OPTS is passed to Java.

# The shell's variables have a prefix because one that the caller has exported would be changed.
_sr_java=${JAVA_HOME:+$JAVA_HOME/bin/}java
_sr_rest=$PATH:
while [ "$_sr_java" = java ] && [ -n "$_sr_rest" ]; do
  [ -f "${_sr_rest%%:*}/java" ] && [ -x "${_sr_rest%%:*}/java" ] && _sr_java=${_sr_rest%%:*}/java
  _sr_rest=${_sr_rest#*:}
done
_sr_newline='
'
_sr_cache=${XDG_CACHE_HOME:-${HOME:+$HOME/.cache}}
_sr_slot=$_sr_cache/schemarun/@SLOT@

# Describes Java, the jars and the given archive, in as few processes as can be. The checksum is
# there because Java would crash on a corrupt archive, and its own check takes five times as long.
describe() {
  echo "$JAVA_OPTS"
  LC_ALL=C TZ=UTC0 ls -dlLni -- "$_sr_java" @FILES@ &
  [ -r "$1" ] && _sr_sum=$(cksum <"$1")
  wait
  echo "$_sr_sum"
}

# Sets _sr_flag to the archive's kind, if the stamp still describes it.
look() {
  # ls shows times only to the minute.
  for _sr_file in @FILES@; do
    [ "$_sr_file" -nt "$_sr_slot/stamp" ] && return
  done
  [ -r "$_sr_slot/stamp" ] || return
  _sr_was=
  {
    read -r _sr_flag
    while IFS= read -r _sr_line; do _sr_was=$_sr_was$_sr_line$_sr_newline; done
  } <"$_sr_slot/stamp"
  [ "$_sr_was" = "$(describe "$_sr_slot/archive")$_sr_newline" ] || _sr_flag=
}

# Loads the procedures without running any, and records the classes that this took.
train() {
  "$_sr_java" "$1=$_sr_slot/lock/archive" $JAVA_OPTS @COMMAND@ @TRAIN@ && [ -s "$_sr_slot/lock/archive" ]
}

# Of several first calls, one builds the archive and the others run without it.
build() (
  umask 077
  mkdir -p "$_sr_slot" || exit
  [ -n "$(find "$_sr_slot/lock" -prune -mmin +5)" ] && rm -rf "$_sr_slot/lock"
  mkdir "$_sr_slot/lock" || exit
  trap 'rm -rf "$_sr_slot/lock"' EXIT
  trap 'exit 1' HUP INT TERM
  set -f
  if train -XX:AOTCacheOutput; then
    _sr_flag=-XX:AOTCache
  elif train -XX:ArchiveClassesAtExit; then
    _sr_flag=-XX:SharedArchiveFile
  else
    _sr_flag=none
    : >"$_sr_slot/lock/archive"
  fi
  set +f
  printf '%s\n' "$_sr_flag" "$(describe "$_sr_slot/lock/archive")" >"$_sr_slot/lock/stamp"
  mv -f "$_sr_slot/lock/archive" "$_sr_slot/lock/stamp" "$_sr_slot"
)

_sr_flag=
if [ -n "$_sr_cache" ]; then
  look 2>/dev/null
  if [ -z "$_sr_flag" ]; then
    build </dev/null >/dev/null 2>&1
    look 2>/dev/null
  fi
fi

set -f
set -- $JAVA_OPTS @COMMAND@ "$@"
case $_sr_flag in
  -XX:AOTCache | -XX:SharedArchiveFile)
    # Mapping the archive at its own address saves rewriting every pointer in it. The JIT keeps all
    # its tiers, but starts a little later, so that it does not compile what runs only at start-up.
    set -- "$_sr_flag=$_sr_slot/archive" -Xlog:disable \
      -XX:+UnlockDiagnosticVMOptions -XX:ArchiveRelocationMode=0 -XX:Tier3InvocationThreshold=2000 \
      -XX:Tier3MinInvocationThreshold=1000 -XX:Tier3CompileThreshold=20000 -Xms8m "$@"
    ;;
esac
exec "$_sr_java" -XX:-UsePerfData "$@"
