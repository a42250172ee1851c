package stipple.app.writing.org;

import static stipple.app.writing.org.base.SourceModes_Calls.orgSrcGetLangMode;
import static stipple.core.lisp.builtin.AssociationLists_Calls.assoc;
import static stipple.core.lisp.value.Values.NIL;
import static stipple.core.lisp.value.Values.cdr;
import static stipple.core.lisp.value.Values.cons;
import static stipple.core.lisp.value.Values.list;
import static stipple.core.lisp.value.Values.listed;

import java.util.List;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import stipple.app.kit.embedded.EmbeddedCode;
import stipple.app.writing.org.base.OrgText;
import stipple.app.writing.org.base.SourceModes;
import stipple.app.writing.org.link.OrgLinks;
import stipple.app.writing.org.syntax.Headline;
import stipple.app.writing.org.syntax.ItemLine;
import stipple.app.writing.org.syntax.OrgDocument;
import stipple.app.writing.org.syntax.OrgKind;
import stipple.app.writing.org.syntax.OrgNode;
import stipple.app.writing.org.syntax.OrgSettings;
import stipple.core.buffer.Buffer;
import stipple.core.buffer.CharProperties;
import stipple.core.buffer.EditPath;
import stipple.core.declare.Defun;
import stipple.core.declare.Feature;
import stipple.core.lisp.runtime.Lisp;
import stipple.core.lisp.value.LispString;
import stipple.core.lisp.value.Plists;
import stipple.core.lisp.value.Restore;
import stipple.core.lisp.value.Symbol;

/** Highlights Org text a line at a time, so that typing costs the same in any file. */
@Feature("org")
final class OrgHighlighting {
    private static final Pattern KEYWORD = Pattern.compile("(?i)[ \\t]*#\\+(?:(title)|author|date|email|subtitle):");
    private static final Pattern PROPERTY = Pattern.compile("[ \\t]*:\\S+:(?= |$)");
    private static final Pattern PLANNING = Pattern.compile("\\b(?:CLOSED|DEADLINE|SCHEDULED|CLOCK):");
    private static final Map<OrgKind, String> FACES = Map.ofEntries(
            Map.entry(OrgKind.BOLD, "bold"),
            Map.entry(OrgKind.ITALIC, "italic"),
            Map.entry(OrgKind.UNDERLINE, "underline"),
            Map.entry(OrgKind.STRIKE_THROUGH, "org-strike-through"),
            Map.entry(OrgKind.CODE, "org-code"),
            Map.entry(OrgKind.VERBATIM, "org-verbatim"),
            Map.entry(OrgKind.LINK, "org-link"),
            Map.entry(OrgKind.TIMESTAMP, "org-date"),
            Map.entry(OrgKind.FOOTNOTE_REFERENCE, "org-footnote"),
            Map.entry(OrgKind.TARGET, "org-target"),
            Map.entry(OrgKind.RADIO_TARGET, "org-target"),
            Map.entry(OrgKind.MACRO, "org-macro"),
            Map.entry(OrgKind.INLINE_SRC_BLOCK, "org-code"),
            Map.entry(OrgKind.STATISTICS_COOKIE, "org-todo"));

    private final Lisp lisp;
    private final EmbeddedCode embedded;
    private final OrgText text;
    private final EditPath editPath;
    private final CharProperties properties;
    private final Symbol face;
    private final Symbol invisible;

    OrgHighlighting(Lisp lisp, EmbeddedCode embedded, OrgText text, EditPath editPath, CharProperties properties) {
        this.lisp = lisp;
        this.embedded = embedded;
        this.text = text;
        this.editPath = editPath;
        this.properties = properties;
        face = lisp.intern("face");
        invisible = lisp.intern("invisible");
    }

    /** Highlight from point to LIMIT, as a matcher of `font-lock-keywords' that leaves nothing to do. */
    @Defun("org--highlight")
    void highlight(long limit) {
        OrgDocument document = text.document();
        long end = text.buffer().clamp(limit);
        long at = text.point();
        try (Restore silent = editPath.silently(text.buffer())) {
            for (OrgDocument.RawBlock block : document.rawBlocks(at, end)) {
                lines(document, at, Math.min(end, block.begin()));
                block(document, block, at, end);
                at = document.nextLine(block.lastLine());
            }
            lines(document, at, end);
        }
        text.goTo(end);
    }

    private void put(long from, long to, Object property, Object value) {
        Buffer buffer = text.buffer();
        if (buffer.clamp(from) < buffer.clamp(to))
            buffer.changeProperties(buffer.clamp(from), buffer.clamp(to), plist -> Plists.with(plist, property, value));
    }

    private void paint(long from, long to, String name) {
        put(from, to, face, lisp.intern(name));
    }

    private void lines(OrgDocument document, long from, long to) {
        for (long at = from; at < to; at = document.nextLine(at)) {
            long end = Math.min(to, document.lineEnd(at));
            if (document.isHeading(at)) heading(document, document.headline(at));
            else if (at == document.lineStart(at) && !line(at, end, document.text(at, end))) continue;
            objects(document.objects(at, end));
        }
    }

    /** Returns whether the line may hold objects. */
    private boolean line(long at, long end, String line) {
        String bare = line.strip();
        Matcher match = KEYWORD.matcher(line);
        if (match.lookingAt()) {
            paint(at, at + match.end(), "org-document-info-keyword");
            paint(at + match.end(), end, match.group(1) != null ? "org-document-title" : "org-document-info");
            return false;
        }
        String whole = bare.startsWith("#+")
                ? "org-meta-line"
                : bare.startsWith("# ")
                        ? "font-lock-comment-face"
                        : bare.startsWith(": ")
                                ? "org-code"
                                : bare.startsWith("|") ? "org-table" : bare.matches(":[-\\w]+:") ? "org-drawer" : null;
        if (whole != null) {
            paint(at + OrgText.indentOf(line).length(), end, whole);
            return bare.startsWith("|");
        }
        if (match.usePattern(PROPERTY).lookingAt())
            paint(at, at + OrgText.length(match.group()), "org-special-keyword");
        if (match.usePattern(PLANNING)
                .region(OrgText.indentOf(line).length(), line.length())
                .lookingAt())
            do
                paint(
                        at + line.codePointCount(0, match.start()),
                        at + line.codePointCount(0, match.end()),
                        "org-special-keyword");
            while (match.find());
        ItemLine item = ItemLine.parse(line);
        if (item == null) return true;
        paint(at + item.boxOffset(), at + item.boxOffset() + item.box().length(), "org-checkbox");
        clickable(at + item.boxOffset(), at + item.boxOffset() + item.box().length());
        if (line.contains(" :: "))
            paint(at + item.length(), at + line.codePointCount(0, line.indexOf(" :: ") + 3), "org-list-dt");
        return true;
    }

    private void clickable(long from, long to) {
        put(from, to, lisp.intern("mouse-face"), lisp.intern("highlight"));
    }

    private void heading(OrgDocument document, Headline line) {
        long stars = line.begin() + line.level();
        paint(
                line.begin(),
                line.end(),
                line.isArchived() ? "org-archived" : "org-level-" + ((line.level() - 1) % 8 + 1));
        clickable(line.begin(), stars);
        if (lisp.isTrue(OrgFaces.HIDE_STARS))
            put(line.begin(), stars - 1, lisp.intern("display"), LispString.of(" ".repeat(line.level() - 1)));
        String before = document.text(line.begin(), line.titleBegin());
        if (line.todo() != null) {
            long from = line.begin() + before.indexOf(line.todo());
            Object own = cdr(assoc(lisp, LispString.of(line.todo()), lisp.value(OrgFaces.KEYWORD_FACES)));
            Symbol usual = lisp.intern(document.settings().isDone(line.todo()) ? "org-done" : "org-todo");
            put(
                    from,
                    from + OrgText.length(line.todo()),
                    face,
                    own == NIL
                            ? usual
                            : own instanceof LispString
                                    ? list(lisp.intern(":inherit"), usual, lisp.intern(":foreground"), own)
                                    : own);
        }
        if (line.priority() != null)
            paint(line.begin() + before.indexOf("[#"), line.begin() + before.lastIndexOf(']') + 1, "org-priority");
        paint(line.tagsBegin(), line.end(), "org-tag");
    }

    private void objects(List<OrgNode> objects) {
        for (OrgNode node : objects) {
            String name = FACES.get(node.kind());
            if (name == null) continue;
            long from = node.begin();
            long to = node.bodyEnd();
            if (node.text("value").matches("\\[(?:100%|(\\d+)/\\1)]")) name = "org-done";
            boolean emphasis = "*/_+=~".contains(text.document().text(from, from + 1));
            Object under = properties.textProperty(text.buffer(), text.buffer().clamp(from), face);
            put(from, to, face, emphasis && under != NIL ? cons(lisp.intern(name), listed(under)) : lisp.intern(name));
            if (emphasis && lisp.isTrue(OrgFaces.HIDE_MARKERS)) hideAround(node, from + 1, to - 1);
            if (node.is(OrgKind.LINK) || node.is(OrgKind.FOOTNOTE_REFERENCE)) clickable(from, to);
            if (node.is(OrgKind.LINK))
                put(from, to, lisp.intern("help-echo"), LispString.of("LINK: " + node.text("raw-link")));
            if (node.text("format").equals("bracket") && lisp.isTrue(OrgLinks.DESCRIPTIVE))
                hideAround(node, node.contentsBegin() == 0 ? from + 2 : node.contentsBegin(), to - 2);
            objects(node.children());
        }
    }

    private void hideAround(OrgNode node, long from, long to) {
        put(node.begin(), from, invisible, lisp.intern("org-link"));
        put(to, node.bodyEnd(), invisible, lisp.intern("org-link"));
    }

    private void block(OrgDocument document, OrgDocument.RawBlock block, long from, long to) {
        long first = document.nextLine(block.begin());
        paint(block.begin(), first, "org-block-begin-line");
        paint(Math.max(from, first), Math.min(to, block.lastLine()), "org-block");
        paint(block.lastLine(), document.lineEnd(block.lastLine()), "org-block-end-line");
        List<String> words = OrgSettings.split(document.line(block.begin()));
        if (block.type().equals("src") && words.size() > 1 && lisp.isTrue(SourceModes.NATIVELY))
            embedded.highlight(
                    orgSrcGetLangMode(lisp, words.get(1)),
                    text.buffer().clamp(first),
                    text.buffer().clamp(block.lastLine()));
    }
}
