# shellcheck shell=sh disable=SC2154 # $payload is set by the script that sources this one.
# Reads what Codex's payloads lack: a command's exit status, and the path of a patched document.

# A plain look is never a failed check, so its status is not worth a process.
sidecar_codex_is_plain_look() {
  case $command in
    *[\|\;\&]* | *'\n'*) ;;
    ':"git status'* | ':"git diff'* | ':"git log'* | ':"git show'* | ':"ls'[\ \"]* | ':"cat '* | ':"rg '* | \
      ':"grep '* | ':"sed -n '* | ':"find '* | ':"head '* | ':"tail '* | ':"wc '* | ':"pwd'*) return 0 ;;
  esac
  return 1
}

# Creates the file $1 if this call may have failed. A first failure completes no loop, so the hook does not wait for that.
sidecar_codex_mark_failure_later() {
  (
    # Codex waits for as long as a process holds the hook's output open.
    exec >/dev/null 3>&-
    sidecar_codex_may_have_failed && printf '' >"$1"
  ) &
}

# The exit status is only in the transcript. Succeeds unless the end of that shows a 0 for this call.
sidecar_codex_may_have_failed() {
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
