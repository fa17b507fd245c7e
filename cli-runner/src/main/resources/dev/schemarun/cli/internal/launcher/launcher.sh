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

# Describes Java, its options, the jars and the archive in the given folder, in few processes. A jar
# can be replaced with its size and time kept, or be dated in the future, so its change time counts.
# The checksum is there because Java would crash on a corrupt archive, and its own check is slower.
describe() {
  printf '%s\n' "$JAVA_OPTS" "$JAVA_TOOL_OPTIONS" "$JDK_JAVA_OPTIONS" "$_JAVA_OPTIONS"
  {
    LC_ALL=C TZ=UTC0 ls -cdlLni -- "$_sr_java" @FILES@
    # ls shows times only to the minute.
    find -H @FILES@ -prune -cnewer "$1/began"
  } &
  [ -r "$1/archive" ] && _sr_sum=$(cksum <"$1/archive")
  wait
  echo "$_sr_sum"
}

# Sets _sr_kind to the archive's flag, and _sr_tuning to the other flags that this JVM takes, if the
# stamp still describes them.
look() {
  [ -r "$_sr_slot/stamp" ] || return
  _sr_was=
  {
    read -r _sr_kind _sr_tuning
    while IFS= read -r _sr_line; do _sr_was=$_sr_was$_sr_line$_sr_newline; done
  } <"$_sr_slot/stamp"
  [ "$_sr_was" = "$(describe "$_sr_slot")$_sr_newline" ] || _sr_kind=
}

# Loads the procedures without running any, records the classes that this took with the first flag,
# and sees whether Java starts from them with the second.
train() {
  rm -f "$_sr_slot/lock/archive"
  "$_sr_java" "$1=$_sr_slot/lock/archive" $JAVA_OPTS @COMMAND@ @TRAIN@ &&
    [ -s "$_sr_slot/lock/archive" ] && _sr_kind=$2 && starts -Xlog:disable
}

starts() {
  "$_sr_java" "$_sr_kind=$_sr_slot/lock/archive" "$@" $JAVA_OPTS @COMMAND@ --schemarun-complete sh '' &&
    _sr_tuning=$*
}

# Of several first calls, one builds the archive and the others run without it.
build() (
  umask 077
  mkdir -p "$_sr_slot" || exit
  [ -n "$(find "$_sr_slot/lock" -prune -mmin +5)" ] && rm -rf "$_sr_slot/lock"
  mkdir "$_sr_slot/lock" || exit
  trap 'rm -rf "$_sr_slot/lock"' EXIT
  trap 'exit 1' HUP INT TERM
  : >"$_sr_slot/lock/began"
  _sr_changed=$(find -H @FILES@ -prune -cnewer "$_sr_slot/lock/began")
  set -f
  if train -XX:AOTCacheOutput -XX:AOTCache || train -XX:ArchiveClassesAtExit -XX:SharedArchiveFile; then
    # Mapping the archive at its own address saves rewriting every pointer in it. The flags on the
    # second line suit the JIT to this kind of program.
    starts -Xlog:disable -XX:-UsePerfData -XX:+UnlockDiagnosticVMOptions -XX:ArchiveRelocationMode=0 \
      @TUNING@
  else
    _sr_kind=none
    : >"$_sr_slot/lock/archive"
  fi
  set +f
  # A jar that changed meanwhile may be in the archive as it was.
  [ "$_sr_changed" = "$(find -H @FILES@ -prune -cnewer "$_sr_slot/lock/began")" ] || exit
  printf '%s\n' "$_sr_kind $_sr_tuning" "$(describe "$_sr_slot/lock")" >"$_sr_slot/lock/stamp"
  mv -f "$_sr_slot/lock/archive" "$_sr_slot/lock/began" "$_sr_slot/lock/stamp" "$_sr_slot"
)

_sr_kind=
# An agent must not start with the training too, and a file of options may change unseen.
case " $JAVA_OPTS $JAVA_TOOL_OPTIONS $JDK_JAVA_OPTIONS $_JAVA_OPTIONS" in
  *-agent* | *-javaagent* | *-Xrun* | *' @'* | *OptionsFile=* | *-XX:Flags=*) _sr_cache= ;;
  *-Xshare* | *-XX:*AOT* | *-XX:*Archive*) _sr_cache= ;;
esac
if [ -n "$_sr_cache" ]; then
  look 2>/dev/null
  if [ -z "$_sr_kind" ]; then
    build </dev/null >/dev/null 2>&1
    look 2>/dev/null
  fi
fi

set -f
set -- $JAVA_OPTS @COMMAND@ "$@"
case $_sr_kind in
  -XX:*) set -- "$_sr_kind=$_sr_slot/archive" $_sr_tuning "$@" ;;
esac
exec "$_sr_java" "$@"
