package stipple.app.writing.org.structure;

import static stipple.core.buffer.primitives.BufferState_Calls.barfIfBufferReadOnly;
import static stipple.core.edit.mark.MarkRings_Calls.pushMark;
import static stipple.core.lisp.value.Values.NIL;
import static stipple.core.lisp.value.Values.T;
import static stipple.core.lisp.value.Values.cadr;
import static stipple.core.lisp.value.Values.car;
import static stipple.core.lisp.value.Values.cdr;
import static stipple.core.lisp.value.Values.isSymbol;
import static stipple.core.lisp.value.Values.nth;
import static stipple.core.lisp.value.Values.symbolName;
import static stipple.core.lisp.value.Values.toList;
import static stipple.core.lisp.value.Values.toLong;
import static stipple.core.lisp.value.Values.toText;
import static stipple.core.minibuffer.CompletingRead_Calls.completingRead;
import static stipple.core.window.BufferSwitching_Calls.popToBufferSameWindow;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import stipple.app.writing.org.base.Folds;
import stipple.app.writing.org.base.OrgText;
import stipple.app.writing.org.syntax.OrgDocument;
import stipple.core.buffer.Buffer;
import stipple.core.buffer.Buffers;
import stipple.core.buffer.Marker;
import stipple.core.buffer.caret.Matching;
import stipple.core.declare.Command;
import stipple.core.declare.Defvar;
import stipple.core.declare.Feature;
import stipple.core.declare.Opt;
import stipple.core.declare.Provides;
import stipple.core.lisp.runtime.Lisp;
import stipple.core.lisp.value.Cons;
import stipple.core.lisp.value.LispError;
import stipple.core.lisp.value.LispString;
import stipple.core.lisp.value.Restore;

/** Moves subtrees under other headings, in any file. */
@Feature("org-refile")
@Provides
public final class Refiling {
    /** Where entries may be refiled, as (FILES . TEST). FILES is nil for this buffer, a file, a list or a variable; TEST is (:maxlevel . N), (:level . N), (:tag . TAG), (:todo . WORD) or (:regexp . REGEXP). Nil offers this buffer's top headings. */
    @Defvar
    static final String TARGETS = "org-refile-targets";

    /** Non-nil names a target by its whole path; `file' starts that with its file, and offers the file itself. */
    @Defvar
    static final String USE_PATH = "org-refile-use-outline-path";

    /** Non-nil files an entry first under its new heading, not last. */
    @Defvar
    static final String REVERSE = "org-reverse-note-order";

    /** Functions run on an entry that has just been refiled. */
    @Defvar
    static final String HOOK = "org-after-refile-insert-hook";

    private final Lisp lisp;
    private final Buffers buffers;
    private final OrgText text;
    private final Folds folds;
    private final Subtrees subtrees;
    private final OrgFiles files;
    private final Matching matching;
    private final Marker last = new Marker();

    private record Target(Buffer buffer, long heading) {}

    Refiling(
            Lisp lisp,
            Buffers buffers,
            OrgText text,
            Folds folds,
            Subtrees subtrees,
            OrgFiles files,
            Matching matching) {
        this.lisp = lisp;
        this.buffers = buffers;
        this.text = text;
        this.folds = folds;
        this.subtrees = subtrees;
        this.files = files;
        this.matching = matching;
    }

    /** Move this subtree under a heading that you choose. With prefix ARG, only go there; with two, go to the last one refiled; with 3, copy. The targets are those of BUFFER, if given. PLACE, as (NAME FILE REGEXP POSITION), stands for your answer. */
    @Command(value = "P", keys = "org-mode-map: C-c C-w")
    void orgRefile(@Opt Object arg, @Nullable Buffer buffer, Object place) {
        if (OrgText.universals(arg) == 2) {
            if (last.buffer() == null) throw LispError.userError("Nothing has been refiled yet");
            jump(new Target(last.buffer(), last.position()));
            return;
        }
        long heading = arg instanceof Cons ? 0 : text.heading();
        Target target;
        try (Restore selected = buffers.select(buffers.orCurrent(buffer))) {
            target = place != NIL
                    ? new Target(files.named(cadr(place)).get(0), nth(3, place) == NIL ? 0 : toLong(nth(3, place)))
                    : ask(
                            heading == 0 ? "Go to: " : "Refile subtree to: ",
                            lisp.isTrue(TARGETS) ? lisp.value(TARGETS) : lisp.read("((nil :level . 1))"),
                            lisp.isTrue(USE_PATH));
        }
        if (heading == 0) jump(target);
        else refile(heading, target, arg.equals(3L));
    }

    /** Copy this subtree under a heading that you choose. */
    @Command(keys = "org-mode-map: C-c M-w")
    void orgRefileCopy() {
        Refiling_Calls.orgRefile(lisp, 3L);
    }

    /** Go to a heading of this buffer, which you choose by its path. */
    @Command(keys = "org-mode-map: C-c C-j")
    void orgGoto() {
        jump(ask("Go to: ", lisp.read("((nil :maxlevel . 1000))"), true));
    }

    private void jump(Target target) {
        pushMark(lisp);
        popToBufferSameWindow(lisp, target.buffer);
        text.goTo(target.heading);
        folds.reveal(text.point());
    }

    private void refile(long heading, Target target, boolean keep) {
        Buffer origin = text.buffer();
        long end = text.document().subtreeEnd(heading);
        if (origin.contents() == target.buffer.contents() && target.heading >= heading && target.heading < end)
            throw LispError.userError("Cannot refile to position inside the tree or region");
        if (!keep) barfIfBufferReadOnly(lisp);
        String subtree = text.document().text(heading, end);
        Marker start = new Marker(origin, heading, true);
        try (Restore selected = buffers.select(target.buffer);
                Restore back = text.visit(NIL)) {
            OrgDocument document = text.document();
            long parent = document.headingAt(target.heading);
            long at = subtrees.paste(
                    lisp.isTrue(REVERSE) ? document.entryEnd(parent) : document.subtreeEnd(parent),
                    subtree,
                    document.level(parent) + 1);
            last.set(target.buffer, at);
            if (!keep) carryMarkers(origin, start.position(), OrgText.length(subtree), at);
            if (parent != 0 && folds.isHidden(text.document().lineEnd(parent))) folds.hideSubtree(parent);
        }
        if (!keep) text.delete(start.position(), start.position() + OrgText.length(subtree));
        start.clear();
        try (Restore back = text.visit(last)) {
            lisp.runHook(HOOK);
        }
    }

    /** A clock that runs in the subtree goes on running. Lines keep their numbers within it, though not their lengths. */
    private void carryMarkers(Buffer origin, long from, long length, long to) {
        if (lisp.value("org-clock-marker") instanceof Marker clock
                && origin.equals(clock.buffer())
                && clock.position() >= from
                && clock.position() < from + length)
            clock.set(text.buffer(), text.buffer().lineStart(to, origin.newlinesBetween(from, clock.position())));
    }

    private Target ask(String prompt, Object rules, boolean byPath) {
        Map<String, Target> targets = new LinkedHashMap<>();
        Buffer home = text.buffer();
        boolean byFile = isSymbol(lisp.value(USE_PATH), "file");
        for (Object rule : toList(rules))
            for (Buffer buffer : files.named(car(rule)))
                try (Restore selected = buffers.select(buffer)) {
                    OrgDocument document = text.document();
                    if (byFile) targets.put(buffer.name(), new Target(buffer, 0));
                    for (long heading : document.headings()) {
                        lisp.pollQuit();
                        if (!passes(document, heading, cdr(rule))) continue;
                        List<String> path = OrgMotion.path(document, heading);
                        String name = byPath ? String.join("/", path) : path.get(path.size() - 1);
                        name = byFile
                                ? buffer.name() + "/" + name
                                : buffer.equals(home) ? name : name + " (" + buffer.name() + ")";
                        targets.put(
                                targets.containsKey(name) ? name + " <" + targets.size() + ">" : name,
                                new Target(buffer, heading));
                    }
                }
        Target target = targets.get(toText(completingRead(lisp, prompt, OrgText.values(targets.keySet()), NIL, T)));
        if (target == null) throw LispError.userError("Invalid target location");
        return target;
    }

    private boolean passes(OrgDocument document, long heading, Object test) {
        Object operand = cdr(test) instanceof Cons listed ? listed.car : cdr(test);
        return switch (symbolName(car(test))) {
            case ":maxlevel" -> document.level(heading) <= toLong(operand);
            case ":level" -> document.level(heading) == toLong(operand);
            case ":tag" -> document.headline(heading).tags().contains(toText(operand));
            case ":todo" -> toText(operand).equals(document.headline(heading).todo());
            case ":regexp" -> matching.matches(operand, LispString.of(document.line(heading)));
            default -> throw LispError.error("Bad refiling target description " + car(test));
        };
    }
}
