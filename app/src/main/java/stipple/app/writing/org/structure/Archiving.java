package stipple.app.writing.org.structure;

import static stipple.app.writing.org.entry.OrgTags_Calls.orgToggleTag;
import static stipple.app.writing.org.list.Cookies_Calls.orgUpdateStatisticsCookies;
import static stipple.core.file.system.FileNames_Calls.abbreviateFileName;
import static stipple.core.file.system.FileNames_Calls.expandFileName;
import static stipple.core.file.visit.Saving_Calls.saveBuffer;
import static stipple.core.lisp.value.Values.NIL;
import static stipple.core.minibuffer.ShortQuestions_Calls.yOrNP;

import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Stream;
import stipple.app.writing.org.base.Folds;
import stipple.app.writing.org.base.OrgText;
import stipple.app.writing.org.entry.OrgProperties;
import stipple.app.writing.org.list.Cookies;
import stipple.app.writing.org.syntax.OrgDocument;
import stipple.core.buffer.Buffer;
import stipple.core.buffer.Buffers;
import stipple.core.buffer.Marker;
import stipple.core.declare.Command;
import stipple.core.declare.Defvar;
import stipple.core.declare.Feature;
import stipple.core.declare.Provides;
import stipple.core.file.system.FileNames;
import stipple.core.lisp.runtime.Lisp;
import stipple.core.lisp.value.LispError;
import stipple.core.lisp.value.Restore;

/** Puts finished subtrees out of the way. */
@Feature("org-archive")
@Provides
final class Archiving {
    /** Where subtrees are archived, as FILE::HEADING. In FILE, %s is this file's name, and nothing is this file. #+ARCHIVE and the ARCHIVE property come first. */
    @Defvar("\"%s_archive::\"")
    static final String LOCATION = "org-archive-location";

    private final Lisp lisp;
    private final Buffers buffers;
    private final OrgText text;
    private final Folds folds;
    private final Subtrees subtrees;
    private final OrgFiles files;
    private final OrgProperties properties;
    private final Cookies cookies;

    Archiving(
            Lisp lisp,
            Buffers buffers,
            OrgText text,
            Folds folds,
            Subtrees subtrees,
            OrgFiles files,
            OrgProperties properties,
            Cookies cookies) {
        this.lisp = lisp;
        this.buffers = buffers;
        this.text = text;
        this.folds = folds;
        this.subtrees = subtrees;
        this.files = files;
        this.properties = properties;
        this.cookies = cookies;
    }

    /** Move this subtree to `org-archive-location', with properties that say where it was. The archive is saved before the subtree leaves here. */
    @Command(
            name = {"org-archive-subtree", "org-archive-subtree-default"},
            value = "*",
            keys = {"org-mode-map: C-c $", "org-mode-map: C-c C-x C-s", "org-mode-map: C-c C-x C-a"})
    void orgArchiveSubtree() {
        OrgDocument document = text.document();
        long heading = text.heading();
        String own = Stream.of(
                        document.inheritedProperty(heading, "ARCHIVE"),
                        document.settings().value("ARCHIVE"))
                .filter(Objects::nonNull)
                .findFirst()
                .orElse(null);
        String[] location = (own != null ? own : lisp.textValue(LOCATION)).split("::", 2);
        if (location.length < 2) throw LispError.error("Invalid archive location: " + location[0]);
        String file = text.fileName();
        if (file == null && location[0].contains("%s")) throw LispError.error("No file associated to buffer");
        String shortName = FileNames.fileNameNondirectory(Objects.toString(file, ""));
        String name = location[0].replace("%s", shortName);
        // A file must not have us write where the user does not expect it.
        if (own != null
                && !name.matches("|[^/~]*(?:\\.org|_archive)")
                && !yOrNP(lisp, "This file asks to archive into " + name + ".  Go ahead? ")) return;
        Buffer archive = name.isEmpty() ? text.buffer() : files.open(expandFileName(lisp, name));
        boolean elsewhere = archive.contents() != text.buffer().contents();
        Map<String, String> context = context(heading);
        String subtree = document.text(heading, document.subtreeEnd(heading));
        Marker start = new Marker(text.buffer(), heading, true);
        String under = location[1].replace("%s", shortName).replaceFirst("^\\*+ *", "");
        if (!elsewhere
                && Arrays.stream(document.headings(heading, document.subtreeEnd(heading)))
                        .anyMatch(each -> document.headline(each).title().equals(under)))
            throw LispError.userError("Cannot archive a subtree into itself");
        try (Restore selected = buffers.select(archive);
                Restore back = text.visit(NIL)) {
            if (archive.size() == 0)
                text.insert("#    -*- mode: org -*-\n\n\nArchived entries from file " + file + "\n\n\n");
            long parent = under.isEmpty() ? 0 : files.heading(0, under);
            long at = subtrees.paste(
                    text.document().subtreeEnd(parent), subtree, text.document().level(parent) + 1);
            context.forEach((key, value) -> properties.put(at, "ARCHIVE_" + key, value));
            if (elsewhere) saveBuffer(lisp);
        }
        long parent = text.document().parent(start.position());
        text.delete(start.position(), start.position() + OrgText.length(subtree));
        start.clear();
        if (parent != 0) text.forEach(new long[] {parent}, () -> orgUpdateStatisticsCookies(lisp));
        lisp.message("Subtree archived in " + archive.name());
    }

    private Map<String, String> context(long heading) {
        OrgDocument document = text.document();
        Map<String, String> context = new LinkedHashMap<>();
        context.put("TIME", text.stampNow().replaceAll("[\\[\\]]", ""));
        context.put("FILE", abbreviateFileName(lisp, Objects.toString(text.fileName(), "")));
        context.put("OLPATH", String.join("/", OrgMotion.path(document, document.parent(heading))));
        context.put("CATEGORY", Objects.toString(properties.get(document, heading, "CATEGORY", true), ""));
        context.put("TODO", Objects.toString(document.headline(heading).todo(), ""));
        context.put("ITAGS", String.join(" ", document.allTags(document.parent(heading))));
        context.values().removeIf(String::isEmpty);
        return context;
    }

    /** Give this heading the ARCHIVE tag, which keeps it folded and out of the agenda, or take that away. */
    @Command(value = "*", keys = "org-mode-map: C-c C-x a")
    void orgToggleArchiveTag() {
        if (orgToggleTag(lisp, "ARCHIVE")) folds.hideSubtree(text.heading());
        text.goTo(text.heading());
    }

    /** Move this subtree under a sibling named Archive, which has the ARCHIVE tag. */
    @Command(value = "*", keys = "org-mode-map: C-c C-x A")
    void orgArchiveToArchiveSibling() {
        OrgDocument document = text.document();
        long heading = text.heading();
        if (text.headline().title().equals("Archive"))
            throw LispError.userError("Cannot archive a subtree into itself");
        String subtree = document.text(heading, document.subtreeEnd(heading));
        text.delete(heading, document.subtreeEnd(heading));
        long sibling = files.heading(document.parent(heading), "Archive");
        text.forEach(new long[] {sibling}, () -> orgToggleTag(lisp, "ARCHIVE", lisp.intern("on")));
        long at = subtrees.paste(
                text.document().subtreeEnd(sibling), subtree, text.document().level(sibling) + 1);
        properties.put(at, "ARCHIVE_TIME", text.stampNow().replaceAll("[\\[\\]]", ""));
        folds.hideSubtree(sibling);
        cookies.countAbove(sibling);
    }
}
