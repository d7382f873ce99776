# shellcheck shell=sh disable=SC2154 # The variables come from common.sh.
# An Edit whose text does not match fires no hook in Claude Code, so only the transcript shows it. The words and limits
# are those of src/hosts/claude/missed-edits.ts.

# Succeeds when the agent turns again to the file that it read last, as it does after a miss. $1 is the tool, and $2 its
# path or command. The file `read` holds that path.
sidecar_returns_to_file() {
  last_read=
  [ ! -r "$session/read" ] || IFS= read -r last_read <"$session/read"
  if [ "$1" = Read ] && [ "$2" != "$last_read" ]; then
    umask 077
    printf '%s\n' "$2" >"$session/read"
    return 1
  fi
  name=${last_read##*[/\\]}
  case $1:$2 in Edit:* | MultiEdit:*) return 1 ;; *"${name:-$session}"*) return 0 ;; esac
  return 1
}

# Succeeds if the end of the transcript has enough misses for a loop, and not the same number as at the last look.
# It costs two processes.
sidecar_has_new_misses() {
  [ "$SIDECAR_HOST" = claude ] && sidecar_is_monitored || return 1
  sidecar_field transcript_path
  transcript=$value
  sidecar_field agent_id
  [ -z "$value" ] || transcript=${transcript%.jsonl}/subagents/agent-$value.jsonl
  [ -f "$transcript" ] || return 1
  misses=$(tail -c 1000000 "$transcript" | LC_ALL=C grep -c 'tring to replace')
  [ "$misses" -ge 3 ] || return 1
  seen=
  [ ! -r "$session/misses" ] || read -r seen <"$session/misses"
  [ "$misses$value" != "$seen" ] && sidecar_mark misses && echo "$misses$value" >"$session/misses"
}
