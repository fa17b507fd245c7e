#!/bin/sh
# Runs @NAME@ from a class-data archive, which it builds on first use and whenever a jar or the JDK
# changes. Without a usable archive it runs just the same, only slower. JAVA_OPTS is passed to Java.

# The shell's variables have a prefix because one that the caller has exported would be changed.
_sr_java=${JAVA_HOME:+$JAVA_HOME/bin/}java
_sr_cache=${XDG_CACHE_HOME:-${HOME:+$HOME/.cache}}
_sr_slot=$_sr_cache/schemarun/@SLOT@

# Sets _sr_key to a checksum of Java and the jars, and _sr_flag if the archive matches them.
look() {
  _sr_flag=
  _sr_key=$({ LC_ALL=C TZ=UTC0 ls -dlLni -- "$(command -v "$_sr_java")" "$@"; echo "$JAVA_OPTS"; } | cksum)
  # The stamp is written last, so anything newer than it has changed since, the archive included.
  for _sr_file in "$_sr_slot/archive" "$@"; do
    [ "$_sr_file" -nt "$_sr_slot/stamp" ] && return
  done
  [ -r "$_sr_slot/stamp" ] && { read -r _sr_was && read -r _sr_flag; } <"$_sr_slot/stamp"
  [ "$_sr_was" = "$_sr_key" ] && [ -f "$_sr_slot/archive" ] || _sr_flag=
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
  printf '%s\n' "$_sr_key" "$_sr_flag" >"$_sr_slot/lock/stamp"
  mv -f "$_sr_slot/lock/archive" "$_sr_slot/lock/stamp" "$_sr_slot"
)

_sr_flag=
if [ -n "$_sr_cache" ]; then
  look @FILES@ 2>/dev/null
  if [ -z "$_sr_flag" ]; then
    build </dev/null >/dev/null 2>&1
    look @FILES@ 2>/dev/null
  fi
fi

set -f
set -- $JAVA_OPTS @COMMAND@ "$@"
case $_sr_flag in
  -XX:AOTCache | -XX:SharedArchiveFile)
    set -- "$_sr_flag=$_sr_slot/archive" -XX:+VerifySharedSpaces -Xlog:disable "$@"
    ;;
esac
exec "$_sr_java" -XX:-UsePerfData "$@"
