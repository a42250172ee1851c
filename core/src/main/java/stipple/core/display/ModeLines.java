package stipple.core.display;

import static stipple.core.buffer.properties.TextProperties_Calls.propertize;
import static stipple.core.lisp.value.Values.NIL;
import static stipple.core.lisp.value.Values.T;
import static stipple.core.lisp.value.Values.list;

import java.util.Map;
import java.util.WeakHashMap;
import stipple.core.buffer.Buffer;
import stipple.core.buffer.Buffers;
import stipple.core.declare.Defun;
import stipple.core.declare.Defvar;
import stipple.core.declare.Opt;
import stipple.core.lisp.runtime.Lazy;
import stipple.core.lisp.runtime.Lisp;
import stipple.core.lisp.value.LispString;
import stipple.core.lisp.value.Symbol;
import stipple.core.window.Window;
import stipple.core.window.Windows;

/** Mode lines, header lines and tab lines. */
final class ModeLines {
    /**
     * What the mode line shows; nil means no mode line. A string is shown with its %-constructs replaced, a symbol stands
     * for its value, and a list for its elements in turn. A list may also be (:eval FORM), (:propertize ELEMENT
     * PROPERTIES...), (SYMBOL THEN ELSE), or (WIDTH ELEMENTS...) to pad to a width or, if that is negative, to cut.
     */
    @Defvar(local = true, value = """
            ("%e" mode-line-front-space mode-line-mule-info mode-line-client mode-line-modified mode-line-remote
             mode-line-frame-identification mode-line-buffer-identification "   " mode-line-position (vc-mode vc-mode) "  "
             mode-line-modes mode-line-misc-info mode-line-end-spaces)""")
    static final String FORMAT = "mode-line-format";

    /** What the first row of a window shows, as in mode-line-format; nil means no header line. */
    @Defvar(local = true)
    static final String HEADER_FORMAT = "header-line-format";

    /** What a window shows above its header line, as in mode-line-format; nil means no tab line. */
    @Defvar(local = true)
    static final String TAB_FORMAT = "tab-line-format";

    /** The start of the mode line. */
    @Defvar("\"-\"")
    static final String FRONT_SPACE = "mode-line-front-space";

    /** The part of the mode line that shows the input method, the coding and the line ends. */
    @Defvar(value = "(\"\" current-input-method-title \"%Z\")", local = true)
    static final String MULE_INFO = "mode-line-mule-info";

    /** The part of the mode line that marks a client's frame. */
    @Defvar("\"\"")
    static final String CLIENT = "mode-line-client";

    /** The part of the mode line that shows whether the buffer is read-only or modified. */
    @Defvar(local = true, value = """
            ((:propertize "%1*" local-map (keymap (mode-line keymap (mouse-1 . mode-line-toggle-read-only)))) "%1+")""")
    static final String MODIFIED = "mode-line-modified";

    /** The part of the mode line that shows whether the directory is remote. */
    @Defvar(value = "(\"%1@\")", local = true)
    static final String REMOTE = "mode-line-remote";

    /** The part of the mode line that names the frame. */
    @Defvar("(\"-%F  \")")
    static final String FRAME_IDENTIFICATION = "mode-line-frame-identification";

    /** The part of the mode line that names the buffer. */
    @Defvar(local = true, value = """
            ((:propertize "%12b" face mode-line-buffer-id local-map
              (keymap (mode-line keymap (mouse-1 . mode-line-previous-buffer) (mouse-3 . mode-line-next-buffer)))))""")
    static final String BUFFER_IDENTIFICATION = "mode-line-buffer-identification";

    /** The part of the mode line that shows where the window and point are in the buffer. */
    @Defvar("""
            ((-3 "%p") (size-indication-mode (8 " of %I"))
             (line-number-mode (column-number-mode (10 " (%l,%c)") (6 " L%l")) (column-number-mode (5 " C%c"))))""")
    static final String POSITION = "mode-line-position";

    /** The part of the mode line that shows the major and minor modes. */
    @Defvar("""
            ("%[(" mode-name mode-line-process minor-mode-alist (defining-kbd-macro " Def")
             (:propertize "%n" local-map (keymap (mode-line keymap (mouse-2 . mode-line-widen)))) ")%] ")""")
    static final String MODES = "mode-line-modes";

    /** What the mode line shows after the major mode's name, such as the state of a process. */
    @Defvar(local = true)
    static final String PROCESS = "mode-line-process";

    /** The part of the mode line after the modes. */
    @Defvar("((global-mode-string (\"\" global-mode-string \" \")))")
    static final String MISC_INFO = "mode-line-misc-info";

    /** What every mode line shows after the modes. */
    @Defvar
    static final String GLOBAL_MODE_STRING = "global-mode-string";

    /** The end of the mode line. */
    @Defvar("(\"-%-\")")
    static final String END_SPACES = "mode-line-end-spaces";

    private record Drawn(ModeLineText text, RowFormat format, long style, long faceGeneration, Row row) {}

    private final Lisp lisp;
    private final Buffers buffers;
    private final Windows windows;
    private final Faces faces;
    private final StringLayout strings;
    private final Layouts layouts;
    private final ModeLineFacts facts;
    private final Lazy<RedisplayCalls> calls;
    private final Map<Window, Drawn> lastModeLines = new WeakHashMap<>();

    ModeLines(
            Lisp lisp,
            Buffers buffers,
            Windows windows,
            Faces faces,
            StringLayout strings,
            Layouts layouts,
            ModeLineFacts facts,
            Lazy<RedisplayCalls> calls) {
        this.lisp = lisp;
        this.buffers = buffers;
        this.windows = windows;
        this.faces = faces;
        this.strings = strings;
        this.layouts = layouts;
        this.facts = facts;
        this.calls = calls;
    }

    static RowFormat format(Window window) {
        return RowFormat.plain(Math.max(1, window.width() - (window.hasDivider() ? 1 : 0)), RowFormat.Overflow.CLIP);
    }

    /** The window's "mode-line", "header-line" or "tab-line", given the position after the last that it shows. */
    Row row(Window window, String line, long end) {
        boolean header = !line.equals("mode-line");
        Buffer buffer = window.buffer();
        ModeLineText text = text(
                window.lineFormat(!header ? FORMAT : line.equals("tab-line") ? TAB_FORMAT : HEADER_FORMAT),
                window,
                buffer,
                end);
        String face = header || window == windows.selectedOrdinary() ? line : "mode-line-inactive";
        long style = faces.named(face, buffer.value(Faces.REMAPPING)).over(faces.defaultStyle(NIL));
        RowFormat format = format(window)
                .withRemapping(buffer.value(Faces.REMAPPING))
                .withTable(lisp.value(DisplayTable.STANDARD), faces);
        Drawn last = header ? null : lastModeLines.get(window);
        if (last != null
                && last.format.isSame(format)
                && last.style == style
                && last.faceGeneration == faces.generation()
                && last.text.isSame(text)) return last.row;
        Row row = strings.rows(text.toLispString(), format, style).get(0);
        if (!header) lastModeLines.put(window, new Drawn(text, format, style, faces.generation(), row));
        return row;
    }

    /**
     * Return the text that FORMAT, as in mode-line-format, gives for WINDOW and BUFFER. FACE is a face for the text that
     * has none; a number means no properties at all.
     */
    @Defun
    LispString formatModeLine(Object format, @Opt Object face, Object window, Object buffer) {
        Window shown = windows.live(window);
        long end = layouts.of(shown).bottomRow().end();
        Object faced = face instanceof Symbol && face != NIL
                ? list(lisp.intern(":propertize"), format, strings.face, face == T ? lisp.intern("mode-line") : face)
                : format;
        LispString text = text(faced, shown, buffers.resolve(buffer), end).toLispString();
        return face instanceof Long ? text.substringWithoutProperties(0, text.length()) : text;
    }

    /** Return ALL. Every redisplay works out the mode lines anew, so none needs forcing. */
    @Defun
    static Object forceModeLineUpdate(@Opt Object all) {
        return all;
    }

    /** Return a mode-line-buffer-identification that shows FORMAT in the face of a buffer's name. */
    @Defun
    Object propertizedBufferIdentification(LispString format) {
        return list(propertize(lisp, format, strings.face, lisp.intern("mode-line-buffer-id")));
    }

    private ModeLineText text(Object format, Window window, Buffer buffer, long end) {
        Buffer current = buffers.current();
        buffers.setCurrent(buffer);
        try {
            return new ModeLineFormatter(lisp, windows, calls, window, new ModeLineFields(facts, window, buffer, end))
                    .format(format);
        } finally {
            if (current.isLive()) buffers.setCurrent(current);
        }
    }
}
