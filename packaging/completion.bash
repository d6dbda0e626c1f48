# shellcheck shell=bash
# Bash completion for c3p, c3p-viz and c3p-grade. Commands and flags are read from --help.

# The values of a flag, or nothing if it takes a path or free text.
_c3p_values() {
    case $1:$2 in
    *:--lang) echo c3p minic lisp nanomorpho mmml ir asm ;;
    *:--std) echo c3p strict c3pc ;;
    *:--style) echo course ;;
    *:--emit) echo exe asm ir lisp forth masm ;;
    *:--passes) c3p passes 2>/dev/null | sed -n 's/^\([a-z][a-z]*\) .*/\1/p' ;;
    c3p-viz:--stage) echo tokens parse ast symbols callgraph ir cfg dom ssa opt liveness regalloc asm ;;
    c3p-viz:--format) echo xml text dot svg png pdf html ;;
    c3p-grade:--format) echo csv json junit moodle canvas gradescope vpl autolab ;;
    esac
}

_c3p_complete() {
    local program=${COMP_WORDS[0]} word=${COMP_WORDS[COMP_CWORD]} flag=${COMP_WORDS[COMP_CWORD - 1]}
    local name=${program##*/} choices help=(--help)
    # Bash splits --flag=value into three words.
    if [[ $word == = ]]; then
        word=
    elif [[ $flag == = ]]; then
        flag=${COMP_WORDS[COMP_CWORD - 2]}
    fi
    if [[ $name == c3p-grade ]] && ((COMP_CWORD > 1)); then
        help=("${COMP_WORDS[1]}" --help)
    fi
    if [[ $word == -* ]]; then
        choices="--help $("$program" "${help[@]}" 2>/dev/null | grep -oE -- '(--[a-z][a-z-]*|-O[012])' | sort -u)"
    elif ((COMP_CWORD == 1)) && [[ $name == c3p ]]; then
        choices=$("$program" --help | sed -n 's/^  c3p \([a-z]*\).*/\1/p' | sort -u)
    elif ((COMP_CWORD == 1)) && [[ $name == c3p-grade ]]; then
        choices=$("$program" --help | sed -n '/^Commands:/,/^$/s/^  \([a-z][a-z]*\) .*/\1/p')
    else
        choices=$(_c3p_values "$name" "$flag")
    fi
    local done_already=
    [[ $word != *,* ]] || done_already=${word%,*},
    mapfile -t COMPREPLY < <(compgen -P "$done_already" -W "$choices" -- "${word##*,}")
}

complete -o default -F _c3p_complete c3p c3p-viz c3p-grade
