# shellcheck shell=sh disable=SC2154 # The variables come from common.sh.
# Finds the folders that $command names. It is still JSON-escaped, so a backslash is doubled and a quote follows one.

# Calls the function $1 with each folder.
sidecar_for_named_folders() {
  words=$command
  # The shell would take quadratic time over a long command.
  [ "${#words}" -lt 2000 ] ||
    words=$(printf '%s\n' "$words" | grep -oE '(cd|pushd| -C|Location) [^;&]{1,250}' | head -n 20 | tr '\n' ';')
  for lead in 'cd ' 'pushd ' ' -C ' 'Location ' '"dir_path":"' =; do
    rest=$words
    previous=$cwd
    while sidecar_next_folder; do
      # A variable may hold a folder, or anything else.
      [ "$lead" != = ] || [ -d "$folder" ] || continue
      "$1" "$folder"
      previous=$folder
    done
  done
}

# Sets $folder to the word after the next $lead in $rest, taken from $previous or else from $cwd. Fails at the end.
sidecar_next_folder() {
  case $rest in *"$lead"*) rest=${rest#*"$lead"} ;; *) return 1 ;; esac
  rest=${rest#-[-LP] }
  case $rest in
    \\\"*) folder=${rest#??} && folder=${folder%%\\\"*} ;;
    \'*) folder=${rest#?} && folder=${folder%%\'*} ;;
    *) sidecar_bare_word ;;
  esac
  # shellcheck disable=SC2016 # These are the variables' names.
  case $folder in
    /* | ?:*) ;;
    \~/* | '$HOME/'* | '${HOME}/'*) folder=$HOME/${folder#*/} ;;
    '$PWD/'* | '${PWD}/'*) folder=$previous/${folder#*/} ;;
    *) if [ -d "$previous/$folder" ]; then folder=$previous/$folder; else folder=$cwd/$folder; fi ;;
  esac
}

# Sets $folder to the word at the start of $rest, which may hold escaped spaces.
sidecar_bare_word() {
  folder=
  while :; do
    piece=${rest%%[ \;\&\)\"\\]*}
    folder=$folder$piece
    case $rest in "$piece"'\\ '*) rest=${rest#"$piece"???} folder="$folder " ;; *) return 0 ;; esac
  done
}
