package stipple.app.writing.org.link;

import static stipple.core.edit.mark.RegionMark_Calls.regionBeginning;
import static stipple.core.edit.mark.RegionMark_Calls.regionEnd;
import static stipple.core.edit.mark.RegionMark_Calls.useRegionP;
import static stipple.core.file.system.FileNames_Calls.abbreviateFileName;
import static stipple.core.file.system.FileNames_Calls.fileRelativeName;
import static stipple.core.lisp.builtin.AssociationLists_Calls.assoc;
import static stipple.core.lisp.builtin.ListFunctions_Calls.delq;
import static stipple.core.lisp.value.Values.NIL;
import static stipple.core.lisp.value.Values.cadr;
import static stipple.core.lisp.value.Values.car;
import static stipple.core.lisp.value.Values.cons;
import static stipple.core.lisp.value.Values.toText;
import static stipple.core.minibuffer.CompletingRead_Calls.completingRead;
import static stipple.core.minibuffer.NameReading_Calls.readFileName;
import static stipple.core.minibuffer.TextReading_Calls.readString;
import static stipple.core.mode.fontlock.FontLockBuffer_Calls.fontLockFlush;

import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import stipple.app.writing.org.base.Folds;
import stipple.app.writing.org.base.OrgText;
import stipple.app.writing.org.syntax.OrgDocument;
import stipple.app.writing.org.syntax.OrgKind;
import stipple.app.writing.org.syntax.OrgNode;
import stipple.core.declare.Command;
import stipple.core.declare.Defun;
import stipple.core.declare.Defvar;
import stipple.core.declare.Feature;
import stipple.core.declare.Opt;
import stipple.core.declare.Provides;
import stipple.core.lisp.runtime.Lisp;
import stipple.core.lisp.value.LispError;
import stipple.core.lisp.value.LispString;

/** Stores and inserts links. */
@Feature("ol")
@Provides
public final class OrgLinks {
    /** The links that `org-store-link' has kept, each as (LINK DESCRIPTION). */
    @Defvar
    static final String STORED = "org-stored-links";

    /** Non-nil shows only a link's description. */
    @Defvar("t")
    public static final String DESCRIPTIVE = "org-link-descriptive";

    private final Lisp lisp;
    private final OrgText text;
    private final Folds folds;

    OrgLinks(Lisp lisp, OrgText text, Folds folds) {
        this.lisp = lisp;
        this.text = text;
        this.folds = folds;
    }

    /** Return LINK in brackets, with its DESCRIPTION. */
    @Defun
    public static String orgLinkMakeString(String link, @Nullable String description) {
        String shown = description == null || description.isBlank()
                ? ""
                : "[" + description.strip().replaceAll("](?=]|$)", "]\u200b") + "]";
        return "[[" + link.replaceAll("[\\[\\]]", "\\\\$0") + "]" + shown + "]";
    }

    /** A link to point and its description, or nothing if the buffer has no file. */
    public List<String> here() {
        String file = text.fileName();
        if (file == null) return List.of();
        String link = "file:" + abbreviateFileName(lisp, file);
        if (!text.isOrg() || text.headingOrTop() == 0)
            return List.of(
                    text.line().isBlank()
                            ? link
                            : link + "::" + text.line().strip().replaceFirst("^[#*(]+ *", ""),
                    "");
        String id = text.document().data(text.heading()).property("CUSTOM_ID");
        String title = LinkTargets.normal(text.headline().title());
        return List.of(link + (id == null ? "::*" + title : "::#" + id), OrgText.shown(title));
    }

    /** Keep a link to this place for `org-insert-link', and return it. The prefix ARG leaves out the place within the file. */
    @Command("P")
    String orgStoreLink(@Opt boolean arg) {
        List<String> link = here();
        if (link.isEmpty()) throw LispError.userError("No method for storing a link from this buffer");
        String target = arg ? link.get(0).replaceFirst("::.*", "") : link.get(0);
        lisp.set(STORED, cons(OrgText.values(List.of(target, link.get(1))), lisp.value(STORED)));
        lisp.message("Stored: " + target);
        return orgLinkMakeString(target, link.get(1));
    }

    /** Insert a link, or edit the one at point. The region becomes its description. With FILE, ask for a file. LINK and DESCRIPTION stand for your answers. */
    @Command(value = "*P", keys = "org-mode-map: C-c C-l")
    void orgInsertLink(@Opt boolean file, @Nullable String link, @Nullable String description) {
        OrgNode old =
                link != null ? null : text.document().contextAt(text.point()).within(OrgKind.LINK);
        boolean region = old == null && useRegionP(lisp);
        long from = old != null ? old.begin() : region ? regionBeginning(lisp) : text.point();
        long to = old != null ? old.bodyEnd() : region ? regionEnd(lisp) : from;
        String shown = old == null
                ? text.document().text(from, to)
                : old.contentsBegin() == 0 ? "" : text.document().text(old.contentsBegin(), old.contentsEnd());
        String target = link != null
                ? link
                : old != null ? toText(readString(lisp, "Link: ", LispString.of(old.text("raw-link")))) : ask(file);
        if (target.isBlank()) throw LispError.userError("No link selected");
        Object stored = assoc(lisp, LispString.of(target), lisp.value(STORED));
        if (shown.isEmpty() && cadr(stored) instanceof LispString kept) shown = kept.toString();
        shown = description != null ? description : toText(readString(lisp, "Description: ", LispString.of(shown)));
        lisp.set(STORED, delq(lisp, stored, lisp.value(STORED)));
        String own = "file:" + abbreviateFileName(lisp, Objects.toString(text.fileName(), "")) + "::";
        text.delete(from, to);
        text.goTo(from);
        text.insert(orgLinkMakeString(target.startsWith(own) ? target.substring(own.length()) : target, shown));
    }

    private String ask(boolean file) {
        String answer = file
                ? "file:"
                : toText(completingRead(
                        lisp, "Insert link: ", lisp.value(STORED), NIL, NIL, NIL, NIL, car(car(lisp.value(STORED)))));
        return answer.equals("file:") ? answer + fileRelativeName(lisp, toText(readFileName(lisp, "File: "))) : answer;
    }

    /** Move to the next link; with BACKWARD, to the one before. */
    @Command(keys = "org-mode-map: C-c C-x C-n")
    void orgNextLink(@Opt boolean backward) {
        OrgDocument document = text.document();
        for (long line = text.lineStart();
                line >= text.buffer().begin() && line < text.buffer().end();
                line = !backward ? document.nextLine(line) : line == 1 ? 0 : document.lineStart(line - 1)) {
            lisp.pollQuit();
            List<Long> starts = document.objects(line, document.lineEnd(line)).stream()
                    .flatMap(node -> node.all(OrgKind.LINK).stream())
                    .map(OrgNode::begin)
                    .filter(start -> backward ? start < text.point() : start > text.point())
                    .toList();
            if (starts.isEmpty()) continue;
            text.goTo(starts.get(backward ? starts.size() - 1 : 0));
            folds.reveal(text.point());
            return;
        }
        lisp.message("No further link found");
    }

    /** Move to the previous link. */
    @Command(keys = "org-mode-map: C-c C-x C-p")
    void orgPreviousLink() {
        OrgLinks_Calls.orgNextLink(lisp, true);
    }

    /** Switch between showing links whole and showing their descriptions. */
    @Command
    void orgToggleLinkDisplay() {
        lisp.setLocal(DESCRIPTIVE, !lisp.isTrue(DESCRIPTIVE));
        fontLockFlush(lisp);
    }
}
