package stipple.app.launch.cli;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Edits of files, with the shell and the programs around them. */
class EditRunIT {
    @TempDir
    Path folder;

    @Test
    @Tag("real")
    void patchAndGitMakeOfTheDiffWhatInPlaceWrites() throws IOException, InterruptedException {
        assertEquals(ShellRun.printing(""), ShellRun.in(folder, """
                set -e; mkdir old; cd old; mkdir sub
                printf 'a\\r\\ncat\\r\\nb\\r\\n' >dos; printf 'a\\ncat' >sub/unended; printf 'caf\\351 cat\\n' >latin
                printf '\\377\\376c\\0a\\0t\\0\\n\\0' >utf16; printf 'a\\rcat\\r' >mac; printf cat >emptied
                for name in 'a b' 'end ' -dash 'q"\\\\' "$(printf 'x\\377\\ny')" é; do echo a cat >"./$name"; done
                { echo cat; seq 6; echo cat; seq 7; echo cat; seq 9; } >hunks; ln -s hunks link
                cd ..; for copy in new patched applied; do cp -a old $copy; done
                edit() { find . ! -type d -print0 | "$S" "$1" --keys 'M-% cat RET RET !' --files-from -; }
                (cd old; edit --diff) >changes; (cd new; edit --in-place)
                (cd patched; patch -s -p1 <../changes); (cd applied; git apply --whitespace=nowarn ../changes)
                diff -r new patched; diff -r new applied; ! grep -r cat new
                """));
    }

    @Test
    void aSignalLeavesEachFileWholeAndNothingElse() throws IOException, InterruptedException {
        assertEquals(ShellRun.printing("143\n./a\n./b\n./c\nx1\n2\n3\n"), ShellRun.in(folder, """
                echo 1 >a; echo 2 >b; echo 3 >c
                "$S" --in-place --keys x a b c --eval \\
                    '(when (looking-at "2") (while (equal (shell-command-to-string "cat a") "1\\n")) (signal-process (emacs-pid) (quote TERM)) (while t))'
                echo $?; find . ! -type d | sort; cat a b c
                """));
    }

    @Test
    void aRecordedMacroRunsFromTheShell() throws IOException, InterruptedException {
        Files.writeString(folder.resolve("record.el"), """
                (setq last-kbd-macro
                      (vconcat (kbd "C-s cat RET") " it's $HOME `a` \\\\ \\"RET\\" <f1> 3*a ;; é!" [left ?\\C-q ?\\e ?x]
                               '((xterm-paste "{\\n 1}")) [f3]))
                (setq kmacro-counter-format "%02d")
                (princ (kmacro-copy-command-line))
                """);
        assertEquals(
                ShellRun.printing("a cat it's $HOME `a` \\ \"RET\" <f1> 3*a ;; é\033x{\n 1}00!\n".repeat(2)),
                ShellRun.in(folder, """
                        echo a cat >a; cp a ./-b; stipple() { "$S" "$@"; }
                        eval "$(stipple --script record.el 2>/dev/null) a -b"; cat a ./-b
                        """));
    }
}
