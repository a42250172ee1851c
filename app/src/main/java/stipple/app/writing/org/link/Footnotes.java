package stipple.app.writing.org.link;

import static stipple.core.edit.mark.MarkRings_Calls.pushMark;
import static stipple.core.lisp.value.Values.NIL;

import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import stipple.app.writing.org.base.Folds;
import stipple.app.writing.org.base.OrgText;
import stipple.app.writing.org.base.QuickKeys;
import stipple.app.writing.org.base.Reordering;
import stipple.app.writing.org.syntax.OrgDocument;
import stipple.app.writing.org.syntax.OrgKind;
import stipple.app.writing.org.syntax.OrgNode;
import stipple.core.declare.Command;
import stipple.core.declare.Defvar;
import stipple.core.declare.Feature;
import stipple.core.declare.Opt;
import stipple.core.declare.Provides;
import stipple.core.lisp.runtime.Lisp;
import stipple.core.lisp.value.LispError;

/** Adds footnotes, and moves between them and their references. */
@Feature("org-footnote")
@Provides
final class Footnotes {
    /** The heading under which footnotes are defined, or nil for the end of the entry that refers to them. */
    @Defvar("\"Footnotes\"")
    static final String SECTION = "org-footnote-section";

    private final Lisp lisp;
    private final OrgText text;
    private final Folds folds;
    private final QuickKeys keys;

    Footnotes(Lisp lisp, OrgText text, Folds folds, QuickKeys keys) {
        this.lisp = lisp;
        this.text = text;
        this.folds = folds;
        this.keys = keys;
    }

    private @Nullable OrgNode atPoint() {
        return text.document().contextAt(text.point()).within(OrgKind.FOOTNOTE_REFERENCE, OrgKind.FOOTNOTE_DEFINITION);
    }

    private List<OrgNode> all(OrgKind kind) {
        return text.document().root().all(kind);
    }

    /** Go from a reference to its footnote or back; elsewhere, start a footnote. With MENU, offer to sort, renumber or delete. */
    @Command(value = "P", keys = "org-mode-map: C-c C-x f")
    void orgFootnoteAction(@Opt boolean menu) {
        OrgNode here = atPoint();
        if (menu) {
            int key = keys.key("[s]ort | [r]enumber fn:N | [S]=r+s | [d]elete");
            if (key == 'r' || key == 'S') Footnotes_Calls.orgFootnoteRenumber(lisp);
            if (key == 's' || key == 'S') Footnotes_Calls.orgFootnoteSort(lisp);
            if (key == 'd') Footnotes_Calls.orgFootnoteDelete(lisp);
        } else if (here == null) {
            Footnotes_Calls.orgFootnoteNew(lisp);
        } else {
            boolean back = here.is(OrgKind.FOOTNOTE_DEFINITION);
            String label = here.text("label");
            OrgNode other = all(back ? OrgKind.FOOTNOTE_REFERENCE : OrgKind.FOOTNOTE_DEFINITION).stream()
                    .filter(node -> node.text("label").equals(label))
                    .findFirst()
                    .orElseThrow(() -> LispError.userError(
                            "Cannot find the " + (back ? "reference to" : "definition of") + " footnote " + label));
            pushMark(lisp);
            text.goTo(other.postAffiliated() + (back ? 0 : OrgText.length(label) + "[fn:]".length()));
            folds.reveal(text.point());
        }
    }

    /** Insert a reference with the first free number, and go to write its footnote. */
    @Command("*")
    void orgFootnoteNew() {
        if (text.point() == text.lineStart() || text.document().rawBlockAt(text.point()) != null)
            throw LispError.userError("Cannot insert a footnote here");
        String whole = text.document().text(1, text.document().end());
        int number = 1;
        while (whole.contains("[fn:" + number + "]") || whole.contains("[fn:" + number + ":")) number++;
        text.insert("[fn:" + number + "]");
        pushMark(lisp, NIL, true);
        long at = text.endLine(text.document().entryEnd(text.point()));
        if (lisp.isTrue(SECTION)) {
            String title = lisp.textValue(SECTION);
            OrgDocument document = text.document();
            long heading = Arrays.stream(document.headings())
                    .filter(each -> document.headline(each).title().equals(title))
                    .findFirst()
                    .orElse(0);
            at = text.endLine(
                    heading == 0 ? document.end() : document.data(heading).end());
            if (heading == 0) {
                text.insertAt(at, (text.blankLinesBefore(at) > 0 ? "" : "\n") + "* " + title + "\n");
                at = text.document().end();
            }
        }
        String label = "\n[fn:" + number + "] ";
        text.insertAt(at, label + "\n");
        if (at > text.buffer().end()) text.buffer().widen();
        text.goTo(at + label.length());
        folds.reveal(text.point());
    }

    private List<OrgNode> allBackward() {
        return Stream.concat(all(OrgKind.FOOTNOTE_REFERENCE).stream(), all(OrgKind.FOOTNOTE_DEFINITION).stream())
                .sorted(Comparator.comparingLong(OrgNode::begin).reversed())
                .toList();
    }

    private List<String> labelsInOrder() {
        return Stream.concat(all(OrgKind.FOOTNOTE_REFERENCE).stream(), all(OrgKind.FOOTNOTE_DEFINITION).stream())
                .map(node -> node.text("label"))
                .distinct()
                .toList();
    }

    /** Number the numbered footnotes in the order of their references. */
    @Command(name = "org-footnote-renumber-fn:N", value = "*")
    void orgFootnoteRenumber() {
        List<String> numbers =
                labelsInOrder().stream().filter(label -> label.matches("\\d+")).toList();
        for (OrgNode node : allBackward()) {
            long at = node.postAffiliated() + "[fn:".length();
            int index = numbers.indexOf(node.text("label"));
            if (index >= 0) text.replace(at, at + node.text("label").length(), Integer.toString(index + 1));
        }
    }

    /** Put the footnotes in the order of their references. */
    @Command("*")
    void orgFootnoteSort() {
        List<OrgNode> notes = all(OrgKind.FOOTNOTE_DEFINITION);
        List<String> labels = labelsInOrder();
        if (notes.isEmpty()) return;
        Reordering.apply(
                text,
                folds,
                notes.stream()
                        .map(note -> new Reordering.Piece(note.begin(), note.bodyEnd()))
                        .toList(),
                IntStream.range(0, notes.size())
                        .boxed()
                        .sorted(Comparator.comparingInt(
                                i -> labels.indexOf(notes.get(i).text("label"))))
                        .toList());
    }

    /** Delete the footnote at point, with all references to it. */
    @Command("*")
    void orgFootnoteDelete() {
        OrgNode here = atPoint();
        if (here == null) throw LispError.userError("Don't know which footnote to remove");
        for (OrgNode node : allBackward())
            if (node.begin() == here.begin()
                    || (here.string("label") != null && node.text("label").equals(here.text("label"))))
                text.delete(
                        node.begin(),
                        Math.min(text.document().end(), node.kind().isObject() ? node.bodyEnd() : node.end()));
    }
}
