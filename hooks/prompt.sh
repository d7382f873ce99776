# shellcheck shell=sh
# When the user sends a prompt: counts it, and keeps only its lines that may report a fault. Node starts only if another
# such prompt came a little earlier, and an edit since.

sidecar_moment=prompt byte_limit=262144
# shellcheck source=hooks/common.sh
. "$SIDECAR_ROOT/hooks/common.sh"
sidecar_config
sidecar_is_monitored || exit 0
case $config in *'"unblock":{"enabled":false'*) exit 0 ;; esac
sidecar_session || exit 0

# As in src/watch/triggers/stuck/rules/complaints.ts.
PROMPT_WINDOW=6
# The exit status of prompt.awk for a prompt that says that the fault is gone.
SOLVED=3

# Sets $number to that of this prompt, and $last to that of the last one that may have reported a fault, or to 0.
count_prompt() {
  number=0 last=0
  [ ! -r "$session/prompts" ] || read -r number last <"$session/prompts"
  case $number:$last in *[!0-9:]* | 0?*:* | *:0?* | :* | *:) number=0 last=0 ;; esac
  number=$((number + 1))
}

has_edit_since_complaint() {
  for file in "$session"/*/edited; do
    # shellcheck disable=SC3013 # Every shell in use has -nt.
    if [ -e "$file" ] && [ ! "$session/complained" -nt "$file" ]; then return 0; fi
  done
  return 1
}

umask 077
[ -d "$session/main" ] || mkdir -p "$session/main" || exit 0
count_prompt
follows_complaint=$((last > 0 && number - last < PROMPT_WINDOW))
lines=$(printf '%s\n' "$payload" |
  LC_ALL=C awk -v follows_complaint="$follows_complaint" -f "$SIDECAR_ROOT/hooks/prompt.awk" "$SIDECAR_ROOT/hooks/complaints.txt" -)
awk_status=$?
if [ "$awk_status" -ne 0 ] && [ "$awk_status" -ne "$SOLVED" ]; then
  # shellcheck source=hooks/run-node.sh
  . "$SIDECAR_ROOT/hooks/run-node.sh"
  sidecar_tell no-awk 'awk is missing or failed' 'Install awk'
  printf '%s' "$output"
  exit 0
fi
if [ -z "$lines" ]; then
  echo "$number $last" >"$session/prompts"
  exit 0
fi

printf '%s\n%s\n' "$number" "$lines" >"$session/main/0.$$.prompt.event"
if [ "$awk_status" -eq "$SOLVED" ]; then
  echo "$number 0" >"$session/prompts"
  exit 0
fi

echo "$number $number" >"$session/prompts"
# The time of the file `complained` is that of the first in a row of such prompts.
if [ "$follows_complaint" -eq 0 ]; then
  echo >"$session/complained"
elif has_edit_since_complaint; then
  sidecar_run
fi
