# Source this in bash or zsh, with tvd on the PATH. The script comes from the commands themselves, so it is never stale.
eval "$(tvd completion)"
