package stipple.core.buffer.syntax;

import static stipple.core.lisp.value.Values.NIL;
import static stipple.core.lisp.value.Values.car;
import static stipple.core.lisp.value.Values.cdr;
import static stipple.core.lisp.value.Values.cons;
import static stipple.core.lisp.value.Values.list;
import static stipple.core.lisp.value.Values.toChar;
import static stipple.core.lisp.value.Values.toLong;

import java.util.Map;
import java.util.WeakHashMap;
import org.jspecify.annotations.Nullable;
import stipple.core.buffer.Buffer;
import stipple.core.buffer.Buffers;
import stipple.core.buffer.CharProperties;
import stipple.core.declare.Command;
import stipple.core.declare.Defmacro;
import stipple.core.declare.Defun;
import stipple.core.declare.Defvar;
import stipple.core.declare.Opt;
import stipple.core.declare.Primitive;
import stipple.core.lisp.runtime.Lazy;
import stipple.core.lisp.runtime.Lisp;
import stipple.core.lisp.value.CharTable;
import stipple.core.lisp.value.Cons;
import stipple.core.lisp.value.LispError;
import stipple.core.lisp.value.PropertyRuns;
import stipple.core.lisp.value.Restore;
import stipple.core.lisp.value.Symbol;
import stipple.core.regex.RegexContext;
import stipple.core.regex.SyntaxClass;

/** Syntax tables, which say what part each character plays in a language. */
public final class SyntaxTables {
    /** The buffer's syntax table, or nil for the standard one. */
    @Defvar(local = true)
    static final String TABLE = "internal--syntax-table";
    /** Non-nil lets a `syntax-table' text property override the syntax table. */
    @Defvar
    public static final String LOOKUP_PROPERTIES = "parse-sexp-lookup-properties";

    private final Lisp lisp;
    private final Buffers buffers;
    private final Symbol tableVariable;
    private final Symbol lookupVariable;
    private final Symbol subtype;
    private final CharTable standard;
    private final Lazy<Categories> categories;
    private final Lazy<SyntaxPropertizer> propertizer;
    private final CharProperties properties;
    private final Map<CharTable, AsciiCodes> asciiCodes = new WeakHashMap<>();

    private static final class AsciiCodes {
        final int[] codes = new int[0x80];
        final int changes;

        AsciiCodes(CharTable table) {
            changes = table.changes();
            for (int c = 0; c < codes.length; c++) codes[c] = SyntaxCode.of(table.get(c));
        }
    }

    SyntaxTables(
            Lisp lisp,
            Buffers buffers,
            Lazy<Categories> categories,
            Lazy<SyntaxPropertizer> propertizer,
            CharProperties properties) {
        this.lisp = lisp;
        this.buffers = buffers;
        this.categories = categories;
        this.propertizer = propertizer;
        this.properties = properties;
        tableVariable = lisp.intern(TABLE);
        lookupVariable = lisp.intern(LOOKUP_PROPERTIES);
        subtype = lisp.intern("syntax-table");
        standard = new CharTable(subtype, NIL, 0);
        standard.setComputed(new StandardSyntax()::entry);
    }

    public CharTable of(Buffer buffer) {
        return lisp.variables().find(tableVariable, buffer.locals()) instanceof CharTable table ? table : standard;
    }

    /** Reads the buffer's syntax as it is now. */
    public SyntaxReader reader(Buffer buffer) {
        return new SyntaxReader(
                lisp,
                buffer,
                of(buffer),
                asciiCodes(of(buffer)),
                categories,
                lisp.variables().find(lookupVariable, buffer.locals()) != NIL ? this : null);
    }

    public SyntaxReader reader() {
        return reader(buffers.current());
    }

    /** One that takes no notice of text properties. */
    SyntaxReader plainReader() {
        CharTable table = of(buffers.current());
        return new SyntaxReader(lisp, buffers.current(), table, asciiCodes(table), categories, null);
    }

    /** The syntax of a string, by the current buffer's table. */
    public RegexContext stringContext() {
        CharTable table = syntaxTable();
        return new TableSyntax(lisp, table, asciiCodes(table), categories);
    }

    /** The character's {@link SyntaxClass} in the current buffer's table. */
    public int classOf(int c) {
        return SyntaxCode.classOf(SyntaxCode.of(syntaxTable().get(c)));
    }

    /** A table over the parent, or the standard one. Each pair of strings is some characters and their descriptor. */
    public CharTable build(@Nullable CharTable parent, String... charactersAndDescriptors) {
        CharTable table = SyntaxTables_Calls.makeSyntaxTable(lisp, parent);
        for (int i = 0; i < charactersAndDescriptors.length; i += 2) {
            Object entry = SyntaxCode.parse(charactersAndDescriptors[i + 1]);
            for (int at = 0; at < charactersAndDescriptors[i].length(); at++)
                table.set(charactersAndDescriptors[i].charAt(at), entry);
        }
        return table;
    }

    /** Makes the table the current buffer's until the result is closed. */
    public Restore using(CharTable table) {
        Buffer buffer = buffers.current();
        CharTable old = of(buffer);
        setSyntaxTable(table);
        return () -> {
            if (buffer.isLive()) buffer.setLocal(TABLE, old);
        };
    }

    /** Return t if OBJECT is a syntax table. */
    @Defun
    @Primitive
    boolean syntaxTableP(Object object) {
        return object instanceof CharTable table && table.subtype() == subtype;
    }

    /** Return the current buffer's syntax table. */
    @Defun
    @Primitive
    public CharTable syntaxTable() {
        return of(buffers.current());
    }

    /** Return the syntax table of new buffers. */
    @Defun
    public CharTable standardSyntaxTable() {
        return standard;
    }

    /** Return a new syntax table that inherits everything from PARENT, or from the standard table. */
    @Defun
    public CharTable makeSyntaxTable(@Nullable CharTable parent) {
        CharTable table = new CharTable(subtype, NIL, 0);
        table.setParent(parent == null ? standard : parent);
        return table;
    }

    /** Return a copy of TABLE, or of the standard syntax table. */
    @Defun
    CharTable copySyntaxTable(@Opt Object table) {
        CharTable copy = (table == NIL ? standard : checked(table)).copy();
        if (copy.parent() == null) copy.setParent(standard);
        return copy;
    }

    /** Make TABLE the current buffer's syntax table. */
    @Defun
    @Primitive
    public Object setSyntaxTable(Object table) {
        buffers.current().setLocal(TABLE, checked(table));
        return table;
    }

    /** Evaluate BODY with TABLE as the current buffer's syntax table. */
    @Defmacro(properties = "lisp-indent-function 1")
    Object withSyntaxTable(Object table, Object... body) {
        Symbol old = new Symbol("old");
        Symbol buffer = new Symbol("buffer");
        Symbol set = lisp.intern("set-syntax-table");
        return list(
                lisp.intern("let"),
                list(list(old, list(subtype)), list(buffer, list(lisp.intern("current-buffer")))),
                list(
                        lisp.intern("unwind-protect"),
                        cons(lisp.intern("progn"), cons(list(set, table), list(body))),
                        list(lisp.intern("with-current-buffer"), buffer, list(set, old))));
    }

    /** Return the letter of CHARACTER's syntax class. */
    @Defun
    long charSyntax(Object character) {
        return SyntaxClass.letter(classOf(toChar(character)));
    }

    /** Return the bracket that pairs with CHARACTER, or nil. */
    @Defun
    Object matchingParen(Object character) {
        int syntaxClass = classOf(toChar(character));
        return syntaxClass == SyntaxClass.OPEN || syntaxClass == SyntaxClass.CLOSE
                ? cdr(syntaxTable().get(toChar(character)))
                : NIL;
    }

    /** Return the syntax table entry that DESCRIPTOR stands for, as in `modify-syntax-entry'. */
    @Defun
    static Object stringToSyntax(String descriptor) {
        return SyntaxCode.parse(descriptor);
    }

    /**
     * Give CHARACTERS, one or a range (FIRST . LAST), the syntax DESCRIPTOR in TABLE or the buffer's table. DESCRIPTOR is
     * a class letter, then a matching character or a space, then any of the flags 1, 2, 3, 4, b, c, n and p.
     */
    @Command("cSet syntax for character: \nsSet syntax to: ")
    public void modifySyntaxEntry(Object characters, String descriptor, @Opt Object table) {
        CharTable target = table == NIL ? syntaxTable() : checked(table);
        if (characters instanceof Cons range)
            target.setRange(toChar(range.car), toChar(range.cdr), SyntaxCode.parse(descriptor));
        else target.set(toChar(characters), SyntaxCode.parse(descriptor));
    }

    /** Return the syntax entry of the character after POSITION, or nil if there is none. */
    @Defun
    Object syntaxAfter(long position) {
        return buffers.current().charAfter(position) < 0 ? NIL : reader().entryAt(position);
    }

    /** Return the number of the class of the syntax ENTRY, or nil if that is nil. */
    @Defun
    static @Nullable Long syntaxClass(Object entry) {
        return entry == NIL ? null : toLong(car(entry)) & 0xFFFF;
    }

    /** Return the letter of the syntax class with this NUMBER. */
    @Defun
    static long syntaxClassToChar(int number) {
        if (number < 0 || number > SyntaxClass.STRING_FENCE)
            throw LispError.argsOutOfRange(SyntaxClass.STRING_FENCE, number);
        return SyntaxClass.letter(number);
    }

    private CharTable checked(Object table) {
        if (!syntaxTableP(table)) throw LispError.wrongType("syntax-table-p", table);
        return (CharTable) table;
    }

    private int[] asciiCodes(CharTable table) {
        AsciiCodes known = asciiCodes.get(table);
        if (known == null || known.changes != table.changes()) {
            known = new AsciiCodes(table);
            asciiCodes.put(table, known);
        }
        return known.codes;
    }

    /** The run of `syntax-table' properties around the position, as far as the mode has put them on. */
    SyntaxReader.Run propertyRun(Buffer buffer, long position) {
        long ready = propertizer.get().ensure(buffer, position + 1);
        PropertyRuns.Run run = buffer.contents().properties().runAt(position - 1);
        return new SyntaxReader.Run(
                run.start() + 1, Math.min(ready, run.end() + 1), properties.fromPlist(run.plist(), subtype));
    }
}
