package stipple.app.writing.org.lisp;

import static stipple.app.writing.org.structure.OrgMotion_Calls.orgNarrowToSubtree;
import static stipple.core.edit.mark.RegionMark_Calls.regionBeginning;
import static stipple.core.edit.mark.RegionMark_Calls.regionEnd;
import static stipple.core.lisp.value.Values.NIL;
import static stipple.core.lisp.value.Values.isSymbol;
import static stipple.core.lisp.value.Values.list;
import static stipple.core.lisp.value.Values.listOf;
import static stipple.core.lisp.value.Values.memq;
import static stipple.core.lisp.value.Values.toLong;
import static stipple.core.lisp.value.Values.toText;

import java.util.ArrayList;
import java.util.List;
import stipple.app.writing.org.base.OrgText;
import stipple.app.writing.org.entry.TagMatch;
import stipple.app.writing.org.entry.TagMatches;
import stipple.app.writing.org.structure.OrgFiles;
import stipple.app.writing.org.syntax.Headline;
import stipple.core.buffer.Buffer;
import stipple.core.buffer.Buffers;
import stipple.core.declare.Defun;
import stipple.core.declare.Defvar;
import stipple.core.declare.Feature;
import stipple.core.declare.Opt;
import stipple.core.lisp.runtime.Lisp;
import stipple.core.lisp.value.Cons;
import stipple.core.lisp.value.LispString;
import stipple.core.lisp.value.Restore;

/** Calls Lisp on each entry that a search finds. */
@Feature("org")
final class EntryMapping {
    /** Where `org-map-entries' goes on, if its function sets this. */
    @Defvar
    static final String CONTINUE = "org-map-continue-from";

    private final Lisp lisp;
    private final Buffers buffers;
    private final OrgText text;
    private final TagMatches matches;
    private final OrgFiles files;

    EntryMapping(Lisp lisp, Buffers buffers, OrgText text, TagMatches matches, OrgFiles files) {
        this.lisp = lisp;
        this.buffers = buffers;
        this.text = text;
        this.matches = matches;
        this.files = files;
    }

    /**
     * Call FUNCTION at each heading that MATCH selects, and return the results. SCOPE is nil for the accessible text, `file',
     * `tree', `region', `agenda' or a list of files. SKIP may hold `archive' and `comment', to pass over such subtrees.
     */
    @Defun
    Object orgMapEntries(Object function, @Opt Object match, Object scope, Object... skip) {
        TagMatch wanted = matches.compile(match instanceof LispString ? toText(match) : "");
        Object skipped = list(skip);
        List<Object> results = new ArrayList<>();
        for (Buffer buffer : files.named(
                scope instanceof Cons ? scope : isSymbol(scope, "agenda") ? lisp.intern("org-agenda-files") : NIL))
            try (Restore selected = buffers.select(buffer);
                    Restore point = buffers.saveExcursion();
                    Restore restriction = buffers.saveRestriction()) {
                if (isSymbol(scope, "tree")) orgNarrowToSubtree(lisp);
                else if (isSymbol(scope, "region")) buffer.narrow(regionBeginning(lisp), regionEnd(lisp));
                else if (scope != NIL) buffer.widen();
                walk(function, wanted, skipped, results);
            }
        return listOf(results);
    }

    private void walk(Object function, TagMatch wanted, Object skipped, List<Object> results) {
        for (long heading = text.document().nextHeading(text.buffer().begin() - 1);
                heading != 0 && heading < text.buffer().end(); ) {
            lisp.pollQuit();
            Headline line = text.document().headline(heading);
            long next = heading + 1;
            if ((line.isArchived() && memq(lisp.intern("archive"), skipped) != NIL)
                    || (line.commented() && memq(lisp.intern("comment"), skipped) != NIL)) {
                next = text.document().subtreeEnd(heading);
            } else if (wanted.test(text.document(), heading)) {
                text.goTo(heading);
                try (Restore unset = lisp.bind(CONTINUE, NIL)) {
                    try (Restore point = buffers.saveExcursion()) {
                        results.add(lisp.funcall(function));
                    }
                    next = lisp.isTrue(CONTINUE) ? toLong(lisp.value(CONTINUE)) : text.point() + 1;
                }
            }
            heading = text.document().nextHeading(next - 1);
        }
    }
}
