package stipple.core.lisp.builtin;

import static stipple.core.lisp.value.Values.cadr;
import static stipple.core.lisp.value.Values.isSymbol;
import static stipple.core.lisp.value.Values.listOf;
import static stipple.core.lisp.value.Values.symbolName;
import static stipple.core.lisp.value.Values.toChar;
import static stipple.core.lisp.value.Values.toList;

import java.util.ArrayList;
import java.util.List;
import stipple.core.declare.Defun;
import stipple.core.declare.Defvar;
import stipple.core.declare.Primitive;
import stipple.core.lisp.runtime.Lazy;
import stipple.core.lisp.runtime.Lisp;
import stipple.core.lisp.syntax.Printer;
import stipple.core.lisp.value.Cons;
import stipple.core.lisp.value.LispError;
import stipple.core.lisp.value.LispString;
import stipple.core.lisp.value.LispStringBuilder;
import stipple.core.lisp.value.Plists;
import stipple.core.lisp.value.PropertyRuns;
import stipple.core.text.Chars;

/** Lisp's format. */
public final class Format {
    /** How `format-message' shows grave accents and apostrophes: `curve' or nil, `straight', or `grave'. */
    @Defvar
    static final String TEXT_QUOTING_STYLE = "text-quoting-style";

    private final Lisp lisp;
    private final Lazy<StringWidths> stringWidths;
    /** Text properties for the part of the result that starts at an index. */
    private record Overlaid(int start, PropertyRuns runs) {}

    Format(Lisp lisp, Lazy<StringWidths> stringWidths) {
        this.lisp = lisp;
        this.stringWidths = stringWidths;
    }
    /**
     * Return TEMPLATE with each %-specification replaced by one of OBJECTS.
     * A specification is %[FIELD$][FLAGS][WIDTH][.PRECISION]LETTER. The letter s prints as `princ' does and S as `prin1'; d, o, x and X print integers, e, f and g floats, and c a character. The flags are -, +, space, # and 0.
     */
    @Defun
    public LispString format(LispString template, Object... objects) {
        return expand(template, objects, "`'");
    }
    /** Like `format', but the grave accents and apostrophes of TEMPLATE follow `text-quoting-style'. */
    @Defun
    LispString formatMessage(LispString template, Object... objects) {
        return expand(
                template,
                objects,
                switch (symbolName(textQuotingStyle())) {
                    case "grave" -> "`'";
                    case "straight" -> "''";
                    default -> "‘’";
                });
    }
    /** Return the quoting style in effect: `curve', `straight' or `grave'. */
    @Defun
    @Primitive
    Object textQuotingStyle() {
        Object style = lisp.value(TEXT_QUOTING_STYLE);
        return isSymbol(style, "grave") || isSymbol(style, "straight") ? style : lisp.intern("curve");
    }

    private LispString expand(LispString template, Object[] objects, String quotes) {
        LispStringBuilder out = new LispStringBuilder().makeMultibyte(template.isMultibyte());
        PropertyRuns runs = PropertyRuns.plain(0);
        List<Overlaid> overlaid = new ArrayList<>();
        int next = 0;
        for (int at = 0; at < template.length(); ) {
            int start = at;
            int c = template.charAt(at++);
            if (c == '%') {
                FormatDirective directive = FormatDirective.parse(template, at);
                at = directive.end();
                if (directive.field() >= 0) next = directive.field() - 1;
                if (directive.conversion() == '%') {
                    out.append('%');
                } else if (next >= objects.length) {
                    throw LispError.error("Not enough arguments for format string");
                } else {
                    appendPadded(convert(directive, next < 0 ? template : objects[next]), directive, out, overlaid);
                    next++;
                }
            } else {
                out.append(c == '`' ? quotes.charAt(0) : c == '\'' ? quotes.charAt(1) : c);
            }
            if (template.hasProperties())
                runs = runs.concat(PropertyRuns.of(
                        out.length() - runs.length(), template.properties().plistAt(start)));
        }
        if (!template.hasProperties()) runs = PropertyRuns.plain(out.length());
        for (Overlaid part : overlaid) runs = overlay(runs, part);
        return out.build().setProperties(template.hasProperties() ? runs.withListsReversed() : runs);
    }

    private LispString convert(FormatDirective directive, Object value) {
        int conversion = directive.conversion();
        if ("dioxXefg".indexOf(conversion) >= 0) return LispString.of(directive.formatNumber(value));
        LispString text = switch (conversion) {
            case 's' ->
                value instanceof LispString string ? string : LispString.of(new Printer(lisp, false).toText(value));
            case 'S' -> LispString.of(new Printer(lisp, true).toText(value));
            case 'c' -> {
                if (!(value instanceof Long)) throw FormatDirective.mismatch();
                yield LispString.ofChar(toChar(value));
            }
            default ->
                throw LispError.error("Invalid format operation %" + Character.toString(Chars.toJava(conversion)));
        };
        return directive.precision() < 0
                ? text
                : text.substring(0, stringWidths.get().fittingLength(text, directive.precision()));
    }

    private void appendPadded(
            LispString text, FormatDirective directive, LispStringBuilder out, List<Overlaid> overlaid) {
        long padding = directive.width() == 0
                ? 0
                : Math.max(0, directive.width() - stringWidths.get().of(text));
        boolean padsRight = directive.has('-');
        if (!padsRight) out.repeat(' ', padding);
        if (text.hasProperties())
            overlaid.add(new Overlaid(
                    out.length(),
                    text.properties()
                            .concat(PropertyRuns.of(
                                    padsRight ? padding : 0, text.properties().plistAt(text.length() - 1L)))));
        out.append(text);
        if (padsRight) out.repeat(' ', padding);
    }

    private static PropertyRuns overlay(PropertyRuns under, Overlaid part) {
        PropertyRuns runs = under;
        for (long at = 0; at < part.runs.length(); ) {
            PropertyRuns.Run run = part.runs.runAt(at);
            runs = runs.update(part.start + at, part.start + run.end(), plist -> merge(plist, run.plist()));
            at = run.end();
        }
        return runs;
    }

    private static Object merge(Object under, Object over) {
        Object merged = listOf(toList(under));
        for (Cons key : Plists.keyCells(over)) merged = Plists.put(merged, key.car, cadr(key));
        return merged;
    }
}
