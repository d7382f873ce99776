# shellcheck shell=sh disable=SC2154 # $payload is set by the script that sources this one.
# Reads what Codex's payloads lack: a command's exit status, and the path of a patched document.

# The exit status is only in the transcript. A look there costs two processes, so it is taken only for output that
# reads like a failure. Node reads every status, and so finds any other loop by the end of the turn.
sidecar_codex_may_have_failed() {
  case $payload in
    *[Ee]rror[!s]* | *[Ff]ailed' '[a-z]* | *xpected* | *'No such '* | *'not found'*) ;;
    *) sidecar_output_shows_failure || return 1 ;;
  esac
  sidecar_field transcript_path
  [ -f "$value" ] || return 1
  case $payload in *'"tool_use_id":"'*) ;; *) return 1 ;; esac
  call=${payload##*'"tool_use_id":"'}
  ! tail -c 2000000 "$value" | grep -q "\"id\":\"${call%%\"*}\".*\"exit_code\":0"
}

# Sets $value to the absolute path of the last Markdown file that a patch reports as written, or to nothing.
sidecar_codex_document() {
  value=
  case $payload in *.[mM][dD]'\n'*) ;; *) return 0 ;; esac
  document=${payload%.[mM][dD]\\n*}
  document=${document##*\\n[AM] }.md
  sidecar_field cwd
  case $document in /*) value=$document ;; *) value=$value/$document ;; esac
}
