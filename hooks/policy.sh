# shellcheck shell=sh disable=SC2154 # The variables come from common.sh.
# Whether a guard, a custom trigger or an extension may apply to a call. Builtins only.

# Succeeds if a guard in the user's config or the project's file may stop a call with this command or path ($1).
sidecar_guard_may_apply() {
  guards=$config
  sidecar_cwd
  value=$cwd
  while :; do
    if [ -f "$value/.sidecar.json" ]; then
      while IFS= read -r line || [ -n "$line" ]; do guards=$guards$line; done <"$value/.sidecar.json"
    fi
    if [ -e "$value/.git" ] || [ "$value" = "${value%[/\\]*}" ]; then break; fi
    value=${value%[/\\]*}
  done
  case $guards in *'"guards"'*) ;; *) return 1 ;; esac

  case $guards in
    *'"secretFiles"'*)
      # Every name in src/repo/secrets/files.ts holds one of these.
      case $1 in
        *.[eE][nN][vV]* | *.flaskenv* | *.dev.vars* | *.[kK][eE][yY]* | *.[pP][eE][mM]* | *.p[18fkpg]* | *.jks* | *.kdbx* | \
          *.ovpn* | *id_[rde]* | *.ssh* | *.gnupg* | *npmrc* | *pypirc* | *netrc* | *.htpasswd* | *.vault-token* | *.s3cfg* | \
          *.boto* | *.docker* | *.my.cnf* | *kube* | *auth*.json* | *[sS]ecret* | *[cC]redential* | *account*.json* | *.tf[vs]*)
          return 0
          ;;
      esac
      ;;
  esac

  case $guards in
    *'"protectedBranches"'*) case $1 in *' merge '* | *cherry-pick* | *' revert '*) return 0 ;; esac ;;
  esac

  # The first word of each deny rule.
  case $guards in *'"deny"'*) ;; *) return 1 ;; esac
  while :; do
    case $guards in *'"Bash'*) guards=${guards#*'"Bash'} ;; *) return 1 ;; esac
    word=${guards#\(}
    case $1 in *"${word%%[!A-Za-z0-9_.-]*}"*) return 0 ;; esac
  done
}

# Succeeds if src/team/watch-list.ts lists a word of $2 for the moment $1, or if that list is out of date.
sidecar_is_watched() {
  list=$state_dir/watch-list
  for file in "$config_dir"/skills/*/SKILL.md "$config_dir"/extensions/*.*[tj]s; do
    # shellcheck disable=SC3013 # Every shell in use has -nt.
    if [ -e "$file" ] && { [ ! -e "$list" ] || [ "$file" -nt "$list" ]; }; then return 0; fi
  done
  [ -r "$list" ] || return 1
  while read -r moment word; do
    if [ "$moment" = "$1" ]; then case $2 in *"$word"*) return 0 ;; esac; fi
  done <"$list"
  return 1
}
