package stipple.app.writing.org.babel;

import static stipple.app.writing.org.link.LinkTargets_Calls.orgOpenAtPoint;
import static stipple.core.lisp.value.Values.NIL;
import static stipple.core.lisp.value.Values.T;
import static stipple.core.lisp.value.Values.cons;
import static stipple.core.lisp.value.Values.list;
import static stipple.core.lisp.value.Values.listOf;
import static stipple.core.lisp.value.Values.nth;
import static stipple.core.minibuffer.CompletingRead_Calls.completingRead;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import stipple.app.writing.org.base.Folds;
import stipple.app.writing.org.base.OrgText;
import stipple.app.writing.org.syntax.OrgKind;
import stipple.app.writing.org.syntax.OrgNode;
import stipple.core.declare.Command;
import stipple.core.declare.Defmap;
import stipple.core.declare.Defun;
import stipple.core.declare.Defvar;
import stipple.core.declare.Feature;
import stipple.core.declare.Opt;
import stipple.core.lisp.runtime.Lisp;
import stipple.core.lisp.value.LispError;
import stipple.core.lisp.value.LispString;
import stipple.core.lisp.value.Restore;
import stipple.core.loop.ThisCommand;

/** Running source blocks, and moving among them. */
@Feature("ob-core")
final class BabelCommands {
    /** The keys for source blocks. */
    @Defmap(prefix = "org-mode-map: C-c C-v")
    static final String MAP = "org-babel-map";

    /** Functions to run after a source block has run. */
    @Defvar
    static final String AFTER = "org-babel-after-execute-hook";

    private final Lisp lisp;
    private final OrgText text;
    private final Folds folds;
    private final Blocks blocks;
    private final Evaluation evaluation;
    private final Results results;
    private final Languages languages;

    BabelCommands(
            Lisp lisp,
            OrgText text,
            Folds folds,
            Blocks blocks,
            Evaluation evaluation,
            Results results,
            Languages languages) {
        this.lisp = lisp;
        this.text = text;
        this.folds = folds;
        this.blocks = blocks;
        this.evaluation = evaluation;
        this.results = results;
        this.languages = languages;
    }

    /**
     * Run the block, call or inline code at point, after a question; insert its result and return it. With a prefix argument,
     * FRESH, use no cached result. INFO, from `org-babel-get-src-block-info', names another block. PARAMETERS are more header arguments.
     */
    @Command(
            name = {"org-babel-execute-src-block", "org-babel-execute-maybe"},
            value = "*P",
            keys = {"org--source-map: C-c C-c", MAP + ": e", MAP + ": C-e"})
    Object orgBabelExecuteSrcBlock(@Opt boolean fresh, @Opt Object info, @Opt Object parameters) {
        try (Restore back = text.visit(nth(5, info))) {
            Block block = evaluation.blockOf(blocks.requireCode());
            blocks.addAlist(block.header(), parameters);
            Object value = evaluation.execute(block, fresh);
            lisp.runHook(AFTER);
            return value;
        }
    }

    /** Run all blocks, calls and inline code in the buffer. With a prefix argument, FRESH, use no cached results. */
    @Command(
            value = "*P",
            keys = {MAP + ": b", MAP + ": C-b"})
    void orgBabelExecuteBuffer(@Opt boolean fresh) {
        executeBetween(text.buffer().begin(), text.buffer().end(), fresh);
    }

    /** Run all code in this subtree. With a prefix argument, FRESH, use no cached results. */
    @Command(
            value = "*P",
            keys = {MAP + ": s", MAP + ": C-s"})
    void orgBabelExecuteSubtree(@Opt boolean fresh) {
        executeBetween(text.heading(), text.document().subtreeEnd(text.heading()), fresh);
    }

    private void executeBetween(long from, long to, boolean fresh) {
        OrgNode root = text.document().root();
        long[] places = Stream.of(
                        OrgKind.SRC_BLOCK, OrgKind.BABEL_CALL, OrgKind.INLINE_SRC_BLOCK, OrgKind.INLINE_BABEL_CALL)
                .flatMap(kind -> root.all(kind).stream())
                .filter(node -> !node.properties().containsKey("results"))
                .mapToLong(node -> node.postAffiliated() + 1)
                .filter(place -> place > from && place <= to)
                .sorted()
                .toArray();
        text.forEach(places, () -> {
            if (blocks.codeAtPoint() != null) BabelCommands_Calls.orgBabelExecuteSrcBlock(lisp, fresh);
        });
    }

    /** Return (LANGUAGE BODY ARGUMENTS SWITCHES NAME START) for the block at point, or nil. Its variables get their values, unless LIGHT. */
    @Defun
    Object orgBabelGetSrcBlockInfo(@Opt boolean light) {
        OrgNode node = blocks.codeAtPoint();
        if (node == null || Blocks.isCall(node)) return NIL;
        Block block = blocks.of(node);
        Map<String, Object> variables =
                light ? Map.of() : evaluation.variables(block, new TableNames(lisp, block.header()));
        List<Object> unresolved = new ArrayList<>();
        if (light)
            block.header()
                    .variables()
                    .forEach((name, value) ->
                            unresolved.add(cons(lisp.intern(":var"), LispString.of(name + "=" + value))));
        return list(
                LispString.of(block.language()),
                LispString.of(block.body()),
                listOf(unresolved, languages.parameters(block.header(), variables)),
                LispString.of(node.text("switches")),
                OrgText.value(node.string("name")),
                node.postAffiliated());
    }

    /** Return the position of the #+RESULTS line of the code at point, or nil. */
    @Defun
    Object orgBabelWhereIsSrcBlockResult() {
        long keyword = results.find(blocks.requireCode());
        return keyword == 0 ? NIL : keyword;
    }

    /** Remove the result of the code at point, or with a prefix argument ALL results in the buffer. */
    @Command(
            name = {"org-babel-remove-result-one-or-many", "org-babel-remove-result"},
            value = "*P",
            keys = MAP + ": k")
    void removeResult(@Opt boolean all) {
        long[] places = all
                ? blocks.all().stream().mapToLong(OrgNode::postAffiliated).toArray()
                : new long[] {blocks.requireCode().postAffiliated()};
        text.forEach(places, () -> {
            OrgNode code = blocks.codeAtPoint();
            if (code != null) results.remove(code);
        });
    }

    /** Go to the result of the code at point, and follow it if it is a link. */
    @Command(keys = {MAP + ": o", MAP + ": C-o", "org--source-map: C-c C-o"})
    void orgBabelOpenSrcBlockResult() {
        long keyword = results.find(blocks.requireCode());
        if (keyword == 0) throw LispError.userError("This block has no result yet");
        show(text.document().nextLine(keyword));
        text.goTo(text.point() + OrgText.indentOf(text.line()).length());
        if (text.line().trim().startsWith("[[")) orgOpenAtPoint(lisp);
    }

    private void show(long position) {
        text.goTo(position);
        folds.reveal(position);
    }

    /** Go to the COUNTth next source block. */
    @Command(
            value = "p",
            keys = {MAP + ": n", MAP + ": C-n"})
    void orgBabelNextSrcBlock(@Opt Object count) {
        move(ThisCommand.numeric(count));
    }

    /** Go to the COUNTth previous source block. */
    @Command(
            value = "p",
            keys = {MAP + ": p", MAP + ": C-p"})
    void orgBabelPreviousSrcBlock(@Opt Object count) {
        move(-ThisCommand.numeric(count));
    }

    private void move(long count) {
        if (count == 0) return;
        long[] places = blocks.all().stream()
                .mapToLong(OrgNode::postAffiliated)
                .filter(place -> count > 0 ? place > text.point() : place < text.lineStart())
                .toArray();
        long index = count > 0 ? count - 1 : places.length + count;
        if (index < 0 || index >= places.length)
            throw LispError.userError("No " + (count > 0 ? "further" : "previous") + " code blocks");
        show(places[(int) index]);
    }

    /** Go to the first line of this block. */
    @Command(keys = {MAP + ": u", MAP + ": C-u"})
    void orgBabelGotoSrcBlockHead() {
        show(blocks.requireCode().postAffiliated());
    }

    /** Return the names of the buffer's source blocks. */
    @Defun
    Object orgBabelSrcBlockNames() {
        return OrgText.values(blocks.all().stream()
                .map(node -> node.text("name"))
                .filter(name -> !name.isEmpty())
                .toList());
    }

    List<Object> readName() {
        return List.of(completingRead(
                lisp, LispString.of("Source block name: "), BabelCommands_Calls.orgBabelSrcBlockNames(lisp), NIL, T));
    }

    /** Go to the source block of this NAME. */
    @Command(reader = "readName", keys = MAP + ": g")
    void orgBabelGotoNamedSrcBlock(String name) {
        OrgNode node = blocks.named(name);
        if (node == null) throw LispError.userError("No source block is named " + name);
        show(node.postAffiliated());
    }
}
