# Tab completion for @NAME@. Save this file as ~/.config/fish/completions/@NAME@.fish.
function @FUNCTION@
    set -l program @CALL@
    set -l lines ($program fish (commandline -cp | string collect) 2>/dev/null </dev/null)
    string join \n -- $lines[2..]
    set -l word (commandline -ct)
    set -l flag (string match -r -- '^-[^=]*=' $word)
    set -l start (string replace -r -- '^-[^=]*=' '' $word)
    switch "$lines[1]"
        case FILES
            string join \n -- "$flag"(__fish_complete_path "$start")
        case FOLDERS
            string join \n -- "$flag"(__fish_complete_path "$start" | string match -r '^.*/(?=\t|$)')
    end
end
complete -c @NAME@ -f -a '(@FUNCTION@)'
