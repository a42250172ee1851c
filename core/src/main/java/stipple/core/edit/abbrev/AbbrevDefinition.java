package stipple.core.edit.abbrev;

import static stipple.core.buffer.syntax.WordMotion_Calls.backwardWord;
import static stipple.core.buffer.syntax.WordMotion_Calls.forwardWord;
import static stipple.core.edit.abbrev.AbbrevExpansion_Calls.expandAbbrev;
import static stipple.core.edit.abbrev.AbbrevTables_Calls.abbrevExpansion;
import static stipple.core.edit.abbrev.AbbrevTables_Calls.clearAbbrevTable;
import static stipple.core.edit.abbrev.AbbrevTables_Calls.defineAbbrev;
import static stipple.core.lisp.builtin.Cases_Calls.downcase;
import static stipple.core.lisp.value.Values.NIL;
import static stipple.core.lisp.value.Values.toArray;
import static stipple.core.lisp.value.Values.toText;
import static stipple.core.minibuffer.ShortQuestions_Calls.yOrNP;
import static stipple.core.minibuffer.TextReading_Calls.readString;

import stipple.core.buffer.Marker;
import stipple.core.buffer.caret.Caret;
import stipple.core.buffer.caret.Excursions;
import stipple.core.declare.Command;
import stipple.core.declare.Defun;
import stipple.core.declare.Feature;
import stipple.core.edit.mark.RegionMark;
import stipple.core.lisp.runtime.Lisp;
import stipple.core.lisp.value.LispError;
import stipple.core.lisp.value.LispString;

/** Defining abbrevs from the text before point. */
@Feature("abbrev")
final class AbbrevDefinition {
    private final AbbrevTables tables;
    private final Lisp lisp;
    private final Caret caret;
    private final Excursions excursions;
    private final RegionMark regionMark;
    private final AbbrevFiles abbrevFiles;

    AbbrevDefinition(
            Lisp lisp,
            AbbrevTables tables,
            AbbrevFiles files,
            Caret caret,
            Excursions excursions,
            RegionMark regionMark,
            AbbrevFiles abbrevFiles) {

        this.tables = tables;
        this.lisp = lisp;
        this.caret = caret;
        this.excursions = excursions;
        this.regionMark = regionMark;
        this.abbrevFiles = abbrevFiles;
        files.readOnce();
    }

    /** Ask for an abbrev for the COUNT words before point, or with 0 for the region. With a negative COUNT, remove an abbrev. */
    @Command(value = "p", keys = "C-x a g")
    void addGlobalAbbrev(long count) {
        AbbrevDefinition_Calls.addAbbrev(lisp, lisp.value(AbbrevTables.GLOBAL), "Global", count);
    }

    /** Like `add-global-abbrev' with COUNT, but for this major mode only. */
    @Command(
            value = "p",
            keys = {"C-x a l", "C-x a C-a", "C-x a +"})
    void addModeAbbrev(long count) {
        AbbrevDefinition_Calls.addAbbrev(lisp, tables.modeTable(), "Mode", count);
    }

    /** Ask for an abbrev to define in TABLE, which the prompt calls KIND. COUNT is as for `add-global-abbrev'. */
    @Defun
    void addAbbrev(Object table, String kind, long count) {
        if (count < 0) {
            define(table, toText(readString(lisp, "Undefine " + kind + " abbrev: ")), NIL);
            return;
        }
        String expansion = caret.buffer()
                .text(
                        caret.point(),
                        count == 0 ? regionMark.position() : excursions.positionAfter(() -> backwardWord(lisp, count)));
        String name = toText(readString(lisp, kind + " abbrev that expands into \"" + expansion + "\": "));
        if (mayDefine(name, table)) define(table, name, LispString.of(expansion));
    }

    /** Make the word before point, or the COUNTth, an abbrev: ask for its expansion, and expand it. */
    @Command(
            value = "p",
            keys = {"C-x a i g", "C-x a -"})
    void inverseAddGlobalAbbrev(long count) {
        AbbrevDefinition_Calls.inverseAddAbbrev(lisp, lisp.value(AbbrevTables.GLOBAL), "Global", count);
    }

    /** Like `inverse-add-global-abbrev' with COUNT, but for this major mode only. */
    @Command(value = "p", keys = "C-x a i l")
    void inverseAddModeAbbrev(long count) {
        AbbrevDefinition_Calls.inverseAddAbbrev(lisp, tables.modeTable(), "Mode", count);
    }

    /** Ask for an expansion to define in TABLE, which the prompt calls KIND. COUNT is as for `inverse-add-global-abbrev'. */
    @Defun
    void inverseAddAbbrev(Object table, String kind, long count) {
        long start = excursions.positionAfter(() -> backwardWord(lisp, count));
        long end = excursions.positionAfter(() -> {
            caret.goTo(start);
            forwardWord(lisp);
        });
        String name = caret.buffer().text(start, end);
        Object expansion = readString(lisp, "Expansion for " + kind + " abbrev \"" + name + "\": ");
        if (!mayDefine(name, table)) return;
        define(table, name, expansion);
        boolean atEnd = caret.point() == end;
        Marker origin = new Marker(caret.buffer(), caret.point(), atEnd);
        caret.goTo(end);
        expandAbbrev(lisp);
        caret.goTo(origin.position());
    }

    /** Make NAME expand to EXPANSION in every buffer. */
    @Command("sDefine global abbrev: \nsExpansion for %s: ")
    void defineGlobalAbbrev(String name, LispString expansion) {
        define(lisp.value(AbbrevTables.GLOBAL), name, expansion);
    }

    /** Make NAME expand to EXPANSION in this major mode. */
    @Command("sDefine mode abbrev: \nsExpansion for %s: ")
    void defineModeAbbrev(String name, LispString expansion) {
        define(tables.modeTable(), name, expansion);
    }

    /** Remove all abbrevs. */
    @Command
    void killAllAbbrevs() {
        for (Object name : toArray(lisp.value(AbbrevTables.NAMES))) clearAbbrevTable(lisp, lisp.value(name.toString()));
    }

    private boolean mayDefine(String name, Object table) {
        Object old = abbrevExpansion(lisp, name, table);
        return old == NIL || yOrNP(lisp, name + " expands into \"" + old + "\"; redefine? ");
    }

    private void define(Object table, String name, Object expansion) {
        if (name.isEmpty()) throw LispError.userError("An abbrev needs a name");
        defineAbbrev(lisp, table, toText(downcase(lisp, name)), expansion, NIL);
        abbrevFiles.saveOnExit();
    }
}
