# shellcheck shell=sh disable=SC2154 # $payload and $command are set by the script that sources this one.
# Cheap guesses about a finished shell command, which decide whether Node is worth starting. They must say yes
# wherever src/watch/digest/digest.ts would. No pattern has a star in its middle, so each takes linear time.

# One command that only reads, of which Node would keep nothing. Unlike the guesses below, this must never be wrong.
sidecar_is_plain_look() {
  case $command in
    ':"git status'[\ \"]* | ':"git diff'[\ \"]* | ':"git log'[\ \"]* | ':"git show'[\ \"]* | ':"ls'[\ \"]* | \
      ':"cat '* | ':"rg '* | ':"grep '* | ':"sed -n '* | ':"find '* | ':"head '* | ':"tail '* | ':"wc '* | ':"pwd"'*) ;;
    *) return 1 ;;
  esac
  case $command in *[\|\;\&\>\`]* | *[\$\<]\(* | *'\n'* | *'\u'* | *-exec* | *' -ok'*) return 1 ;; esac
  ! sidecar_may_have_edited
}

sidecar_may_have_failed() {
  case $SIDECAR_HOST in
    codex) if sidecar_codex_may_have_failed; then return 0; fi ;;
    cursor)
      case ${excerpt:-$payload} in *'"error_message"'*) return 0 ;; esac
      case $payload in *'exitCode\":0'*) ;; *'exitCode\":'[-1-9]*) return 0 ;; esac
      ;;
    gemini) case $payload in *'\nExit Code: '*) return 0 ;; esac ;;
    *) case $payload in *'"PostToolUseFailure"'*) return 0 ;; esac ;;
  esac

  if sidecar_may_show_failing_ci; then return 0; fi
  sidecar_may_hide_failure || return 1
  case $command in
    *'$?'*) return 0 ;;
    *'||'* | *else*) case $command in *[Ff][Aa][Ii][Ll]* | *[Ee][Rr][Rr][Oo][Rr]*) return 0 ;; esac ;;
  esac
  sidecar_output_shows_failure
}

# The words of src/watch/digest/runs/ci.ts.
sidecar_may_show_failing_ci() {
  case $command in *'gh run '* | *'gh pr '* | *'gh api '* | *'gh -'* | *'glab ci '*) ;; *) return 1 ;; esac
  case $payload in *[Ff][Aa][Ii][Ll]* | *'X '* | *'##[error]'*) return 0 ;; esac
  return 1
}

# The words of src/watch/digest/runs/printed.ts: a check may print its failure and exit with 0.
sidecar_may_have_printed_failure() {
  # A pipeline that only reads shows other programs' words.
  case $command in
    *'&&'* | *\;* | *'\n'*) ;;
    ':"cat '* | ':"git '* | ':"grep '* | ':"rg '* | ':"sed '* | ':"nl '* | ':"find '* | ':"ls '* | ':"gh '*) return 1 ;;
  esac
  case $payload in
    *[0-9]' passed'* | *[0-9]' passing'* | *'test result: ok'*) case $payload in *[1-9]' fail'* | */[0-9]' pass'* | */[0-9][0-9]' pass'*) ;; *) return 1 ;; esac ;;
  esac
  case $payload in
    *FAIL* | *[!0]' '[Ff]ailed* | *[n\"][Ff]ailed* | *Failure[!s]* | *Error[!s]* | *error[:[\ \\]* | *ERROR* | *[Ee]xception* | \
      *[Cc]rashed* | *[!E]BUG* | *INCORRECT* | *WRONG* | *[Mm]ismatch* | *❌* | *✗* | *✖* | *panic* | \
      *[Rr]eproduced* | *REPRODUCED* | *[Cc]onfirmed* | *CONFIRMED* | *persists* | *[gel]' exists'* | *[gels]' present'* | \
      *'command not found'*)
      return 0
      ;;
  esac
  return 1
}

# The words of src/watch/digest/runs/signs.ts. Colour codes may split any of them.
sidecar_output_shows_failure() {
  case $payload in
    *FAIL* | *[1-9]' '[Ff][Aa][Ii][Ll]* | *' fail '[\ 1-9]* | *'Failures: '[1-9]* | *'Failed!'* | *'not ok '* | \
      *[0-9:]' error'* | *'error'[:[]* | *'error '[CT]S* | *'  error '* | *'npm error'* | *'Command failed'* | \
      *Error[:\\\"]* | *'Error ['* | *Exception[:\\\"\ ]* | *'ERR!'* | *'ERROR task'* | *ELIFECYCLE* | \
      *'Traceback ('* | *'panic: '* | *'panicked at'* | *'Segmentation fault'* | *'command not found'* | \
      *'exit status '* | *'Node.js v'* | *RUST_BACKTRACE* | *'= ERRORS ='* | *'(fail) '* | \
      *': ***'* | *' issues:'* | *.go:[0-9]:[0-9]* | *.go:[0-9][0-9]:[0-9]* | \
      *.go:[0-9][0-9][0-9]:[0-9]* | *.go:[0-9][0-9][0-9][0-9]* | *✕* | *✖* | *✗* | *×* | *●* | *'\u001b'*)
      return 0
      ;;
  esac
  return 1
}

# Whether the command could exit with 0 although a part of it failed. If so, only its output tells.
sidecar_may_hide_failure() {
  case $command in
    *'$?'* | *[\|\;\`!]* | *'\n'* | *[\$\<]\(* | *[!\&\>]\&[!\&\>]* | *-exec*) return 0 ;;
  esac
  return 1
}

sidecar_may_have_edited() {
  case $command in
    *[!a-z]'tee '* | *[!a-z]'cp '* | *[!a-z]'mv '* | *[!a-z]'ed '* | *[!a-z]patch[!a-z]* | *' apply'[!a-z]* | \
      *'\ntee '* | *'\ncp '* | *'\nmv '* | *'\ned '* | *'\npatch'* | *'\tcp '* | *'\tmv '* | *' restore '* | \
      *-Content' '* | *Out-File* | *write_text* | *writeFile* | *File.write* | *'open('*) return 0 ;;
  esac
  case $command in
    *checkout*) case $command in *' -- '* | *.*) return 0 ;; esac ;;
  esac
  case $command in
    *[!a-z]'sed '* | *[gnt]'sed '* | *'perl '* | *'ruby '*)
      case $command in
        *' -'[iI]* | *' -'[-0-9A-Za-z]i* | *' -'[0-9A-Za-z][0-9A-Za-z]i* | *[0-9alnpw][lnpw]i[\ .]*) return 0 ;;
      esac
      ;;
  esac
  # Text sent to a file: not to a descriptor or a device, and not an arrow or the end of <name@host>.
  case $command in
    *cat[!a-z]* | *echo* | *printf* | *sed[!a-z]* | *awk* | *jq* | *pwd* | *which* | *command*)
      case $command in
        *[!=-]\>[!\&/\ \\=\<\)\;,]* | *[!=-]'> '[!/]* | *'>\"'* | \
          *\>/[!d]* | *'> /'[!d]* | *\>/d[!e]* | *'> /d'[!e]*) return 0 ;;
      esac
      ;;
  esac
  return 1
}
