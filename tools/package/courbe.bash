# Bash completion for courbe. The words come from the program's own help.
_courbe() {
  local word=${COMP_WORDS[COMP_CWORD]} before=${COMP_WORDS[COMP_CWORD - 1]} words=
  if ((COMP_CWORD == 1)); then
    words="--help --version $("$1" --help | sed -n '/^Commands:/,/^$/s/^  \([a-z]*\) .*/\1/p')"
  elif [[ $word == -* ]]; then
    words=$("$1" "${COMP_WORDS[1]}" --help 2>/dev/null | grep -oE '^  (-.,)?--[a-z-]+' | sed 's/.*--/--/')
  else
    case $before in
      -f | --filter | filters) words=$("$1" filters | sed -n 's/^\([a-z0-9]*\): .*/\1/p') ;;
      --effort) words="fast normal best" ;;
      --fail-on) words="info warning error" ;;
    esac
  fi
  mapfile -t COMPREPLY < <(compgen -W "$words" -- "$word")
}
complete -o default -F _courbe courbe
