# shellcheck shell=sh
# At the end of a turn: starts Node if there are spooled tool calls, or recorded ones that still need a decision.

sidecar_moment=stop byte_limit=4000000
# shellcheck source=hooks/common.sh
. "$SIDECAR_ROOT/hooks/common.sh"
sidecar_session || exit 0
for file in "$session"/*/*.event "$session/active"; do
  if [ -e "$file" ]; then sidecar_run; fi
done
