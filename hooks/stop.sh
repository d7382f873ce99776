# shellcheck shell=sh
# At the end of a turn: starts Node if there are spooled tool calls, recorded ones that still need a decision,
# commits that a command in the background has made, or edits that could not be applied.

sidecar_moment=stop byte_limit=4000000
# shellcheck source=hooks/common.sh
. "$SIDECAR_ROOT/hooks/common.sh"
sidecar_session || exit 0
# shellcheck source=hooks/commits.sh
. "$SIDECAR_ROOT/hooks/commits.sh"
if sidecar_has_new_commits; then
  export SIDECAR_NEW_COMMITS=yes
  sidecar_run
fi
for file in "$session"/*/*.event "$session/active"; do
  if [ -e "$file" ]; then sidecar_run; fi
done
sidecar_config
# shellcheck source=hooks/misses.sh
. "$SIDECAR_ROOT/hooks/misses.sh"
if sidecar_has_new_misses; then sidecar_run; fi
