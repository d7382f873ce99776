# shellcheck shell=sh disable=SC2154 # The variables come from the script that sources this one.
# What differs after a call in Cursor: the ids come behind the output, and some answers are ignored.

# Sets $excerpt to the keys before a command's output and the keys behind it, if those are all that the hook needs.
sidecar_cursor_skip_output() {
  excerpt=${payload%%'"tool_output"'*}'"tool_output"'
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
    [ "${#1}" -gt 500 ] || excerpt=$excerpt\"$1
    shift
  done
  case $excerpt in *'"session_id"'*) ;; *) return 1 ;; esac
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

[ "$payload_bytes" -lt 4000 ] || sidecar_cursor_skip_output || excerpt=
