package stipple.app.writing.printing;

import static stipple.core.buffer.properties.TextProperties_Calls.invisibleP;
import static stipple.core.edit.mark.RegionMark_Calls.regionBeginning;
import static stipple.core.edit.mark.RegionMark_Calls.regionEnd;
import static stipple.core.file.io.FileWriting_Calls.writeRegion;
import static stipple.core.file.system.FileQueries_Calls.fileExistsP;
import static stipple.core.lisp.value.Values.NIL;
import static stipple.core.lisp.value.Values.toDouble;
import static stipple.core.lisp.value.Values.toText;
import static stipple.core.minibuffer.NameReading_Calls.readFileName;
import static stipple.core.minibuffer.ShortQuestions_Calls.yOrNP;
import static stipple.core.mode.fontlock.FontLockBuffer_Calls.fontLockEnsure;

import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import stipple.core.buffer.Buffer;
import stipple.core.buffer.CharProperties;
import stipple.core.buffer.caret.Caret;
import stipple.core.declare.Command;
import stipple.core.declare.Defvar;
import stipple.core.declare.Feature;
import stipple.core.declare.Opt;
import stipple.core.declare.Provides;
import stipple.core.display.Faces;
import stipple.core.display.Style;
import stipple.core.lisp.runtime.Lisp;
import stipple.core.lisp.value.Cons;
import stipple.core.lisp.value.LispError;
import stipple.core.lisp.value.LispString;
import stipple.core.lisp.value.Restore;

/** Printing through PostScript, to a printer or a file. */
@Feature("ps-print")
@Provides
final class PostScriptCommands {
    /** The size of the paper: `a4', `a3', `a5', `letter' or `legal'. */
    @Defvar("letter")
    static final String PAPER = "ps-paper-type";
    /** Non-nil prints sideways. */
    @Defvar
    static final String SIDEWAYS = "ps-landscape-mode";
    /** The size of the letters in points, or (SIDEWAYS . UPRIGHT). */
    @Defvar("(7 . 8.5)")
    static final String SIZE = "ps-font-size";
    /** Non-nil puts the buffer's name and the page's number above each page. */
    @Defvar("t")
    static final String HEADINGS = "ps-print-header";
    /** Nil prints faces without their colours. */
    @Defvar("t")
    static final String COLOURS = "ps-print-color-p";
    /** The PostScript printer's name, or nil for `printer-name'. */
    @Defvar
    static final String PRINTER = "ps-printer-name";
    /** More arguments for `lpr-command' when it prints PostScript. */
    @Defvar
    static final String SWITCHES = "ps-lpr-switches";

    private static final long LONGEST = 10_000_000;
    private static final Map<String, List<Integer>> PAPERS = Map.of(
            "a3",
            List.of(842, 1191),
            "a4",
            List.of(595, 842),
            "a5",
            List.of(420, 595),
            "letter",
            List.of(612, 792),
            "legal",
            List.of(612, 1008));

    private @Nullable PostScript spooled;

    private final Lisp lisp;
    private final Caret caret;
    private final Faces faces;
    private final CharProperties properties;
    private final LinePrinter printer;

    PostScriptCommands(Lisp lisp, Caret caret, Faces faces, CharProperties properties, LinePrinter printer) {
        this.lisp = lisp;
        this.caret = caret;
        this.faces = faces;
        this.properties = properties;
        this.printer = printer;
    }

    private PostScript blank() {
        List<Integer> size = PAPERS.get(lisp.value(PAPER).toString());
        if (size == null) throw LispError.userError("Unknown paper type: " + lisp.value(PAPER));
        boolean sideways = lisp.isTrue(SIDEWAYS);
        double points =
                toDouble(lisp.value(SIZE) instanceof Cons sizes ? sideways ? sizes.car : sizes.cdr : lisp.value(SIZE));
        if (!(points >= 1 && points <= 100)) throw LispError.userError("ps-font-size must be from 1 to 100");
        return new PostScript(new PostScript.Paper(
                size.get(sideways ? 1 : 0), size.get(sideways ? 0 : 1), points, lisp.isTrue(HEADINGS)));
    }

    private PostScript lay(PostScript pages, long from, long to, boolean withFaces) {
        Buffer buffer = caret.buffer();
        buffer.checkRange(from, to);
        long end = Math.max(from, to);
        if (Math.abs(to - from) > LONGEST) throw LispError.userError("At most 10 million characters are printed");
        if (withFaces) fontLockEnsure(lisp, Math.min(from, to), end);
        pages.begin(buffer.name());
        for (long at = Math.min(from, to); at < end; ) {
            lisp.pollQuit();
            long next = CharProperties.nextChange(buffer, at, end);
            Object face = properties.get(buffer, at, lisp.intern("face"));
            long style = withFaces
                    ? faces.styleOnPaper(
                            face == NIL ? properties.get(buffer, at, lisp.intern("font-lock-face")) : face, false)
                    : Style.PLAIN;
            if (!lisp.isTrue(COLOURS))
                style = Style.of(Style.DEFAULT_COLOR, Style.DEFAULT_COLOR, Style.attributes(style));
            if (invisibleP(lisp, at) == NIL)
                pages.write(buffer.text(at, next), style, Math.max(1, Math.min(1000, lisp.intValue("tab-width"))));
            at = next;
        }
        return pages;
    }

    private void deliver(PostScript pages, @Nullable String file) {
        if (file == null)
            printer.send(
                    pages.toString(),
                    lisp.value(lisp.isTrue(PRINTER) ? PRINTER : LinePrinter.PRINTER),
                    printer.words(SWITCHES));
        else
            try (Restore coding = lisp.bind("coding-system-for-write", lisp.intern("utf-8-unix"))) {
                writeRegion(lisp, LispString.of(pages.toString()), NIL, file);
            }
    }

    private void spool(long from, long to, boolean withFaces) {
        spooled = lay(spooled == null ? blank() : spooled, from, to, withFaces);
        lisp.message("Spooled; M-x ps-despool prints");
    }

    List<Object> readFile() {
        if (!lisp.isTrue("current-prefix-arg")) return List.of(NIL);
        String file = toText(readFileName(
                lisp, "Save PostScript to file: ", NIL, NIL, NIL, caret.buffer().name() + ".ps"));
        if (fileExistsP(lisp, file) && !yOrNP(lisp, "File " + file + " exists; overwrite? "))
            throw LispError.userError("Canceled");
        return List.of(LispString.of(file));
    }

    List<Object> readRegionAndFile() {
        return List.of(regionBeginning(lisp), regionEnd(lisp), readFile().get(0));
    }

    /** Print the buffer as PostScript; or write that to FILE, for which a prefix argument asks. */
    @Command(reader = "readFile")
    void psPrintBuffer(@Opt @Nullable String file) {
        deliver(lay(blank(), caret.pointMin(), caret.pointMax(), false), file);
    }

    /** Print the text from START to END as PostScript; or write that to FILE, for which a prefix argument asks. */
    @Command(reader = "readRegionAndFile")
    void psPrintRegion(long start, long end, @Opt @Nullable String file) {
        deliver(lay(blank(), start, end, false), file);
    }

    /** Keep the buffer for `ps-despool'. */
    @Command
    void psSpoolBuffer() {
        spool(caret.pointMin(), caret.pointMax(), false);
    }

    /** Keep the text from START to END for `ps-despool'. */
    @Command("r")
    void psSpoolRegion(long start, long end) {
        spool(start, end, false);
    }

    /** Print the buffer as PostScript, with its faces; or write that to FILE, for which a prefix argument asks. */
    @Command(reader = "readFile")
    void psPrintBufferWithFaces(@Opt @Nullable String file) {
        deliver(lay(blank(), caret.pointMin(), caret.pointMax(), true), file);
    }

    /** Print the text from START to END as PostScript, with its faces; or write that to FILE, for which a prefix argument asks. */
    @Command(reader = "readRegionAndFile")
    void psPrintRegionWithFaces(long start, long end, @Opt @Nullable String file) {
        deliver(lay(blank(), start, end, true), file);
    }

    /** Keep the buffer, with its faces, for `ps-despool'. */
    @Command
    void psSpoolBufferWithFaces() {
        spool(caret.pointMin(), caret.pointMax(), true);
    }

    /** Keep the text from START to END, with its faces, for `ps-despool'. */
    @Command("r")
    void psSpoolRegionWithFaces(long start, long end) {
        spool(start, end, true);
    }

    /** Print all that was spooled as one job; or write it to FILE, for which a prefix argument asks. */
    @Command(reader = "readFile")
    void psDespool(@Opt @Nullable String file) {
        if (spooled == null) throw LispError.userError("No spooled PostScript to print");
        deliver(spooled, file);
        spooled = null;
    }
}
