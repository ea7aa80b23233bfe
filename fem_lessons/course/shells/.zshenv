# zsh reads this first. Hand back to the user's own files, and put the course first on the PATH at the first prompt.
ZDOTDIR="$FEM_LESSONS_ZDOTDIR"
[[ -r "$ZDOTDIR/.zshenv" ]] && source "$ZDOTDIR/.zshenv"

fem_lessons_path() {
    export PATH="$FEM_LESSONS_PATH:$PATH"
    precmd_functions=(${precmd_functions:#fem_lessons_path})
}
precmd_functions+=(fem_lessons_path)
