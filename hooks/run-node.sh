# shellcheck shell=sh disable=SC2154 # The variables come from common.sh.
# Runs the hook's Node program, and tells the user when it could not run or did not finish.

# shellcheck source=hooks/node.sh
. "$SIDECAR_ROOT/hooks/node.sh"

# Sets $output to the answer for the host, and $node_status to Node's exit code.
sidecar_run_node() {
  output=
  node_status=127
  if ! sidecar_find_node; then
    sidecar_tell no-node 'no Node 20 or later was found' 'Install Node, then run: sidecar install'
    return 0
  fi
  # Node starts sooner with one helper thread than with four.
  set -- --v8-pool-size=1
  # The end of a turn then needs no garbage collection, and keeps V8's built-in hash tables as they are. The other hooks
  # would lose by it: any V8 flag makes Node's own modules load more slowly, and they need more of those.
  [ "$sidecar_moment" != stop ] || set -- "$@" --min-semi-space-size=8 --no-rehash-snapshot
  sidecar_start_node "$@"
  # Exit code 9: this Node does not know one of the flags.
  [ "$node_status" -ne 9 ] || sidecar_start_node
  # An answer that is whole counts, even if Node failed afterwards.
  case $node_status:$output in 0:* | *:\{*\}) return 0 ;; esac
  [ "$node_status" -eq 42 ] && [ "$sidecar_moment" = background ] && return 0
  sidecar_tell "exit-$node_status" "its Node program failed with exit code $node_status" 'Run: sidecar doctor'
}

# The arguments are Node's flags.
sidecar_start_node() {
  output=$(printf '%s' "$payload" | "$sidecar_node" "$@" "$SIDECAR_ROOT/bin/hook.js" "$sidecar_moment" 3>&-)
  node_status=$?
}

# Sets $output to a notice, unless this conversation has had it for this hook. $1 names the cause; $2 and $3 are the
# reason and the remedy, which need no escaping in JSON.
sidecar_tell() {
  output=
  case $sidecar_moment in
    before) what='for secrets or against the guards: this call and later ones' ;;
    after) what='for secrets: new commits' ;;
    prompt) what='for a loop: your prompts' ;;
    start | stop) what='at all: work in this conversation' ;;
    *) return 0 ;;
  esac
  text="Sidecar: not checked $what ($2). $3"
  if sidecar_session && [ -e "$session/once-$sidecar_moment-$1" ]; then return 0; fi
  sidecar_mark "once-$sidecar_moment-$1"

  sidecar_field hook_event_name
  case $value in *[!A-Za-z]*) value= ;; esac
  context="\"hookSpecificOutput\":{\"hookEventName\":\"$value\",\"additionalContext\":\"$text\"}"
  case $SIDECAR_HOST:$sidecar_moment in
    opencode:stop) output="{\"user\":\"$text\"}" ;;
    opencode:*) output="{\"user\":\"$text\",\"agent\":{\"effect\":\"inform\",\"text\":\"$text\"}}" ;;
    cursor:before)
      sidecar_leave_note || output="{\"permission\":\"ask\",\"user_message\":\"$text\",\"agent_message\":\"$text\"}"
      ;;
    cursor:stop | cursor:prompt) sidecar_leave_note ;;
    cursor:*) output="{\"additional_context\":\"$text. The user cannot see this, so tell them.\"}" ;;
    gemini:before)
      sidecar_leave_note
      output="{\"systemMessage\":\"$text\"}"
      ;;
    *:stop) output="{\"systemMessage\":\"$text\"}" ;;
    *) output="{\"systemMessage\":\"$text\",$context}" ;;
  esac
}

# As `leaveNote` in src/watch/session/marks.ts.
sidecar_leave_note() {
  [ -n "$session" ] && printf '%s\n' "$text" >>"$session/note"
}
