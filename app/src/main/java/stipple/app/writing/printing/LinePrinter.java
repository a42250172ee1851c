package stipple.app.writing.printing;

import static stipple.core.lisp.value.Values.NIL;
import static stipple.core.process.SynchronousProcesses_Calls.callProcessRegion;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import stipple.core.buffer.Buffer;
import stipple.core.buffer.Buffers;
import stipple.core.buffer.caret.Caret;
import stipple.core.declare.Command;
import stipple.core.declare.Defvar;
import stipple.core.declare.Feature;
import stipple.core.declare.Provides;
import stipple.core.lisp.runtime.Lisp;
import stipple.core.lisp.value.Conversions;
import stipple.core.lisp.value.LispError;
import stipple.core.lisp.value.LispString;
import stipple.core.lisp.value.Restore;
import stipple.core.lisp.value.Values;

/** Sending text to the system's printer. */
@Feature("lpr")
@Provides
final class LinePrinter {
    /** The program that prints. */
    @Defvar("\"lpr\"")
    static final String PROGRAM = "lpr-command";
    /** More arguments for `lpr-command'. */
    @Defvar
    static final String SWITCHES = "lpr-switches";
    /** The printer's name, or nil for the usual one. */
    @Defvar
    static final String PRINTER = "printer-name";
    /** What stands before the printer's name among the arguments. */
    @Defvar("\"-P\"")
    static final String PRINTER_SWITCH = "lpr-printer-switch";
    /** Non-nil gives the job the buffer's name, with -J. */
    @Defvar("t")
    static final String NAMES_JOB = "lpr-add-switches";
    /** Arguments that make `lpr-command' print page headings itself; nil leaves them to `lpr-page-header-program'. */
    @Defvar
    static final String HEADING_SWITCHES = "lpr-headers-switches";
    /** The program that divides text into pages with headings. */
    @Defvar("\"pr\"")
    static final String PAGER = "lpr-page-header-program";
    /** The arguments of `lpr-page-header-program'; %s is the buffer's name. */
    @Defvar("(\"-h\" \"%s\" \"-F\")")
    static final String PAGER_SWITCHES = "lpr-page-header-switches";

    private final Lisp lisp;
    private final Buffers buffers;
    private final Caret caret;

    LinePrinter(Lisp lisp, Buffers buffers, Caret caret) {
        this.lisp = lisp;
        this.buffers = buffers;
        this.caret = caret;
    }

    /** Print the buffer as it is. */
    @Command
    void lprBuffer() {
        LinePrinter_Calls.lprRegion(lisp, caret.pointMin(), caret.pointMax());
    }

    /** Print the text from START to END as it is. */
    @Command("r")
    void lprRegion(long start, long end) {
        send(textOf(start, end), lisp.value(PRINTER), words(SWITCHES));
    }

    /** Print the buffer in pages with headings. */
    @Command
    void printBuffer() {
        LinePrinter_Calls.printRegion(lisp, caret.pointMin(), caret.pointMax());
    }

    /** Print the text from START to END in pages with headings. */
    @Command("r")
    void printRegion(long start, long end) {
        List<String> switches = words(HEADING_SWITCHES);
        String text = textOf(start, end);
        if (switches.isEmpty())
            text = run(
                    lisp.textValue(PAGER),
                    words(PAGER_SWITCHES).stream()
                            .map(word -> word.replace("%s", caret.buffer().name()))
                            .toList(),
                    text);
        switches.addAll(words(SWITCHES));
        send(text, lisp.value(PRINTER), switches);
    }

    /** A printer knows only tabs of eight. */
    private String textOf(long start, long end) {
        String text = caret.buffer().text(start, end);
        int tab = lisp.intValue("tab-width");
        return tab == 8
                ? text
                : Stream.of(text.split("\n", -1))
                        .map(line -> PostScript.untabified(line, tab))
                        .collect(Collectors.joining("\n"));
    }

    List<String> words(String variable) {
        Object value = lisp.value(variable);
        return new ArrayList<>(
                value instanceof LispString one ? List.of(one.toString()) : Conversions.each(value, Values::toText));
    }

    void send(String text, Object printer, List<String> switches) {
        List<String> arguments = new ArrayList<>(switches);
        if (lisp.isTrue(NAMES_JOB))
            arguments.addAll(0, List.of("-J", caret.buffer().name()));
        if (printer instanceof LispString name) arguments.add(lisp.textValue(PRINTER_SWITCH) + name);
        String said = run(lisp.textValue(PROGRAM), arguments, text).strip();
        lisp.message("Spooling...done" + (said.isEmpty() ? "" : ": " + said));
    }

    /** The printer is this machine's, wherever the buffer's file is. */
    private String run(String program, List<String> arguments, String input) {
        Buffer output = buffers.generate(" *printing*");
        try (Restore local = lisp.bind(Buffers.DEFAULT_DIRECTORY, "/")) {
            Object status = callProcessRegion(
                    lisp, LispString.of(input), NIL, program, false, output, false, arguments.toArray());
            if (!status.equals(0L))
                throw LispError.userError(
                        program + " failed: " + output.rope().toString().strip());
            return output.rope().toString();
        } finally {
            buffers.discard(output);
        }
    }
}
