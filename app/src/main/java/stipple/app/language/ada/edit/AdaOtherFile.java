package stipple.app.language.ada.edit;

import static stipple.app.language.ada.casing.AdaCasing_Calls.adaAdjustCaseRegion;
import static stipple.app.language.ada.indent.AdaIndentCommands_Calls.adaIndentRegion;
import static stipple.app.language.ada.project.AdaFileNames_Calls.adaMakeFilenameFromAdaname;
import static stipple.core.file.visit.FileBufferCommands_Calls.getFileBuffer;
import static stipple.core.file.visit.VisitCommands_Calls.findFile;
import static stipple.core.file.visit.VisitCommands_Calls.findFileOtherWindow;
import static stipple.core.minibuffer.ShortQuestions_Calls.yOrNP;
import static stipple.core.process.Programs_Calls.executableFind;
import static stipple.core.process.SynchronousProcesses_Calls.processLinesIgnoreStatus;

import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import stipple.app.language.ada.casing.AdaCasing;
import stipple.app.language.ada.project.AdaFileNames;
import stipple.app.language.ada.project.AdaProjects;
import stipple.app.language.ada.project.AdaTextFiles;
import stipple.app.language.ada.syntax.AdaClause;
import stipple.app.language.ada.syntax.AdaOutline;
import stipple.core.buffer.caret.Caret;
import stipple.core.declare.Command;
import stipple.core.declare.Feature;
import stipple.core.declare.Opt;
import stipple.core.file.system.FileNames;
import stipple.core.lisp.runtime.Lisp;
import stipple.core.lisp.value.LispError;

/** Switching between a unit's spec and its body, and writing the body. */
@Feature("ada-mode")
final class AdaOtherFile {
    private final AdaFileNames names;
    private final AdaProjects projects;
    private final AdaTextFiles files;
    private final Lisp lisp;
    private final Caret caret;

    AdaOtherFile(Lisp lisp, AdaFileNames names, AdaProjects projects, AdaTextFiles files, Caret caret) {

        this.names = names;
        this.projects = projects;
        this.files = files;
        this.lisp = lisp;
        this.caret = caret;
    }

    private AdaOutline outline() {
        return AdaOutline.of(caret.buffer(), lisp::pollQuit);
    }

    /**
     * Switch between an Ada spec and its body, at the subprogram that point is in; on a "with" clause, go to that unit.
     * A missing body is offered to be written. With a prefix argument (OTHER-WINDOW), use another window.
     */
    @Command(value = "P", name = "ada-find-other-file")
    void findOtherFile(@Opt boolean otherWindow) {

        String named = unitNamedOnLine();
        if (named != null) {
            visit(otherWindow, named);
            return;
        }
        String file = projects.currentFile();
        AdaOutline origin = outline();
        long position = Math.max(caret.point(), caret.indentationEnd());
        AdaClause unit = origin.around(position, AdaClause::isUnit);
        String other = find(names.counterparts(file));
        if (other != null) visit(otherWindow, other);
        else if (names.isSpec(file)) createBody(otherWindow, true);
        else throw LispError.userError("Cannot find " + String.join(" or ", names.counterparts(file)));
        // A subprogram that is local to a body has no counterpart, but the one around it may.
        while (unit != null && !goToCounterpart(origin, unit)) {
            long start = unit.first().start();
            unit = origin.around(
                    position, clause -> clause.isUnit() && clause.first().start() < start);
        }
    }

    private void visit(boolean otherWindow, String file) {
        if (otherWindow) findFileOtherWindow(lisp, file);
        else findFile(lisp, file);
    }

    private boolean goToCounterpart(AdaOutline origin, AdaClause unit) {
        AdaOutline here = outline();
        List<AdaClause> namesakes = here.all(
                clause -> clause.head().is(unit.head().key()) && clause.name().equalsIgnoreCase(unit.name()));
        if (namesakes.isEmpty()) return false;
        String profile = origin.profile(unit);
        AdaClause best = namesakes.stream()
                .filter(clause -> here.profile(clause).equals(profile))
                .findFirst()
                .orElse(namesakes.get(0));
        // From between the members of a package there is nowhere in particular to go.
        if (!unit.head().is("package") || caret.atBufferStart())
            caret.goTo(caret.buffer().clamp(best.first().start()));
        return true;
    }

    private @Nullable String find(List<String> candidates) {
        String directory = FileNames.fileNameAsDirectory(FileNames.parentOf(projects.currentFile()));
        for (String name : candidates)
            if (files.exists(directory + name) || getFileBuffer(lisp, directory + name) != null)
                return directory + name;
        for (String name : candidates) {
            String found = files.find(name, projects.sourcePath());
            if (found != null) return found;
        }
        return null;
    }

    /** The file of the unit that a "with" or "separate" on this line names: the one at point, or else the first. */
    private @Nullable String unitNamedOnLine() {
        String line = caret.buffer().text(caret.lineStart(), caret.lineEnd());
        Matcher clause = Pattern.compile(
                        "(?i)(?:(?:limited |private )*with\\s+([\\w.,\\s]+);|separate\\s*\\(([\\w.\\s]+)\\))")
                .matcher(line);
        if (!clause.lookingAt()) return null;
        boolean isParent = clause.group(1) == null;
        int group = isParent ? 2 : 1;
        String[] units = clause.group(group).split(",", -1);
        long commas = line.substring(0, (int) Math.min(caret.point() - caret.lineStart(), clause.end(group)))
                .chars()
                .filter(c -> c == ',')
                .count();
        String unit = units[(int) commas].strip();
        String stem = adaMakeFilenameFromAdaname(lisp, unit);
        String file = find(
                names.endings(!isParent).stream().map(ending -> stem + ending).toList());
        // The files of GNAT's own library have shortened names.
        if (file == null && executableFind(lisp, "gnatkr") != null)
            file = find(AdaTextFiles.strings(processLinesIgnoreStatus(lisp, "gnatkr", stem + ".ads")));
        if (file == null) throw LispError.userError("Cannot find the file of " + unit);
        return file;
    }

    /** Write a body for the spec in this buffer, in a new buffer that is not saved yet. An existing body is never replaced. */
    @Command
    void adaMakeBody() {
        String file = projects.currentFile();
        if (!names.isSpec(file)) throw LispError.userError("This is not a spec");
        String existing = find(names.counterparts(file));
        if (existing != null) throw LispError.userError("The body exists already: " + existing);
        createBody(false, false);
    }

    private void createBody(boolean otherWindow, boolean ask) {
        String spec = projects.currentFile();
        String name = names.counterparts(spec).get(0);
        List<AdaClause> units = outline().all(AdaClause::isUnit);
        String text =
                units.isEmpty() ? "" : new AdaBodyText(outline(), caret.buffer().rope()).of(units.get(0));
        if (text.isEmpty()) throw LispError.userError("This spec declares nothing that can have a body");
        if (ask && !yOrNP(lisp, "There is no " + name + "; write one from the spec? "))
            throw LispError.userError("No body");
        visit(otherWindow, FileNames.fileNameAsDirectory(FileNames.parentOf(spec)) + name);
        caret.insert(text);
        finish(caret.pointMin(), caret.point());
        caret.goTo(caret.pointMin());
    }

    /** Turn the declaration of a subprogram at point into a body. */
    @Command(value = "*", keys = "ada-mode-map: C-c C-n")
    void adaMakeSubprogramBody() {
        AdaClause unit = outline().around(Math.max(caret.point(), caret.indentationEnd()), AdaClause::isSubprogram);
        String text = unit == null || unit.has("is")
                ? ""
                : new AdaBodyText(outline(), caret.buffer().rope()).of(unit).strip();
        if (unit == null || text.isEmpty())
            throw LispError.userError("Not in the declaration of a subprogram that needs a body");
        long start = unit.first().start();
        caret.buffer().replace(start, unit.last().end(), text);
        caret.goTo(start + text.codePointCount(0, text.length()));
        finish(start, caret.point());
        caret.forwardLine(-1);
        caret.goTo(caret.indentationEnd());
    }

    private void finish(long start, long end) {
        if (lisp.isTrue(AdaCasing.AUTOMATIC)) adaAdjustCaseRegion(lisp, start, end);
        adaIndentRegion(lisp, start, end);
    }
}
