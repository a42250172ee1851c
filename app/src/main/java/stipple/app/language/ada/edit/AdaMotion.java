package stipple.app.language.ada.edit;

import static stipple.core.lisp.value.Texts.BLANKS;
import static stipple.core.lisp.value.Values.cons;
import static stipple.core.lisp.value.Values.listOf;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;
import stipple.app.language.ada.syntax.AdaClause;
import stipple.app.language.ada.syntax.AdaOutline;
import stipple.app.language.ada.syntax.AdaToken;
import stipple.core.buffer.caret.Caret;
import stipple.core.buffer.caret.Excursions;
import stipple.core.declare.Command;
import stipple.core.declare.Defun;
import stipple.core.declare.Defvar;
import stipple.core.declare.Feature;
import stipple.core.declare.Opt;
import stipple.core.lisp.runtime.Lisp;
import stipple.core.lisp.value.LispError;
import stipple.core.lisp.value.LispString;

/** Moving by subprogram, package and block, and the index of them. */
@Feature("ada-mode")
final class AdaMotion {
    /** Non-nil means that `ada-move-to-start' goes to the start of a subprogram or block, rather than to its "begin". */
    @Defvar(safe = "booleanp")
    static final String TO_DECLARATION = "ada-move-to-declaration";

    private final Lisp lisp;
    private final Caret caret;
    private final Excursions excursions;

    AdaMotion(Lisp lisp, Caret caret, Excursions excursions) {
        this.lisp = lisp;
        this.caret = caret;
        this.excursions = excursions;
    }

    private AdaOutline outline() {
        return AdaOutline.of(caret.buffer(), lisp::pollQuit);
    }

    private static boolean isProcedure(AdaClause clause) {
        return clause.head().isAny("procedure", "function", "task");
    }

    private static boolean isPackage(AdaClause clause) {
        return clause.head().is("package");
    }

    /** Move to the next procedure, function or task, COUNT times. */
    @Command(value = "^p", keys = "ada-mode-map: C-M-e")
    void adaNextProcedure(@Opt(1) long count) {
        if (!move(AdaMotion::isProcedure, AdaClause::head, count))
            throw LispError.userError("No more functions, procedures or tasks");
    }

    /** Move to the previous procedure, function or task, COUNT times. */
    @Command(value = "^p", keys = "ada-mode-map: C-M-a")
    void adaPreviousProcedure(@Opt(1) long count) {
        AdaMotion_Calls.adaNextProcedure(lisp, -count);
    }

    /** Move to the next package, COUNT times. */
    @Command("^p")
    void adaNextPackage(@Opt(1) long count) {
        if (!move(AdaMotion::isPackage, AdaClause::head, count)) throw LispError.userError("No more packages");
    }

    /** Move to the previous package, COUNT times. */
    @Command("^p")
    void adaPreviousPackage(@Opt(1) long count) {
        AdaMotion_Calls.adaNextPackage(lisp, -count);
    }

    private boolean move(Predicate<AdaClause> wanted, Function<AdaClause, AdaToken> place, long count) {
        List<Long> starts = outline().all(wanted).stream()
                .map(clause -> place.apply(clause).start())
                .filter(start -> count > 0
                        ? start > caret.point() && start < caret.pointMax()
                        : start < caret.point() && start >= caret.pointMin())
                .toList();
        if (Math.abs(count) > starts.size()) return false;
        if (count != 0) caret.goTo(starts.get((int) (count > 0 ? count - 1 : starts.size() + count)));
        return true;
    }

    /** Move back to the start of a subprogram or other unit, COUNT times; forward if it is negative. Return t if there was one. */
    @Defun
    boolean adaBeginningOfDefun(@Opt(1) long count) {
        AdaClause around = outline()
                .around(
                        caret.point(),
                        clause -> clause.isUnit()
                                && !isPackage(clause)
                                && clause.first().start() < caret.point());
        if (count == 1 && around != null)
            caret.goTo(caret.buffer().clamp(around.first().start()));
        else if (!move(AdaClause::isUnit, AdaClause::first, -count)) return false;
        if (count > 0) caret.goTo(caret.lineStart());
        return true;
    }

    /** Move from the start of a subprogram or other unit to its end. */
    @Defun
    void adaEndOfDefun() {
        AdaClause unit = outline().around(caret.skipForward(caret.point(), BLANKS), AdaClause::isUnit);
        if (unit != null) caret.goTo(caret.buffer().clamp(unit.last().end()));
    }

    /** Move to the start of the block that point is in or at the end of. See `ada-move-to-declaration'. */
    @Command(value = "^", keys = "ada-mode-map: C-c C-a")
    void adaMoveToStart() {
        long from = Math.max(caret.point(), caret.indentationEnd());
        AdaClause block = outline()
                .around(from, clause -> clause.has("end") && clause.first().start() < caret.point());
        if (block == null) throw LispError.userError("Not inside a block");
        AdaToken begin = block.find("begin");
        boolean toBegin = begin != null && begin.start() < caret.point() && !lisp.isTrue(TO_DECLARATION);
        caret.goTo(caret.buffer()
                .clamp(begin != null && toBegin ? begin.start() : block.first().start()));
    }

    /** Move to the "end" of the block that point is in or at the start of. */
    @Command(value = "^", keys = "ada-mode-map: C-c C-e")
    void adaMoveToEnd() {
        long from = Math.max(caret.point(), caret.indentationEnd());
        AdaClause block = outline().around(from, clause -> endOf(clause) > from);
        if (block == null) throw LispError.userError("Not inside a block that has an end");
        caret.goTo(caret.buffer().clamp(endOf(block)));
    }

    private static long endOf(AdaClause clause) {
        AdaToken end = clause.find("end");
        return end == null ? 0 : end.start();
    }

    /** Return the name of the subprogram or other unit that point is in, or nil. */
    @Defun
    @Nullable
    String adaWhichFunction() {
        AdaClause unit = outline().around(caret.point(), AdaClause::isUnit);
        return unit == null ? null : unit.name();
    }

    /** Return the index for `imenu': the bodies of subprograms, and lists of the other declarations. */
    @Defun
    List<Object> adaImenuIndex() {
        Map<String, List<Object>> groups = new TreeMap<>();
        Map<String, Integer> seen = new HashMap<>();
        for (AdaClause clause : outline()
                .all(each ->
                        !each.name().isEmpty() && (each.isUnit() || each.head().isAny("type", "subtype")))) {
            String group = groupOf(clause);
            int count = seen.merge(group + " " + clause.name(), 1, Integer::sum);
            LispString name = LispString.of(clause.name() + (count > 1 ? "<" + count + ">" : ""));
            groups.computeIfAbsent(group, unused -> new ArrayList<>())
                    .add(cons(name, excursions.markerAt(clause.first().start())));
        }
        List<Object> index = new ArrayList<>();
        groups.forEach((title, entries) -> {
            if (title.isEmpty()) index.addAll(entries);
            else index.add(cons(LispString.of(title), listOf(entries)));
        });
        return index;
    }

    private static String groupOf(AdaClause clause) {
        return switch (clause.head().key()) {
            case "package" -> "Packages";
            case "task" -> "Tasks";
            case "protected" -> "Protected";
            case "type", "subtype" -> "Types";
            default -> clause.has("is") ? "" : "Specs";
        };
    }
}
