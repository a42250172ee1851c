package stipple.core.file.coding;

import static stipple.core.lisp.value.Values.NIL;
import static stipple.core.lisp.value.Values.bool;
import static stipple.core.lisp.value.Values.symbolName;
import static stipple.core.lisp.value.Values.toInt;
import static stipple.core.lisp.value.Values.toSymbol;
import static stipple.core.lisp.value.Values.toText;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import stipple.core.buffer.Prompts;
import stipple.core.declare.Command;
import stipple.core.declare.Deferror;
import stipple.core.declare.Defun;
import stipple.core.declare.Defvar;
import stipple.core.declare.Feature;
import stipple.core.declare.Opt;
import stipple.core.declare.Primitive;
import stipple.core.lisp.runtime.Lisp;
import stipple.core.lisp.value.LispError;
import stipple.core.lisp.value.LispString;
import stipple.core.lisp.value.LispVector;
import stipple.core.lisp.value.Symbol;
import stipple.core.text.coding.Coding;
import stipple.core.text.coding.Codings;
import stipple.core.text.coding.LineEnd;

/** Coding systems as Lisp sees them. */
@Feature("mule")
public final class CodingSystems {
    /** The coding system that the buffer is saved in. */
    @Defvar(value = "utf-8-unix", local = true, permanent = true)
    public static final String BUFFER_CODING = "buffer-file-coding-system";

    /** Non-nil if the user or the file named `buffer-file-coding-system', and nil if it was detected. */
    @Defvar(local = true, permanent = true)
    public static final String EXPLICIT = "buffer-file-coding-system-explicit";

    /** If non-nil, the coding system for all reading of files and processes. Bind it with `let'. */
    @Defvar
    public static final String FOR_READ = "coding-system-for-read";

    /** If non-nil, the coding system for all writing to files and processes. Bind it with `let'. */
    @Defvar
    public static final String FOR_WRITE = "coding-system-for-write";

    /** The coding system of the last encoding or decoding. */
    @Defvar
    public static final String LAST_USED = "last-coding-system-used";

    /** The coding system of the system's messages, for Lisp to read. Setting it has no effect. */
    @Defvar("utf-8-unix")
    static final String LOCALE = "locale-coding-system";

    @Deferror("Invalid coding system")
    static final String ERROR = "coding-system-error";

    private final Lisp lisp;
    private final Prompts prompts;

    CodingSystems(Lisp lisp, Prompts prompts) {
        this.lisp = lisp;
        this.prompts = prompts;
    }

    /** The coding system that a Lisp value names. Nil means no conversion. */
    public static Coding of(Object name) {
        Coding coding =
                name == NIL ? Coding.BINARY : Codings.find(toSymbol(name).name());
        if (coding == null) throw LispError.signal(ERROR, name);
        return coding;
    }

    public Symbol symbol(Coding coding) {
        return lisp.intern(coding.name());
    }

    /** The coding system that a variable names, or the fallback if it is nil. */
    public Coding valueOr(String variable, Coding fallback) {
        return lisp.isTrue(variable) ? of(lisp.value(variable)) : fallback;
    }

    public Coding noteUsed(Coding coding) {
        lisp.set(LAST_USED, symbol(coding));
        return coding;
    }

    /** Return the mode line's letter for the coding system of the current buffer, and then its sign for line ends. */
    @Defun("internal--coding-mnemonics")
    String mnemonics() {
        Coding coding = Codings.find(symbolName(lisp.value(BUFFER_CODING)));
        return coding == null ? "-:" : coding.mnemonic() + lineEndMnemonic(coding);
    }

    /** Return t if OBJECT is nil or names a coding system. */
    @Defun
    static boolean codingSystemP(Object object) {
        return object == NIL || (object instanceof Symbol name && Codings.find(name.name()) != null);
    }

    /** Return CODING, or signal an error if it is not a coding system. */
    @Defun
    static Object checkCodingSystem(Symbol coding) {
        of(coding);
        return coding;
    }

    /** Return the main name of CODING, without its line end. */
    @Defun
    @Primitive
    Symbol codingSystemBase(Object coding) {
        return lisp.intern(of(coding).base());
    }

    /** Return the mode line's letter for CODING. */
    @Defun
    static long codingSystemMnemonic(Object coding) {
        return of(coding).mnemonic();
    }

    /** Return the mode line's sign for the line ends of CODING. */
    @Defun
    static String codingSystemEolTypeMnemonic(Object coding) {
        return lineEndMnemonic(of(coding));
    }

    /** Return the kind of CODING: `undecided', `utf-8', `utf-16', `raw-text' or `charset'. */
    @Defun
    Symbol codingSystemType(Object coding) {
        return lisp.intern(
                switch (of(coding).family()) {
                    case UNDECIDED -> "undecided";
                    case UTF_8 -> "utf-8";
                    case UTF_16_LE, UTF_16_BE -> "utf-16";
                    case RAW -> "raw-text";
                    case CHARSET -> "charset";
                });
    }

    /** Return 0, 1 or 2 if CODING ends lines with LF, CRLF or CR. If it detects them, return its three variants. */
    @Defun
    Object codingSystemEolType(Object coding) {
        if (!codingSystemP(coding)) return NIL;
        Coding known = of(coding);
        if (known.lineEnd() != LineEnd.UNDECIDED) return (long) known.lineEnd().ordinal();
        return new LispVector(new Object[] {
            symbol(known.with(LineEnd.UNIX)), symbol(known.with(LineEnd.DOS)), symbol(known.with(LineEnd.MAC))
        });
    }

    /** Return CODING with the line end EOL: `unix', `dos', `mac', its number, or nil to detect it. */
    @Defun
    Symbol codingSystemChangeEolConversion(Object coding, Object eol) {
        if (eol instanceof Long number && (number < 0 || number > 2)) throw LispError.argsOutOfRange(eol);
        LineEnd lineEnd =
                eol == NIL ? LineEnd.UNDECIDED : eol instanceof Long ? LineEnd.values()[toInt(eol)] : of(eol).lineEnd();
        return symbol(of(coding).with(lineEnd));
    }

    /** Return the coding system with the line ends of CODING and the characters of TEXT-CODING. */
    @Defun
    Symbol codingSystemChangeTextConversion(Object coding, Object textCoding) {
        return symbol((textCoding == NIL ? Coding.UNDECIDED : of(textCoding))
                .with(of(coding).lineEnd()));
    }

    /** Return t if FIRST and SECOND are the same coding system. */
    @Defun
    static boolean codingSystemEqual(Object first, Object second) {
        return of(first).equals(of(second));
    }

    /** Return the names of all coding systems, without line ends. BASE-ONLY leaves out their aliases. */
    @Defun
    List<Object> codingSystemList(@Opt boolean baseOnly) {
        List<Object> all = new ArrayList<>();
        for (String name : Codings.names())
            if (!baseOnly || Codings.named(name).base().equals(name)) all.add(lisp.intern(name));
        return all;
    }

    /** Ask with PROMPT for a coding system. Empty input gives DEFAULT-CODING. */
    @Defun({"read-coding-system", "read-non-nil-coding-system"})
    @Primitive
    public Object readCodingSystem(String prompt, @Opt Object defaultCoding) {
        List<String> choices = new ArrayList<>(List.of("unix", "dos", "mac"));
        for (String name : Codings.names())
            for (LineEnd lineEnd : LineEnd.values()) choices.add(name + lineEnd.suffix());
        Object fallback = defaultCoding == NIL ? NIL : LispString.of(defaultCoding.toString());
        String answer = toText(prompts.completingRead(prompt, choices, NIL, NIL, NIL, NIL, fallback));
        return answer.isEmpty() ? NIL : checkCodingSystem(lisp.intern(answer.toLowerCase(Locale.ROOT)));
    }

    /** Return the PROPERTY of CODING: :name, :mnemonic, :coding-type, :bom or :mime-charset. */
    @Defun
    Object codingSystemGet(Object coding, Symbol property) {
        Coding known = of(coding);
        return switch (property.name().replace(":", "")) {
            case "name" -> codingSystemBase(coding);
            case "mnemonic" -> codingSystemMnemonic(coding);
            case "coding-type" -> CodingSystems_Calls.codingSystemType(lisp, coding);
            case "bom" -> bool(known.signature());
            case "mime-charset" ->
                switch (known.family()) {
                    case UNDECIDED, RAW -> NIL;
                    case CHARSET -> lisp.intern(known.charset().toLowerCase(Locale.ROOT));
                    case UTF_8 -> CodingSystems_Calls.codingSystemType(lisp, coding);
                    case UTF_16_LE, UTF_16_BE ->
                        known.signature()
                                ? CodingSystems_Calls.codingSystemType(lisp, coding)
                                : codingSystemBase(coding);
                };
            default -> NIL;
        };
    }

    /** Check that CODING is UTF-8, which the terminal always uses. */
    @Defun({"set-terminal-coding-system", "set-keyboard-coding-system", "set-selection-coding-system"})
    static void setTerminalCodingSystem(Object coding, @Opt Object unusedTerminal) {
        if (coding != NIL && of(coding).family() != Coding.Family.UTF_8)
            throw LispError.userError("The terminal can only use UTF-8, not " + coding);
    }

    /** Show the coding system that the buffer is saved in. */
    @Feature("mule-diag")
    @Command(
            name = {"describe-current-coding-system", "describe-coding-system"},
            keys = "C-h C")
    void describeCurrentCodingSystem() {
        Coding coding = valueOr(BUFFER_CODING, Coding.UNDECIDED);
        String lineEnd = coding.lineEnd() == LineEnd.DOS ? "CRLF" : coding.lineEnd() == LineEnd.MAC ? "CR" : "LF";
        lisp.message("Coding system for saving this buffer: " + coding.mnemonic() + " -- " + coding.name()
                + " (lines end in " + lineEnd + ")");
    }

    private static String lineEndMnemonic(Coding coding) {
        return coding.lineEnd() == LineEnd.DOS ? "(DOS)" : coding.lineEnd() == LineEnd.MAC ? "(Mac)" : ":";
    }
}
