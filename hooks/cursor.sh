# shellcheck shell=sh disable=SC2154 # The variables come from the script that sources this one.
# What differs after a call in Cursor: the ids come behind the output, and some answers are ignored.

# Sets $excerpt to the keys before a command's output and the keys behind it, if those are all that the hook needs.
# Also sets $front to all before the output, and $back to an unbroken end of the payload.
sidecar_cursor_skip_output() {
  front=${payload%%'"tool_output"'*}'"tool_output"'
  excerpt=$front back=
  case $excerpt in *'"tool_name"'*) ;; *) return 1 ;; esac
  case $excerpt in *'"command"'*) ;; *) return 1 ;; esac
  # The shell can reach the end of a long string in linear time only by splitting it.
  set -f
  IFS=\"
  # shellcheck disable=SC2086
  set -- $payload
  unset IFS
  set +f
  [ $# -le 60 ] || shift $(($# - 60))
  while [ $# -gt 0 ]; do
    if [ "${#1}" -gt 500 ]; then back=; else excerpt=$excerpt\"$1 back=$back\"$1; fi
    shift
  done
  case $excerpt in *'"session_id"'*) ;; *) return 1 ;; esac
}

# Node does not read the output of a command that plainly passed, so that is left out of $payload.
sidecar_cursor_drop_unread_output() {
  # The output is a JSON object in a string, so this is where it ends.
  case $back in *'}","'*) ;; *) return 0 ;; esac
  sidecar_command
  ! sidecar_may_hide_failure || return 0
  case $payload in *'exitCode\":0'*) payload=$front':"{\"exitCode\":0}","'${back#*'}","'} excerpt= ;; esac
}

# Cursor ignores a hook's answer to an edit or a failure, so Node is put off until the next result. `due` marks that.
sidecar_cursor_wait_for_listener() {
  sidecar_session || return 0
  case ${excerpt:-$payload} in
    *'"tool_output"'*) if [ -e "$session/due" ] && rm "$session/due"; then wake=yes; fi ;;
    *)
      [ -z "$wake" ] || printf '' >"$session/due"
      wake=
      ;;
  esac
}

if [ "$payload_bytes" -ge 4000 ]; then
  if sidecar_cursor_skip_output; then sidecar_cursor_drop_unread_output; else excerpt=; fi
fi
