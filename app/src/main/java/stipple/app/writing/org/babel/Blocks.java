package stipple.app.writing.org.babel;

import static stipple.core.lisp.runtime.VariableFunctions_Calls.boundp;
import static stipple.core.lisp.value.Values.car;
import static stipple.core.lisp.value.Values.cdr;
import static stipple.core.lisp.value.Values.symbolName;
import static stipple.core.lisp.value.Values.toList;

import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import stipple.app.writing.org.base.OrgText;
import stipple.app.writing.org.syntax.OrgDocument;
import stipple.app.writing.org.syntax.OrgKind;
import stipple.app.writing.org.syntax.OrgNode;
import stipple.app.writing.org.syntax.OrgSettings;
import stipple.core.declare.Defvar;
import stipple.core.declare.Feature;
import stipple.core.lisp.runtime.Lisp;
import stipple.core.lisp.syntax.Printer;
import stipple.core.lisp.value.LispError;
import stipple.core.lisp.value.Symbol;

/** Finds the source blocks and other named things of the current buffer. */
@Feature("ob-core")
final class Blocks {
    /** The header arguments of all source blocks, as (KEY . VALUE). `org-babel-default-header-args:LANGUAGE' adds those of a language. */
    @Defvar(
            "((:session . \"none\") (:results . \"replace\") (:exports . \"code\") (:cache . \"no\") (:noweb . \"no\") (:hlines . \"no\") (:tangle . \"no\"))")
    static final String DEFAULTS = "org-babel-default-header-args";

    /** Non-nil keeps the indentation of code when it is edited, run or tangled, as a block's switch -i does. */
    @Defvar(safe = "booleanp")
    static final String PRESERVE = "org-src-preserve-indentation";

    private static final Pattern NAMING = Pattern.compile("(?i)[ \\t]*#\\+(?:tbl)?name:[ \\t]*(.*)");

    private final Lisp lisp;
    private final OrgText text;

    Blocks(Lisp lisp, OrgText text) {
        this.lisp = lisp;
        this.text = text;
    }

    /** The block, call or inline code at point. */
    @Nullable
    OrgNode codeAtPoint() {
        return text.document()
                .contextAt(text.point())
                .within(OrgKind.SRC_BLOCK, OrgKind.BABEL_CALL, OrgKind.INLINE_SRC_BLOCK, OrgKind.INLINE_BABEL_CALL);
    }

    OrgNode requireCode() {
        OrgNode node = codeAtPoint();
        if (node == null) throw LispError.userError("No source block here");
        return node;
    }

    Block current() {
        OrgNode node = requireCode();
        if (isCall(node)) throw LispError.userError("No source block here");
        return of(node);
    }

    static boolean isCall(OrgNode node) {
        return node.is(OrgKind.BABEL_CALL) || node.is(OrgKind.INLINE_BABEL_CALL);
    }

    boolean keepsIndentation(OrgNode node) {
        return lisp.isTrue(PRESERVE) || OrgSettings.split(node.text("switches")).contains("-i");
    }

    Block of(OrgNode node) {
        String language = node.text("language");
        HeaderArguments header = new HeaderArguments();
        addAlist(header, lisp.value(DEFAULTS));
        Symbol own = lisp.intern(DEFAULTS + ":" + language);
        if (boundp(lisp, own)) addAlist(header, lisp.value(own.name()));
        addInherited(header, node, language);
        header.add(node.string("parameters"));
        node.strings("header").forEach(header::add);
        String body = Block.chomped(node.text("value"));
        return new Block(
                language, node.text("name"), keepsIndentation(node) ? body : Block.unindented(body), header, node);
    }

    void addInherited(HeaderArguments header, OrgNode node, String language) {
        OrgDocument document = text.document();
        long heading = document.headingAt(node.begin());
        header.add(document.inheritedProperty(heading, "header-args"))
                .add(document.inheritedProperty(heading, "header-args:" + language));
    }

    void addAlist(HeaderArguments header, Object alist) {
        for (Object pair : toList(alist)) header.put(symbolName(car(pair)), new Printer(lisp, false).toText(cdr(pair)));
    }

    List<OrgNode> all() {
        return text.document().root().all(OrgKind.SRC_BLOCK);
    }

    /** Whether no heading over the node is commented out. */
    boolean isLive(OrgNode node) {
        OrgDocument document = text.document();
        return document.lineage(document.headingAt(node.begin())).stream()
                .noneMatch(
                        heading -> document.line(heading).matches("\\*+ +(?:\\p{Lu}+ +)?(?:\\[#.] +)?COMMENT(?: .*)?"));
    }

    @Nullable
    OrgNode named(String name) {
        OrgDocument document = text.document();
        for (long line : document.keywordLines(1, document.end())) {
            Matcher naming = NAMING.matcher(document.line(line));
            if (!naming.matches() || !naming.group(1).trim().equals(name) || document.rawBlockAt(line) != null)
                continue;
            OrgNode node = document.elementAt(line);
            if (isLive(node)) return node;
        }
        return null;
    }
}
