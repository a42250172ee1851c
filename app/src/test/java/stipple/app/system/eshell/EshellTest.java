package stipple.app.system.eshell;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Path;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestFactory;
import org.junit.jupiter.api.io.TempDir;
import stipple.core.testkit.ProcessFixture;
import stipple.core.testkit.RecordedChecks;

class EshellTest extends ProcessFixture {
    @BeforeEach
    void makeFiles() throws IOException {
        write("a.txt", "one\ntwo 2\n");
        write("b.txt", "b\n");
        write("d/e.el", "x");
        run(
                "(setq eshell-directory-name (expand-file-name \".own/\") eshell-banner-message \"\" eshell-prompt-function (lambda () \"% \"))");
    }

    /** Each row is a command line, an arrow, and its printed result. */
    private void results(String table) {
        for (String row : table.lines().toList()) {
            String[] sides = row.split(" => ");
            editor.lisp.set("line", sides[0]);
            assertEquals(sides[1], eval("(eshell-command-result line)").replace("\n", "~"), row);
        }
    }

    private void enter(String line) {
        editor.buffer().insert(line);
        editor.keys("RET");
    }

    private void endsWith(String ending) {
        assertTrue(editor.marked().endsWith(ending), editor.marked());
    }

    @TestFactory
    Stream<DynamicTest> agreesWithEmacs(@TempDir Path place) throws IOException {
        return RecordedChecks.lisp(place, "eshell");
    }

    @Test
    void wordsAreExpanded() {
        results("""
                echo 1 2.5 "3" 'a''b' c\\ d # no => (1 2.5 "3" "a'b" "c d")
                setq v (list 1 2 3); echo $#v $v[0 2] $v[-1] $v[1..] $@v => (3 (1 3) 3 (2 3) 1 2 3)
                setq v a:b; echo $v[: 1] "<$v>" $'v'x => ("b" "<a:b>" "a:bx")
                echo ${cat a.txt} x${echo a b}y $(+ 1 2)$(+ 1 2) => (("one" "two 2") ("xa" "by") 33)
                echo a b; echo $_ $? => ("b" 0)
                cat $<echo hi> => "hi"
                echo **/*.el [^a].txt (a|z).txt *.txt~a* *.zz => (("d/e.el") ("b.txt") ("a.txt") ("b.txt") "*.zz")
                echo *(/) *(.L+5) *(^/^mh-1Ur:r:U) *(@) => (("d/") ("a.txt") ("A" "B") nil)
                echo *.txt(:gs/t/X/:O:j'-') d/e.el(:h) d/e.el(:t:e) "a b"(:S:x/a/) => ("b.XxX-a.XxX" "d/" "el" ("b"))
                echo *(:Z) => "Unknown modifier character ‘Z’~"
                for x in 01 (list 2 3) { echo $x } => "0123"
                setq i 0; while (< i 3) {setq i (1+ i)}; echo $i => 3
                if (= 1 2) {echo y} else if {ls nosuch} {echo z} {echo n} => "nosuch: No such file or directory~n"
                (= 1 2) && echo a || echo b => "b"
                nosuch => "nosuch: command not found~"
                car 1 => "Wrong type argument: listp, 1"
                {cd d; export Q=1}; echo $Q ${ls} => (nil ("a.txt" "b.txt" "d"))
                """);
    }

    @Test
    void builtInCommandsAndRedirections() {
        results("""
                ls -RF => ".:~a.txt  b.txt  d/~~d:~e.el~"
                pushd d; pushd; popd; cd -; cd =d/$; ls => "e.el~"
                cp -r d f; mv f/e.el f/g; ln -s g f/h; cat f/h => "x"
                rm f => "rm: f: is a directory~"
                rm -r f/.. => "rm: refusing to remove f/..~"
                mkdir '~'; rm -r '~' f; ls -r => "d  b.txt  a.txt~"
                cp a.txt . => "cp: ‘a.txt’ and ‘.’ are the same file~"
                echo a > o; echo b >> o; echo c >>> o; cat o o > o; cat o => "cabcab"
                echo a > #<z> > #'v; echo b >> #<buffer z>; concat $v (with-current-buffer "z" (buffer-string)) => "aab"
                echo a > /dev/kill; ls nosuch 2> /dev/null || car $kill-ring => "a"
                alias two 'list $2 $1'; two a b => ("b" "a")
                alias say echo hi; say you => ("hi" "you")
                alias two; cat .own/alias => "alias say echo hi~"
                echo 'cd $1; ls' > s; source s d => "e.el~"
                which say cd car => "say is an alias, defined as \\"echo hi\\"~eshell/cd is a Lisp function~car is a Lisp function~"
                """);
    }

    @Test
    void programsAreJoinedByPipes() {
        results("""
                cat a.txt | sort -r | tr a-z A-Z => "TWO 2~ONE~"
                yes | head -1 => "y~"
                sort -r a.txt > a.txt; cat a.txt => "two 2~one~"
                sh -c 'echo e >&2; echo o' 2> err > out; cat err out => "e~o~"
                sh -c 'echo e >&2; echo o' > #<z> => "e~"
                A='$b; c' sh -c 'echo "$A"' => "$b; c~"
                sh -c 'exit 3'; echo $? => 3
                *echo late > l & wait; tr a-z A-Z < l => "LATE~"
                """);
    }

    @Test
    void aProgramReadsWhatIsTypedAndAnInterruptEndsTheLine() {
        run("(eshell)");
        enter("sh -c 'read x; echo got $x; exec sleep 600'; echo after");
        enter("this");
        awaitText("got this\n");
        editor.keys("C-c C-c");
        awaitText("got this\n% ");
        enter("while (identity t) {}");
        editor.keys("C-c C-c");
        enter("echo $?");
        endsWith("130\n% |");
    }

    @Test
    void historyIsRecalledAndKeptInEmacsFormat() throws IOException {
        write(".own/history", "echo old\n(list 1\1772)\n");
        write(".own/profile", "export FROM=profile\n");
        run("(eshell)");
        editor.keys("M-p RET");
        endsWith("% (list 1\n2)\n(1 2)\n% |");
        editor.keys("e <up>");
        endsWith("% echo old|");
        editor.keys("C-c C-u");
        enter("echo '");
        enter("'$FROM");
        endsWith("\nprofile\n% |");
        enter("exit");
        check("(get-buffer \"*eshell*\")", "nil");
        results("cat .own/history => \"echo old~(list 1\1772)~(list 1\1772)~echo '\177'$FROM~exit~\"");
    }

    @Test
    void completionAndMotion() {
        run("(eshell)");
        editor.keys("p r i n t n TAB a . TAB RET c d SPC TAB");
        endsWith("% printnl a.txt \na.txt\n% cd d/|");
        editor.keys("C-c C-b C-c C-b C-c C-f");
        endsWith("% cd| d/");
        editor.keys("C-c C-o C-c C-p");
        endsWith("% |printnl a.txt \n*** output flushed ***\n% cd d/");
    }

    @Test
    void someProgramsGetBuffersOfTheirOwn() {
        run("(setq eshell-grep-function (lambda (line) (setq asked line))) (eshell)");
        enter("grep 'two 2' *.txt");
        editor.lisp.set("wanted", "grep -nH two\\ 2 a.txt b.txt");
        check("(equal asked wanted)", "t");
    }

    @Test
    void oneCommandInsertsItsOutput() {
        check(
                "(with-temp-buffer (eshell-command \"echo a; + 1 2\" t) (string-lines (buffer-string) t))",
                "(\"a\" \"3\")");
    }
}
