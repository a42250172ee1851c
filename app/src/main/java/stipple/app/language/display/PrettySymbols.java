package stipple.app.language.display;

import static stipple.core.buffer.properties.PropertyChanges_Calls.nextSinglePropertyChange;
import static stipple.core.buffer.properties.PropertyChanges_Calls.previousSinglePropertyChange;
import static stipple.core.buffer.properties.TextProperties_Calls.addTextProperties;
import static stipple.core.buffer.properties.TextProperties_Calls.getTextProperty;
import static stipple.core.buffer.search.RegexpOptimizer_Calls.regexpOpt;
import static stipple.core.lisp.builtin.AssociationLists_Calls.assoc;
import static stipple.core.lisp.runtime.Hooks_Calls.addHook;
import static stipple.core.lisp.runtime.Hooks_Calls.removeHook;
import static stipple.core.lisp.value.Values.NIL;
import static stipple.core.lisp.value.Values.cdr;
import static stipple.core.lisp.value.Values.isSymbol;
import static stipple.core.lisp.value.Values.list;
import static stipple.core.lisp.value.Values.toChar;
import static stipple.core.lisp.value.Values.toList;
import static stipple.core.lisp.value.Values.toLong;
import static stipple.core.lisp.value.Values.toText;
import static stipple.core.mode.fontlock.FontLockBuffer_Calls.fontLockFlush;
import static stipple.core.mode.fontlock.JitLock_Calls.jitLockRegister;
import static stipple.core.mode.fontlock.JitLock_Calls.jitLockUnregister;

import java.util.List;
import stipple.core.buffer.Buffer;
import stipple.core.buffer.Buffers;
import stipple.core.buffer.EditPath;
import stipple.core.buffer.caret.Caret;
import stipple.core.buffer.caret.Matching;
import stipple.core.buffer.caret.SyntaxContext;
import stipple.core.declare.Defun;
import stipple.core.declare.Defvar;
import stipple.core.declare.Feature;
import stipple.core.declare.MinorMode;
import stipple.core.lisp.runtime.Lisp;
import stipple.core.lisp.value.Cons;
import stipple.core.lisp.value.LispString;
import stipple.core.lisp.value.Plists;
import stipple.core.lisp.value.Restore;
import stipple.core.lisp.value.Symbol;
import stipple.core.lisp.value.Values;

/** Shows words and operators as single signs. */
@Feature("prog-mode")
final class PrettySymbols {
    /** What `prettify-symbols-mode' shows in this buffer, as (TEXT . CHARACTER). */
    @Defvar(local = true)
    static final String ALIST = "prettify-symbols-alist";
    /** The function that is given a start, an end and the text between, and says whether to show that as its sign. */
    @Defvar(value = "prettify-symbols-default-compose-p", local = true)
    static final String PREDICATE = "prettify-symbols-compose-predicate";
    /** Non-nil shows the text that point is in as it is; `right-edge' also does so at its end. */
    @Defvar
    static final String AT_POINT = "prettify-symbols-unprettify-at-point";

    /** The sign that point has opened. */
    private static final class Opened {
        long start;
        long end;
    }

    private final Lisp lisp;
    private final Buffers buffers;
    private final Caret caret;
    private final Matching matching;
    private final SyntaxContext syntax;
    private final EditPath editPath;

    PrettySymbols(Lisp lisp, Buffers buffers, Caret caret, Matching matching, SyntaxContext syntax, EditPath editPath) {
        this.lisp = lisp;
        this.buffers = buffers;
        this.caret = caret;
        this.matching = matching;
        this.syntax = syntax;
        this.editPath = editPath;
    }

    /** Show the texts in `prettify-symbols-alist' as their signs, such as lambda as λ. The buffer's text stays. */
    @MinorMode
    void prettifySymbolsMode(boolean on) {
        Object function = lisp.intern("prettify-symbols--show");
        Symbol hook = lisp.intern("post-command-hook");
        if (on) {
            jitLockRegister(lisp, function);
            addHook(lisp, hook, lisp.intern("prettify-symbols--follow-point"), NIL, true);
            fontLockFlush(lisp, null, null);
        } else {
            jitLockUnregister(lisp, function);
            removeHook(lisp, hook, lisp.intern("prettify-symbols--follow-point"), true);
            clear(caret.pointMin(), caret.pointMax());
        }
    }

    /** Have `prettify-symbols-mode' on in every buffer whose mode has signs. */
    @MinorMode(global = true)
    void globalPrettifySymbolsMode(boolean on) {
        Symbol hook = lisp.intern("after-change-major-mode-hook");
        if (on) addHook(lisp, hook, lisp.intern("turn-on-prettify-symbols-mode"));
        else removeHook(lisp, hook, lisp.intern("turn-on-prettify-symbols-mode"));
        for (Buffer buffer : buffers.all())
            try (Restore current = buffers.select(buffer)) {
                if (on) PrettySymbols_Calls.turnOnPrettifySymbolsMode(lisp);
                else if (lisp.isTrue("prettify-symbols-mode")) PrettySymbols_Calls.prettifySymbolsMode(lisp, -1);
            }
    }

    /** Turn `prettify-symbols-mode' on if this buffer has signs. */
    @Defun
    void turnOnPrettifySymbolsMode() {
        if (lisp.isTrue(ALIST)) PrettySymbols_Calls.prettifySymbolsMode(lisp, 1);
    }

    /** Return t if the text from START to END stands by itself, outside strings and comments. */
    @Defun("prettify-symbols-default-compose-p")
    boolean standsAlone(long start, long end, Object unusedText) {
        Buffer buffer = caret.buffer();
        return !isSameKind(buffer.charAfter(start), buffer.charBefore(start))
                && !isSameKind(buffer.charBefore(end), buffer.charAfter(end))
                && !syntax.inStringOrComment(start);
    }

    private boolean isSameKind(int inside, int outside) {
        String kinds = "w_".indexOf(syntax.syntaxOf(inside)) >= 0 ? "w_" : ".\\";
        return kinds.indexOf(syntax.syntaxOf(outside)) >= 0;
    }

    private void clear(long from, long to) {
        Object own = lisp.intern("prettify-symbols-start");
        try (Restore unrecorded = editPath.silently(caret.buffer())) {
            caret.buffer()
                    .changeProperties(
                            from,
                            to,
                            properties -> Plists.get(properties, own) == NIL
                                    ? properties
                                    : Plists.without(Plists.without(properties, own), lisp.intern("display")));
        }
    }

    /** Show the signs on the lines from START to END. */
    @Defun("prettify-symbols--show")
    void show(long start, long end) {
        Buffer buffer = caret.buffer();
        long limit = buffer.lineEnd(buffer.clamp(end));
        clear(buffer.lineStart(buffer.clamp(start)), limit);
        List<Object> texts = toList(lisp.value(ALIST)).stream()
                .map(Values::car)
                .filter(text -> !toText(text).isEmpty())
                .toList();
        if (texts.isEmpty()) return;
        Object pattern = regexpOpt(lisp, texts);
        Opened opened = buffer.attachment(Opened.class, unused -> new Opened());
        try (Restore place = buffers.saveExcursion();
                Restore exactCase = lisp.bind("case-fold-search", NIL);
                Restore unrecorded = editPath.silently(buffer)) {
            for (caret.goTo(buffer.lineStart(buffer.clamp(start))); matching.searchForward(pattern, limit); ) {
                long from = matching.matchStart(0);
                long to = caret.point();
                String text = buffer.text(from, to);
                if (from != opened.start && lisp.funcall(lisp.value(PREDICATE), from, to, text) != NIL)
                    addTextProperties(
                            lisp,
                            from,
                            to,
                            list(
                                    lisp.intern("display"),
                                    signOf(cdr(assoc(lisp, text, lisp.value(ALIST)))),
                                    lisp.intern("prettify-symbols-start"),
                                    from));
                caret.goTo(to);
            }
        }
    }

    /** Of a list that composes characters, a terminal can show only the characters. */
    private static String signOf(Object given) {
        if (given instanceof LispString text) return text.toString();
        StringBuilder sign = new StringBuilder();
        for (Object part : given instanceof Cons ? toList(given) : List.of(given))
            if (part instanceof Long) sign.append(LispString.ofChar(toChar(part)));
        return sign.toString().strip();
    }

    /** Show the text that point is in as it is, and the one that it has left as a sign again. */
    @Defun("prettify-symbols--follow-point")
    void followPoint() {
        if (!lisp.isTrue(AT_POINT)) return;
        Buffer buffer = caret.buffer();
        Opened opened = buffer.attachment(Opened.class, unused -> new Opened());
        long left = opened.start;
        opened.start = 0;
        if (left > 0) show(left, opened.end);
        Object own = lisp.intern("prettify-symbols-start");
        long at = caret.point();
        if (getTextProperty(lisp, at, own) == NIL
                && isSymbol(lisp.value(AT_POINT), "right-edge")
                && at > buffer.begin()) at--;
        if (getTextProperty(lisp, at, own) == NIL) return;
        opened.start = toLong(previousSinglePropertyChange(lisp, at + 1, own, NIL, buffer.begin()));
        opened.end = toLong(nextSinglePropertyChange(lisp, at, own, NIL, buffer.end()));
        clear(opened.start, opened.end);
    }
}
