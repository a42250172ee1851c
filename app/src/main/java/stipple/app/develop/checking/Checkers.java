package stipple.app.develop.checking;

import static stipple.core.buffer.MajorModes_Calls.derivedModeP;
import static stipple.core.lisp.value.Values.NIL;
import static stipple.core.lisp.value.Values.T;
import static stipple.core.lisp.value.Values.car;
import static stipple.core.lisp.value.Values.cdr;
import static stipple.core.lisp.value.Values.symbolName;
import static stipple.core.lisp.value.Values.toList;
import static stipple.core.lisp.value.Values.toText;
import static stipple.core.process.Programs_Calls.executableFind;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import stipple.core.buffer.Buffers;
import stipple.core.buffer.search.Search;
import stipple.core.declare.Defun;
import stipple.core.declare.Defvar;
import stipple.core.declare.Feature;
import stipple.core.lisp.runtime.Lisp;
import stipple.core.lisp.value.Conversions;
import stipple.core.lisp.value.LispError;
import stipple.core.lisp.value.Values;
import stipple.core.text.Rope;

/** Which program checks each language. None of them runs the text, a makefile, or a module that lies beside it. */
@Feature("flymake")
final class Checkers {
    /** The program and arguments that check Python on standard input; or nil for pyflakes, or failing that Python's own parser. */
    @Defvar
    static final String PYTHON = "python-flymake-command";

    /** The types of Python's messages, as (REGEXP . TYPE). Any other is an error. */
    @Defvar("((\"unused\\\\|never used\\\\|redefinition\\\\|missing placeholders\\\\|^[CDW][0-9]+ \" . :warning))")
    static final String PYTHON_KINDS = "python-flymake-msg-alist";

    /** The program and arguments that check C or C++ on standard input, or a function that returns them; or nil for the compiler's syntax check. */
    @Defvar
    static final String C = "flymake-cc-command";

    /** The program that checks shell scripts. Without it, the shell reads them without running them. */
    @Defvar("\"shellcheck\"")
    static final String SHELLCHECK = "sh-shellcheck-program";

    /** More arguments for `sh-shellcheck-program'. */
    @Defvar
    static final String SHELLCHECK_ARGUMENTS = "sh-shellcheck-arguments";

    private static final String PYTHON_PARSER = """
            import sys
            try: compile(sys.stdin.buffer.read().decode('utf-8', 'replace').lstrip('\\ufeff'), '<stdin>', 'exec')
            except SyntaxError as e: print('<stdin>:%d:%d: error: %s' % (e.lineno or 1, max(0, e.offset or 0), e.msg))
            """;

    private final Lisp lisp;
    private final Buffers buffers;
    private final CheckerRuns runs;
    private final Search search;

    Checkers(Lisp lisp, Buffers buffers, CheckerRuns runs, Search search) {
        this.lisp = lisp;
        this.buffers = buffers;
        this.runs = runs;
        this.search = search;
    }

    /** Check this buffer's Python with `python-flymake-command', and tell the function REPORT. */
    @Defun
    void pythonFlymake(Object report, Object... unusedChanges) {
        String pyflakes = installed("pyflakes", "pyflakes3");
        List<String> command = lisp.isTrue(PYTHON)
                ? words(lisp.value(PYTHON))
                : pyflakes != null ? List.of(pyflakes) : List.of("python3", "-I", "-W", "ignore", "-c", PYTHON_PARSER);
        runs.start(
                command,
                report,
                pyflakes != null,
                text -> toList(lisp.value(PYTHON_KINDS)).stream()
                        .filter(rule -> search.matches(toText(car(rule)), text, false))
                        .map(rule -> symbolName(cdr(rule)))
                        .findFirst()
                        .orElse(":error"));
    }

    /** Check this buffer's C or C++ with `flymake-cc-command', and tell the function REPORT. */
    @Defun
    void flymakeCc(Object report, Object... unusedChanges) {
        Object own = lisp.value(C);
        String compiler = Objects.requireNonNullElse(installed("cc", "gcc", "clang"), "cc");
        String language = derivedModeP(lisp, lisp.intern("c++-mode")) == NIL ? "c" : "c++";
        runs.start(
                own == NIL
                        ? List.of(compiler, "-fsyntax-only", "-Wall", "-x", language, "-")
                        : words(lisp.isFunction(own) ? lisp.funcall(own) : own),
                report,
                true,
                text -> ":error");
    }

    /** Check this buffer's shell script with `sh-shellcheck-program', or else with sh -n or bash -n, and tell the function REPORT. */
    @Defun
    void shShellcheckFlymake(Object report, Object... unusedChanges) {
        Rope text = buffers.current().rope();
        String first = text.slice(0, Math.min(text.lineEnd(0), 200)).toString();
        if (first.matches("#!.*\\b(zsh|t?csh|fish)\\b.*")) throw LispError.error("There is no checker for this shell");
        String shell = first.matches("#!.*\\b(da)?sh\\b.*") || installed("bash") == null ? "sh" : "bash";
        List<String> command = new ArrayList<>(List.of(lisp.textValue(SHELLCHECK), "--format=gcc"));
        if (!first.startsWith("#!")) command.add("--shell=" + shell);
        command.addAll(words(lisp.value(SHELLCHECK_ARGUMENTS)));
        command.add("-");
        runs.start(
                installed(command.get(0)) != null ? command : List.of(shell, "-n"), report, false, message -> ":error");
    }

    private @Nullable String installed(String... programs) {
        return Arrays.stream(programs)
                .filter(program -> executableFind(lisp, program, T) != null)
                .findFirst()
                .orElse(null);
    }

    private static List<String> words(Object list) {
        return Conversions.each(list, Values::toText);
    }
}
