# shellcheck shell=sh
# After an edit or a command: records it, and starts Node only if a commit, a loop, a BMAD document or a
# team's trigger may have come of it, or if a note is waiting for the agent.

sidecar_moment=after byte_limit=98304
# shellcheck source=hooks/common.sh
. "$SIDECAR_ROOT/hooks/common.sh"
sidecar_config
# shellcheck source=hooks/signs.sh
. "$SIDECAR_ROOT/hooks/signs.sh"
# shellcheck source=hooks/codex.sh
[ "$SIDECAR_HOST" != codex ] || . "$SIDECAR_ROOT/hooks/codex.sh"
# shellcheck source=hooks/cursor.sh
[ "$SIDECAR_HOST" != cursor ] || . "$SIDECAR_ROOT/hooks/cursor.sh"

SPOOL_LIMIT=256
wake=

# Leaves the payload in a file of its own in $folder; src/watch/session/spool.ts takes it from there.
record() {
  sidecar_session || return 1
  sidecar_field agent_id
  case $value in *[!A-Za-z0-9_-]*) return 1 ;; esac
  folder=$session/${value:-main}
  umask 077
  [ -d "$folder" ] || mkdir -p "$folder" || return 1

  [ -e "$session/active" ] || printf '' >"$session/active"

  set -- "$folder"/*.event
  [ -e "$1" ] || set --
  # Node empties a full spool. If there is no Node to do so, recording stops.
  [ $(($# + 1)) -lt "$SPOOL_LIMIT" ] || wake=yes
  [ $# -ge $((2 * SPOOL_LIMIT)) ] || printf '%s\n' "$payload" >"$folder/$#.$$.$SIDECAR_HOST.event"
}

# A loop takes a failure, an edit and another failure. The files `failed` and `edited` mark the first two.
watch_for_loop() {
  if sidecar_may_have_edited; then echo >"$folder/edited"; fi
  if [ ! -e "$folder/failed" ]; then
    if sidecar_may_have_failed; then printf '' >"$folder/failed"; fi
  elif [ -s "$folder/edited" ] && sidecar_may_have_failed; then
    wake=yes
    printf '' >"$folder/edited"
  fi
}

watch_edited_file() {
  if [ "$SIDECAR_HOST" = codex ]; then sidecar_codex_document; else sidecar_field file_path; fi
  # shellcheck source=hooks/policy.sh
  . "$SIDECAR_ROOT/hooks/policy.sh"
  if sidecar_is_watched after "$value"; then wake=yes; fi
  case $value in *.[mM][dD]) ;; *) return 0 ;; esac
  case $value in /* | ?:*) ;; *) value=$PWD/$value ;; esac
  # shellcheck source=hooks/bmad.sh
  . "$SIDECAR_ROOT/hooks/bmad.sh"
  if sidecar_in_bmad_project "$value"; then wake=yes; fi
}

is_monitored() {
  case $config in *'"monitoring":{"enabled":false'*) return 1 ;; esac
}

sidecar_field tool_name
case $value in
  Bash | bash | PowerShell | Shell | run_shell_command)
    sidecar_command
    if is_monitored && ! sidecar_is_plain_look && record; then watch_for_loop; fi
    # shellcheck source=hooks/commits.sh
    . "$SIDECAR_ROOT/hooks/commits.sh"
    if sidecar_session && sidecar_has_new_commits; then wake=yes; fi
    ;;
  *)
    if is_monitored && record; then echo >"$folder/edited"; fi
    watch_edited_file
    ;;
esac

if sidecar_session && [ -e "$session/note" ]; then wake=yes; fi
[ "$SIDECAR_HOST" != cursor ] || sidecar_cursor_wait_for_listener
[ -z "$wake" ] || sidecar_run
