package stipple.app.launch.cli;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static stipple.app.launch.cli.ShellRun.printing;

import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Arguments that only a real process can be given: undecodable bytes, pipes, and a Java that lacks modules. */
class ArgumentsIT {
    private static final String ODD = "odd=$(printf 'caf\\351'); mkdir \"$odd\"; ";
    private static final String EXPORT =
            "\"$S\" --batch --eval \"(let ((inhibit-message t)) (insert \\\"⣿⣿\\\") (braille-export \\\"$picture\\\"))\"";

    @TempDir
    Path home;

    @Test
    void undecodableBytesNameFiles() throws Exception {
        assertEquals(
                printing("loaded▁█\n⣿"), ShellRun.in(home, ODD + """
                echo '(princ "loaded")' >"$odd/$odd.el"; printf '1\\n5\\n' >"$odd/$odd.csv"
                "$S" --batch --chdir "$odd" -l "$odd.el"
                "$S" --plot spark "$odd/$odd.csv"
                picture=$odd/$odd.png;\s""" + EXPORT + " && [ -s \"$picture\" ] && printf ⣿"));
    }

    @Test
    void undecodableBytesReachANewDaemon() throws Exception {
        assertEquals(printing("7\n"), ShellRun.in(home, ODD + """
                echo '(setq seen 7)' >"$odd/$odd.el"
                "$S" -Q --chdir "$odd" --daemon --eval "(erase-buffer)" --insert "$odd.el" -f eval-buffer && "$S" --attach --eval seen
                "$S" --attach --eval '(kill-emacs)'"""));
    }

    @Test
    void aComplaintSpellsTheNameExactly() throws Exception {
        assertEquals(
                printing(""),
                ShellRun.in(home, ODD + "[ \"$(\"$S\" --image \"$odd\" 2>&1)\" = \"stipple: $odd: Is a directory\" ]"));
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "cat a.png | \"$S\" --image -",
                "cat a.png | \"$S\" --image /dev/stdin",
                "mkfifo pipe; cat a.png >pipe & \"$S\" --image pipe"
            })
    void aPictureComesThroughAPipe(String command) throws Exception {
        ShellRun fromFile = ShellRun.in(home, "picture=a.png; " + EXPORT + "; \"$S\" --image a.png --size 8x4");
        assertEquals(printing(fromFile.out()), ShellRun.in(home, command + " --size 8x4"));
    }

    @Test
    void aJavaWithoutTheDesktopModuleSaysSo() throws Exception {
        String bare = "export STIPPLE_JAVA_OPTIONS=--limit-modules=java.base,jdk.unsupported; ";
        String lacks = " needs the module java.desktop, which this Java lacks\n";
        assertEquals(
                new ShellRun(1, "", "stipple: Reading a picture" + lacks),
                ShellRun.in(home, bare + "\"$S\" --image -"));
        assertEquals(
                new ShellRun(255, "", "Cannot export: Exporting PNG" + lacks),
                ShellRun.in(home, bare + "picture=a.png; " + EXPORT));
        assertEquals(printing(""), ShellRun.in(home, bare + "picture=a.svg; " + EXPORT));
    }
}
