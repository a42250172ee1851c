package stipple.app.launch.cli;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.junit.jupiter.api.Assumptions.assumeTrue;
import static stipple.app.launch.cli.ShellRun.printing;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import stipple.app.terminal.PtyRun;

/** The launcher on hosts unlike the one it was built on. */
class LauncherIT {
    private static final String RUNS = " --batch --eval '(princ (* 6 7))'";
    private static final String NAMES_FILES = """
            "$S" --batch é.txt --eval '(let ((inhibit-message t)) (insert "ü") (save-buffer)
                (princ (shell-command-to-string "cat é.txt; echo \\" ${LC_ALL-unset} ${LANGUAGE-unset}\\"")))'""";
    /** A copy of the installed tree with no class archive, which any user may read. */
    private static final String INSTALL =
            "cp -pr \"${S%/*}/target/stipple\" installed && rm -f installed/lib/*.jsa && chmod -R a+rX . && ";

    private static final String AS_STRANGER = "env -u HOME setpriv --reuid 54321 --regid 54321 --clear-groups ";

    @TempDir
    Path home;

    private ShellRun run(String script) throws IOException, InterruptedException {
        return ShellRun.in(home, script);
    }

    private void assumeWorks(String script) throws IOException, InterruptedException {
        assumeTrue(run(script).status() == 0, "this host cannot: " + script);
    }

    @Test
    void anyLocaleNamesFilesAndChildrenGetItBack() throws Exception {
        assertEquals(printing("ü\n unset unset\n"), run("LANG=C " + NAMES_FILES));
        assertEquals(printing("ü\n xx_XX.UTF-8 de\n"), run("rm é.txt; LANGUAGE=de LC_ALL=xx_XX.UTF-8 " + NAMES_FILES));
    }

    @Tag("real")
    @ParameterizedTest
    @ValueSource(strings = {"LANG=de_DE.UTF-8", "LANG=C", "LANG=xx_XX.UTF-8"})
    void aHostWithOnlyAnotherUtf8Locale(String setting) throws Exception {
        assumeWorks("unshare -rm true");
        Files.writeString(home.resolve("edit"), setting + " " + NAMES_FILES);
        assertEquals(printing("ü\n unset unset\n"), run("""
                mkdir locales && localedef -i C -f UTF-8 locales/de_DE.utf8 &&
                unshare -rm sh -c 'mount --bind locales /usr/lib/locale && sh edit'"""));
    }

    @Tag("real")
    @Test
    void aHostWithNoUtf8LocaleStillEditsAnyFile() throws Exception {
        assumeWorks("unshare -rm true");
        Files.writeString(home.resolve("edit"), """
                "$S" --batch --chdir ö é.txt --eval '(let ((inhibit-message t)) (insert "ü") (save-buffer))'""");
        assertEquals(printing("ü\n"), run("""
                mkdir locales ö && unshare -rm sh -c 'mount --bind locales /usr/lib/locale && sh edit' && cat ö/é.txt"""));
    }

    @Test
    void versionManagersAreRunByTheirOwnName() throws Exception {
        Files.writeString(home.resolve("manager"), """
                #!/bin/sh
                [ "${0##*/}" = java ] && exec "$JDK/bin/java" "$@"
                echo 'manager 2025.1'
                """);
        run("chmod +x manager && mkdir shims && ln -s ../manager shims/java");
        assertEquals(printing("42"), run("PATH=$PWD/shims \"$S\"" + RUNS));
        assertEquals(printing("42"), run("rm shims/java && cp manager shims/java && PATH=$PWD/shims \"$S\"" + RUNS));
    }

    @Test
    void anUnfitJavaIsPassedOver() throws Exception {
        run("mkdir -p old/bin && cp /bin/false old/bin/java && echo 'JAVA_VERSION=\"11.0.2\"' >old/release");
        assertEquals(printing("42"), run("JAVA_HOME=$PWD/old \"$S\"" + RUNS));
        assertEquals(printing("42"), run("JAVA_HOME=/absent PATH=$PWD/old/bin:$PATH \"$S\"" + RUNS));
        assertEquals(
                new ShellRun(1, "", "stipple: needs Java 17 or later, but " + home + "/old/bin/java is 11.0.2\n"),
                run("PATH=$PWD/old/bin \"$S\"" + RUNS));
    }

    @ParameterizedTest
    @ValueSource(strings = {"JAVA_TOOL_OPTIONS", "_JAVA_OPTIONS", "JDK_JAVA_OPTIONS"})
    void optionsForOtherJavaProgramsReachOnlyChildren(String variable) throws Exception {
        String options = "-XX:+UseG1GC -Xms2g -Xmx16m  -verbose:gc *";
        assertEquals(
                printing(variable + "=" + options + "\n"),
                run(variable + "='" + options + "' \"$S\" --batch"
                        + " --eval '(princ (shell-command-to-string \"env | grep -e JAVA_ -e STIPPLE_\"))'"));
    }

    @Test
    void theUsersLimitOnTheHeapHolds() throws Exception {
        assertEquals(
                255,
                run("_JAVA_OPTIONS=-Xmx40m \"$S\" --batch --eval '(make-vector 20000000 0)'")
                        .status());
    }

    @ParameterizedTest
    @ValueSource(strings = {"-v 700000", "-v 2000000", "-v 4000000", "-d 300000"})
    void aLimitOnMemoryIsFitted(String limit) throws Exception {
        assertEquals(printing("42"), run("ulimit " + limit + "; \"$S\"" + RUNS));
    }

    @Test
    void endlessRecursionUnderALimitIsALispError() throws Exception {
        assertEquals(new ShellRun(255, "", "Stack overflow: the nesting is too deep\n"), run("""
                ulimit -v 2000000; "$S" --batch --eval '(let ((max-lisp-eval-depth 100000000)) (defun f () (1+ (f))) (f))'"""));
    }

    @Test
    void tooLittleMemoryIsOneLine() throws Exception {
        assertEquals(
                new ShellRun(1, "", "stipple: needs 586 MB of memory, but ulimit -v allows 195 MB\n"),
                run("ulimit -v 200000; \"$S\"" + RUNS));
    }

    @Test
    void tooFewProcessesIsOneLine() throws Exception {
        ShellRun limited = run(INSTALL + "if [ -O / ]; then set -- " + AS_STRANGER
                + "; fi; \"$@\" prlimit --nproc=14 installed/bin/stipple" + RUNS);
        assertEquals(1, limited.status());
        assertTrue(limited.err().matches("stipple: needs 17 threads, .* is 14, and \\d+ are in use\n"), limited.err());
    }

    @Tag("real")
    @ParameterizedTest
    @ValueSource(strings = {"dash", "bash --posix", "busybox sh"})
    void anyShellRunsIt(String shell) throws Exception {
        assertEquals(printing("42"), run("ulimit -v 2000000; JAVA_HOME=/absent " + shell + " \"$S\"" + RUNS));
    }

    @Test
    void aUserWithNoHomeLeavesNoLitter() throws Exception {
        assumeWorks(AS_STRANGER + "true");
        assertEquals(printing("a.png\n"), run(INSTALL + "mkdir -m 777 work && cd work && " + AS_STRANGER + """
                ../installed/bin/stipple --batch --eval \
                '(let ((inhibit-message t)) (insert "⣿ text") (braille-export "a.png"))' && ls -A"""));
    }

    @Test
    void theFirstStartAtATerminalWritesAClassArchiveThatTheNextUses() throws Exception {
        assertEquals(printing(""), run(INSTALL + ":"));
        try (PtyRun first = PtyRun.in(home)
                .variable("XDG_CACHE_HOME", "")
                .run(List.of("sh", "-c", "installed/bin/stipple --version; read -r line"))) {
            first.await("Stipple 0");
            assertEquals(
                    printing("2\n"),
                    run("until [ -s .cache/stipple/*.for ]; do sleep 0.1; done; ls .cache/stipple | wc -l"));
        }
        assertEquals(
                printing("1\n"),
                run("STIPPLE_JAVA_OPTIONS=-Xlog:class+load installed/bin/stipple --version"
                        + " | grep -c 'cli.Main source: shared'"));
    }
}
