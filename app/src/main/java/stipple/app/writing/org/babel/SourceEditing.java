package stipple.app.writing.org.babel;

import static stipple.app.writing.org.base.SourceModes_Calls.orgSrcGetLangMode;
import static stipple.core.edit.comment.CommentingOut_Calls.commentRegion;
import static stipple.core.edit.indent.LineIndentation_Calls.indentAccordingToMode;
import static stipple.core.edit.indent.TabCommands_Calls.indentForTabCommand;
import static stipple.core.lisp.runtime.VariableFunctions_Calls.boundp;
import static stipple.core.lisp.value.Values.NIL;

import java.util.Locale;
import java.util.Objects;
import java.util.function.Supplier;
import java.util.function.UnaryOperator;
import stipple.app.writing.org.base.OrgText;
import stipple.app.writing.org.base.SideEdits;
import stipple.app.writing.org.syntax.OrgDocument;
import stipple.app.writing.org.syntax.OrgKind;
import stipple.app.writing.org.syntax.OrgNode;
import stipple.core.buffer.Buffer;
import stipple.core.buffer.Buffers;
import stipple.core.declare.Command;
import stipple.core.declare.Defvar;
import stipple.core.declare.Feature;
import stipple.core.declare.Provides;
import stipple.core.lisp.runtime.Lisp;
import stipple.core.lisp.value.LispError;
import stipple.core.lisp.value.Restore;
import stipple.core.lisp.value.Symbol;

/** Editing the code of a block in its language's mode. */
@Feature("org-src")
@Provides
final class SourceEditing {
    /** How far code is indented within its block when it is written back. */
    @Defvar(value = "2", safe = "natnump")
    static final String INDENTATION = "org-edit-src-content-indentation";

    /** Non-nil makes TAB in a source block indent as its language's mode does. */
    @Defvar("t")
    static final String NATIVE_TAB = "org-src-tab-acts-natively";

    private final Lisp lisp;
    private final OrgText text;
    private final Buffers buffers;
    private final Blocks blocks;
    private final SideEdits edits;

    SourceEditing(Lisp lisp, OrgText text, Buffers buffers, Blocks blocks, SideEdits edits) {
        this.lisp = lisp;
        this.text = text;
        this.buffers = buffers;
        this.blocks = blocks;
        this.edits = edits;
    }

    /** The language comes from the file, so it must not get to switch on a minor mode. */
    void startMode(String language) {
        Symbol mode = orgSrcGetLangMode(lisp, language);
        if (lisp.isFunction(mode) && !boundp(lisp, mode)) lisp.funcall(mode);
    }

    /** Edit the block or fixed-width lines at point in a buffer of their own, in the language's mode. C-c ' there returns. */
    @Command(
            name = {"org-edit-src-code", "org-edit-export-block", "org-edit-fixed-width-region"},
            value = "*",
            keys = {"org--source-map: C-c '", "org--example-map: C-c '"})
    void edit() {
        OrgDocument document = text.document();
        OrgNode node = document.contextAt(text.point());
        String language =
                node.is(OrgKind.EXPORT_BLOCK) ? node.text("type").toLowerCase(Locale.ROOT) : node.text("language");
        String indent = OrgText.indentOf(document.line(document.lineStart(node.postAffiliated())));
        OrgDocument.RawBlock block = document.rawBlockAt(node.postAffiliated());
        if (node.is(OrgKind.FIXED_WIDTH)) {
            open(
                    language,
                    node.postAffiliated(),
                    node.bodyEnd(),
                    Block.chomped(node.text("value")),
                    edited -> ended(edited).replaceAll("(?md)^", indent + ": ").replaceAll("(?md)^([ \\t]*:) $", "$1"));
        } else if (node.is(OrgKind.INLINE_SRC_BLOCK)) {
            String code = node.text("value");
            open(
                    language,
                    node.bodyEnd() - 1 - OrgText.length(code),
                    node.bodyEnd() - 1,
                    code,
                    edited -> edited.trim().replaceAll("\\n\\s*", " "));
        } else if (block != null) {
            long from = document.nextLine(block.begin());
            String code = document.text(from, block.lastLine()).replaceAll("(?md)^([ \\t]*),(,*(?:\\*|#\\+))", "$1$2");
            boolean kept = blocks.keepsIndentation(node);
            String margin = kept ? "" : indent + " ".repeat(node.is(OrgKind.SRC_BLOCK) ? contentIndentation() : 0);
            open(
                    language,
                    from,
                    block.lastLine(),
                    Block.chomped(kept ? code : Block.unindented(code)),
                    edited -> Block.indented(Block.escaped(ended(edited)), margin));
        } else {
            throw LispError.userError("No block to edit here");
        }
    }

    private int contentIndentation() {
        return (int) Math.max(0, Math.min(100, lisp.longValue(INDENTATION)));
    }

    private static String ended(String code) {
        return code.isEmpty() ? "" : Block.chomped(code) + "\n";
    }

    private void open(String language, long from, long to, String code, UnaryOperator<String> encode) {
        boolean inside = text.point() >= from && text.point() < to;
        long line = inside ? text.buffer().newlinesBetween(from, text.point()) : 0;
        long fromEnd = inside ? text.lineEnd() - text.point() : Integer.MAX_VALUE;
        edits.open(
                "*Org Src " + text.buffer().name() + "[ " + language + " ]*",
                from,
                to,
                code,
                () -> {
                    startMode(language);
                    text.goTo(text.buffer().lineStart(1, line));
                    text.goTo(Math.max(text.lineStart(), text.lineEnd() - fromEnd));
                },
                (edited, end) -> text.replace(text.point(), end, encode.apply(edited)));
    }

    /** Indent this line of a source block as its language's mode does. */
    @Command(name = "org-src--indent-line", value = "*", keys = "org--source-map: TAB")
    void indentLine() {
        OrgNode node = blocks.codeAtPoint();
        long line = text.lineStart();
        if (node == null
                || !node.is(OrgKind.SRC_BLOCK)
                || !lisp.isTrue(NATIVE_TAB)
                || line < node.contentsBegin()
                || line >= node.contentsEnd()) return;
        String whole = text.document().text(node.contentsBegin(), node.contentsEnd());
        int margin = whole.isBlank()
                ? OrgText.indentOf(text.document().line(node.postAffiliated())).length() + contentIndentation()
                : Block.margin(whole);
        long index = text.buffer().newlinesBetween(node.contentsBegin(), line);
        boolean repeated = Objects.equals(lisp.value("last-command"), lisp.value("this-command"));
        String indent = inMode(node.text("language"), Block.unindented(whole), () -> {
            lisp.setLocal("indent-tabs-mode", NIL);
            text.goTo(text.buffer().lineStart(1, index));
            if (repeated) indentForTabCommand(lisp);
            else indentAccordingToMode(lisp);
            return " ".repeat(margin) + OrgText.indentOf(text.line());
        });
        String old = OrgText.indentOf(text.line());
        long fromEnd = text.lineEnd() - Math.max(text.point(), line + old.length());
        if (!old.equals(indent)) text.replace(line, line + old.length(), indent);
        text.goTo(text.buffer().lineEnd(line) - fromEnd);
    }

    /** The lines as comments of the language. */
    String commented(String language, String lines) {
        return inMode(language, ended(lines), () -> {
            if (!lisp.isTrue("comment-start")) throw LispError.userError("No comment syntax is known for " + language);
            if (!lines.isBlank()) commentRegion(lisp, 1L, text.buffer().end());
            return text.buffer().rope().toString();
        });
    }

    private String inMode(String language, String code, Supplier<String> action) {
        Buffer scratch = buffers.generate(" *org-src*");
        try (Restore back = buffers.select(scratch)) {
            scratch.insert(code);
            startMode(language);
            return action.get();
        } finally {
            buffers.discard(scratch);
        }
    }
}
