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
  # For CI, a push is the edit.
  case $command in *' push'*) echo >"$folder/edited" ;; esac
  if sidecar_may_have_edited; then echo >"$folder/edited"; fi
  if [ ! -e "$folder/failed" ]; then
    if sidecar_may_have_failed; then printf '' >"$folder/failed"; fi
  elif [ -s "$folder/edited" ] && sidecar_may_have_failed; then
    wake=yes
    printf '' >"$folder/edited"
  fi
}

# A check that prints its failure and exits with 0 is a loop on the fourth version of the code. The file `printed` has a
# character for each such result that followed an edit.
# shellcheck disable=SC3013 # Every shell in use has -nt.
watch_printed_failures() {
  [ -e "$folder/edited" ] && [ ! "$folder/printed" -nt "$folder/edited" ] && sidecar_may_have_printed_failure || return 0
  printed=
  [ ! -r "$folder/printed" ] || read -r printed <"$folder/printed"
  echo "x$printed" >"$folder/printed"
  [ "${#printed}" -lt 2 ] || wake=yes
}

# Gemini CLI also reports an edit that failed. The file `missed` marks that one has before.
watch_edit() {
  echo >"$folder/edited"
  [ "$SIDECAR_HOST" = gemini ] || return 0
  case $payload in *'"error":'*) if [ -e "$folder/missed" ]; then wake=yes; else echo >"$folder/missed"; fi ;; esac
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

sidecar_field tool_name
case $value in
  Bash | bash | PowerShell | Shell | run_shell_command)
    sidecar_command
    if sidecar_is_monitored && ! sidecar_is_plain_look && record; then
      watch_for_loop
      [ -n "$wake" ] || watch_printed_failures
    fi
    # shellcheck source=hooks/commits.sh
    . "$SIDECAR_ROOT/hooks/commits.sh"
    if sidecar_session && sidecar_has_new_commits; then wake=yes; fi
    ;;
  *)
    if sidecar_is_monitored && record; then watch_edit; fi
    watch_edited_file
    ;;
esac

if sidecar_session && [ -e "$session/note" ]; then wake=yes; fi
[ "$SIDECAR_HOST" != cursor ] || sidecar_cursor_wait_for_listener
[ -z "$wake" ] || sidecar_run
