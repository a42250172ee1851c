package stipple.app.writing.org;

import static stipple.app.writing.org.link.LinkTargets_Calls.orgOpenAtPoint;
import static stipple.core.edit.fill.AutoFilling_Calls.doAutoFill;
import static stipple.core.edit.fill.ParagraphFiller_Calls.fillRegionAsParagraph;
import static stipple.core.edit.indent.LineIndentation_Calls.indentLineTo;
import static stipple.core.edit.mark.RegionMark_Calls.regionBeginning;
import static stipple.core.edit.mark.RegionMark_Calls.regionEnd;
import static stipple.core.edit.mark.RegionMark_Calls.useRegionP;
import static stipple.core.edit.typing.CharacterDeletion_Calls.deleteBackwardChar;
import static stipple.core.edit.typing.CharacterDeletion_Calls.deleteChar;
import static stipple.core.edit.typing.Newlines_Calls.newline;
import static stipple.core.edit.typing.Newlines_Calls.newlineAndIndent;
import static stipple.core.edit.typing.Newlines_Calls.openLine;
import static stipple.core.edit.typing.SelfInsertion_Calls.selfInsertCommand;
import static stipple.core.lisp.value.Values.NIL;
import static stipple.core.lisp.value.Values.T;
import static stipple.core.lisp.value.Values.car;
import static stipple.core.lisp.value.Values.cdr;
import static stipple.core.lisp.value.Values.toList;
import static stipple.core.lisp.value.Values.toText;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import stipple.app.writing.org.base.ContextKeys;
import stipple.app.writing.org.base.Folds;
import stipple.app.writing.org.base.OrgText;
import stipple.app.writing.org.base.QuickKeys;
import stipple.app.writing.org.entry.OrgTags;
import stipple.app.writing.org.structure.NewHeadings;
import stipple.app.writing.org.syntax.ItemLine;
import stipple.app.writing.org.syntax.OrgDocument;
import stipple.app.writing.org.syntax.OrgKind;
import stipple.app.writing.org.syntax.OrgNode;
import stipple.app.writing.org.syntax.OrgSettings;
import stipple.core.declare.Command;
import stipple.core.declare.Defun;
import stipple.core.declare.Defvar;
import stipple.core.declare.Feature;
import stipple.core.declare.Opt;
import stipple.core.lisp.runtime.Lazy;
import stipple.core.lisp.runtime.Lisp;
import stipple.core.lisp.value.LispError;
import stipple.core.lisp.value.LispString;
import stipple.core.lisp.value.Restore;

/** Typing, indenting and filling in Org text. */
@Feature("org")
final class OrgTyping {
    /** Non-nil makes RET on a link follow it. */
    @Defvar
    static final String FOLLOWS = "org-return-follows-link";

    /** The blocks that `org-insert-structure-template' offers, as (KEY . TYPE). */
    @Defvar(
            "((\"c\" . \"center\") (\"C\" . \"comment\") (\"e\" . \"example\") (\"E\" . \"export\") (\"q\" . \"quote\") (\"s\" . \"src\") (\"v\" . \"verse\"))")
    static final String TEMPLATES = "org-structure-template-alist";

    private final Lisp lisp;
    private final OrgText text;
    private final ContextKeys contextKeys;
    private final OrgTags tags;
    private final Folds folds;
    private final Lazy<NewHeadings> headings;
    private final QuickKeys keys;

    OrgTyping(
            Lisp lisp,
            OrgText text,
            ContextKeys contextKeys,
            OrgTags tags,
            Folds folds,
            Lazy<NewHeadings> headings,
            QuickKeys keys) {
        this.lisp = lisp;
        this.text = text;
        this.contextKeys = contextKeys;
        this.tags = tags;
        this.folds = folds;
        this.headings = headings;
        this.keys = keys;
    }

    private void edit(String key, Runnable usual) {
        if (contextKeys.atTable() && contextKeys.run(key)) return;
        usual.run();
        if (text.buffer().charAfter(text.lineStart()) == '*'
                && text.atHeading()
                && text.point() < text.headline().tagsBegin()) tags.realign(text.lineStart());
    }

    /** Insert the character typed COUNT times, keeping tags and tables aligned. */
    @Command(value = "p", keys = "org-mode-map: <remap> <self-insert-command>", properties = "delete-selection t")
    void orgSelfInsertCommand(long count) {
        lisp.set("this-command", lisp.intern("self-insert-command"));
        edit("<self-insert>", () -> selfInsertCommand(lisp, count));
    }

    /** Delete COUNT characters before point, keeping tags and tables aligned. */
    @Command(
            value = "p",
            keys = "org-mode-map: <remap> <delete-backward-char>",
            properties = "delete-selection supersede")
    void orgDeleteBackwardChar(long count) {
        edit("DEL", () -> deleteBackwardChar(lisp, count));
    }

    /** Delete COUNT characters after point, keeping tags and tables aligned. */
    @Command(value = "p", keys = "org-mode-map: <remap> <delete-char>", properties = "delete-selection supersede")
    void orgDeleteChar(long count) {
        edit("C-d", () -> deleteChar(lisp, count));
    }

    /** Start a new line, or in a table go to the next row. A heading keeps its tags. With INDENT, indent the new line. */
    @Command(keys = "org-mode-map: RET", properties = "delete-selection t")
    void orgReturn(@Opt boolean indent) {
        if (contextKeys.run("RET")) return;
        OrgNode link =
                lisp.isTrue(FOLLOWS) ? text.document().contextAt(text.point()).within(OrgKind.LINK) : null;
        if (link != null && text.point() < link.bodyEnd()) {
            orgOpenAtPoint(lisp);
        } else if (text.atHeading() && text.point() > text.lineStart()) {
            String rest = headings.get().cutTitle();
            folds.showEntry(text.heading());
            newline(lisp, 1L, true);
            text.insertAt(text.point(), rest.strip());
        } else if (indent) {
            newlineAndIndent(lisp);
        } else {
            newline(lisp, lisp.value("current-prefix-arg"), true);
        }
    }

    /** Start a new line, indented if RET would not indent it, and otherwise not. */
    @Command(keys = "org-mode-map: C-j")
    void orgReturnAndMaybeIndent() {
        boolean electric = lisp.isTrue("electric-indent-mode");
        try (Restore plain = lisp.bind("electric-indent-mode", NIL)) {
            OrgTyping_Calls.orgReturn(lisp, !electric);
        }
    }

    /** Open COUNT lines after point, or in a table a row. */
    @Command(value = "*p", keys = "org-mode-map: <remap> <open-line>")
    void orgOpenLine(long count) {
        if (!contextKeys.run("C-o")) openLine(lisp, count);
    }

    /** Indent this line as the text before it, or under its item's text. Headings, items and code stay. */
    @Command("*")
    void orgIndentLine() {
        OrgDocument document = text.document();
        long line = text.lineStart();
        boolean blank = text.line().isBlank();
        if (text.atHeading() || (!blank && (ItemLine.parse(text.line()) != null || document.rawBlockAt(line) != null)))
            return;
        long above = text.textEnd(line);
        OrgNode item = document.elementAt(blank ? above : text.lineEnd()).within(OrgKind.ITEM);
        String model = above == 1 ? "" : document.line(document.lineStart(above));
        int column = OrgText.width(OrgText.indentOf(model));
        if (item != null && document.rawBlockAt(line) == null) {
            ItemLine head = Objects.requireNonNull(ItemLine.parse(document.line(item.begin())));
            column = OrgText.width(
                    text.blankLinesBefore(line) > 1 ? head.indent() : head.indent() + head.bullet() + " ");
        } else if (!blank && above > 1 && document.rawBlockAt(line) == null) {
            OrgNode before = document.elementAt(above);
            while (before.parent() != null && before.parent().bodyEnd() <= line) before = before.parent();
            column = OrgText.width(OrgText.indentOf(document.line(document.lineStart(before.postAffiliated()))));
        }
        long fromEnd = text.lineEnd()
                - Math.max(text.point(), line + OrgText.indentOf(text.line()).length());
        indentLineTo(lisp, column);
        text.goTo(text.lineEnd() - fromEnd);
    }

    /** Fill the paragraph or comment at point, or those in the region; align a table. Nothing else is changed. JUSTIFY is as in `fill-paragraph'. */
    @Command(value = "*P", keys = "org-mode-map: M-q")
    Object orgFillParagraph(@Opt Object justify) {
        if (useRegionP(lisp)) {
            long from = regionBeginning(lisp);
            long to = regionEnd(lisp);
            text.forEach(
                    text.document().root().all(OrgKind.PARAGRAPH).stream()
                            .filter(each -> each.bodyEnd() > from && each.begin() < to)
                            .mapToLong(OrgNode::contentsBegin)
                            .toArray(),
                    () -> fill(justify));
        } else if (!contextKeys.run("M-q") && !contextKeys.run("<align>")) {
            fill(justify);
        }
        return T;
    }

    private void fill(Object justify) {
        OrgNode element = text.document().elementAt(text.lineEnd());
        if (!element.is(OrgKind.PARAGRAPH) && !element.is(OrgKind.COMMENT)) return;
        List<Long> cuts = new ArrayList<>(List.of(element.postAffiliated()));
        for (long line = element.postAffiliated();
                line < element.bodyEnd();
                line = text.document().nextLine(line)) {
            String written = text.document().line(line).strip();
            if (written.equals("#")) cuts.add(line);
            if (written.equals("#")
                    || written.endsWith("\\\\")
                    || text.document().nextLine(line) == element.bodyEnd())
                cuts.add(text.document().nextLine(line));
        }
        try (Restore prefix = lisp.bind("fill-prefix", LispString.of(fillPrefix(element)));
                Restore back = text.visit(NIL)) {
            for (int i = cuts.size() - 1; i > 0; i--)
                if (cuts.get(i) - cuts.get(i - 1) > 2)
                    fillRegionAsParagraph(lisp, cuts.get(i - 1), cuts.get(i), justify);
        }
    }

    private String fillPrefix(OrgNode element) {
        String first = text.document().line(text.document().lineStart(element.postAffiliated()));
        ItemLine item = ItemLine.parse(first);
        if (item != null) return " ".repeat(OrgText.width(item.indent() + item.bullet() + " "));
        return OrgText.indentOf(first) + (element.is(OrgKind.COMMENT) ? "# " : "");
    }

    /** Break this line if it is too long, and is in a paragraph or comment. */
    @Defun
    void orgAutoFillFunction() {
        if (OrgText.width(text.line()) <= lisp.longValue("fill-column")) return;
        OrgNode element = text.document().elementAt(text.point());
        if (!element.is(OrgKind.PARAGRAPH) && !element.is(OrgKind.COMMENT)) return;
        try (Restore prefix = lisp.bind("fill-prefix", LispString.of(fillPrefix(element)))) {
            doAutoFill(lisp);
        }
    }

    /** Return t if a line broken at point would start with what Org takes for a heading, an item, a table or a comment. */
    @Defun("org--fill-nobreak-p")
    boolean wouldChangeMeaning() {
        return text.buffer()
                .text(text.point(), Math.min(text.lineEnd(), text.point() + 20))
                .matches("(?s)\\s*(?:(?:\\*+|[-+#:]|\\d+[.)])(?: .*)?|(?:\\||#\\+|\\[fn:).*)");
    }

    /** Insert a block of this TYPE, around the region if there is one; by default, ask which. */
    @Command(value = "*", keys = "org-mode-map: C-c C-,")
    void orgInsertStructureTemplate(@Nullable String type) {
        Map<String, String> choices = new LinkedHashMap<>();
        for (Object entry : toList(lisp.value(TEMPLATES))) choices.put(toText(car(entry)), toText(cdr(entry)));
        String chosen = type != null ? type : choices.get(keys.ask("Block: ", choices));
        if (chosen == null || chosen.isBlank()) throw LispError.userError("No such kind of block");
        boolean wantsMore = chosen.equals("src") || chosen.equals("export");
        String head = "#+begin_" + chosen + (wantsMore ? " " : "");
        long first = wrap(head, "#+end_" + OrgSettings.split(chosen).get(0));
        text.goTo(first + OrgText.length(head) + (wantsMore ? 0 : 1));
    }

    /** Insert a drawer of this NAME, around the region if there is one. */
    @Command(value = "*sDrawer: ", keys = "org-mode-map: C-c C-x d")
    void orgInsertDrawer(String name) {
        if (!name.matches("[-\\w]+")) throw LispError.userError("Invalid drawer name");
        long first = wrap(":" + name + ":", ":END:");
        text.goTo(text.document().nextLine(first));
    }

    private long wrap(String head, String tail) {
        boolean region = useRegionP(lisp);
        long from = region
                ? text.document().lineStart(regionBeginning(lisp))
                : text.point() == text.lineStart()
                        ? text.point()
                        : text.endLine(text.document().nextLine(text.point()));
        long to = region ? text.endLine(text.document().nextLine(regionEnd(lisp) - 1)) : from;
        text.insertAt(to, (region ? "" : "\n") + tail + "\n");
        text.insertAt(from, head + "\n");
        return from;
    }

    /** Put the mark of emphasis CHARACTER, one of * / _ = ~ +, around the region or point. */
    @Command(value = "*cEmphasis marker: [*/_=~+]", keys = "org-mode-map: C-c C-x C-f")
    void orgEmphasize(int character) {
        if ("*/_=~+".indexOf(character) < 0) throw LispError.userError("No such emphasis marker");
        long from = useRegionP(lisp) ? regionBeginning(lisp) : text.point();
        long to = useRegionP(lisp) ? regionEnd(lisp) : from;
        text.insertAt(to, Character.toString(character));
        text.insertAt(from, Character.toString(character));
        text.goTo(from == to ? to + 1 : to + 2);
    }
}
