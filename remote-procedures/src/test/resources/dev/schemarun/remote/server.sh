# A scripted MCP server on stdio. It runs the file "script", which uses these functions.

# Reads a message, adds it to the file "heard", and sets id. At the end of stdin, the server ends.
# A message that is held has been read already, and is heard once more.
held=
hear() {
  [ -z "$held" ] || { held=; return; }
  IFS= read -r line || exit 0
  printf '%s\n' "$line" >>heard
  id=${line#*'"id":'}
  id=${id%%[,\}]*}
}

say() { printf '%s\n' "$1"; }
answer() { say "{\"jsonrpc\":\"2.0\",\"id\":$id,\"result\":$1}"; }
reply() { hear && answer "$1"; }
refuse() { hear && say "{\"jsonrpc\":\"2.0\",\"id\":$id,\"error\":$1}"; }
text() { reply "{\"content\":[{\"type\":\"text\",\"text\":\"$1\"}]}"; }

# The handshake and a list of tools, which are left out of "heard". A server that is started again is not asked for its list.
tools() {
  reply '{"protocolVersion":"2025-06-18"}'
  hear
  [ -e listed ] || reply "{\"tools\":$1}"
  : >listed
  : >heard
}

# Starts a server whose only tool is t, which takes anything.
start() { tools '[{"name":"t"}]'; }

. ./script

# After the script, each message is held for the first file in the folder "replies", which is then used up.
while hear; do
  for file in replies/*; do break; done
  [ -e "$file" ] || continue
  next=$(cat "$file")
  rm "$file"
  held=yes
  eval "$next"
  held=
done
