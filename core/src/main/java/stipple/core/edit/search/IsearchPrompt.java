package stipple.core.edit.search;

import static stipple.core.buffer.properties.TextProperties_Calls.propertize;
import static stipple.core.lisp.builtin.Format_Calls.format;
import static stipple.core.lisp.value.Values.toArray;
import static stipple.core.lisp.value.Values.toLispString;
import static stipple.core.lisp.value.Values.toText;

import org.jspecify.annotations.Nullable;
import stipple.core.buffer.caret.Caret;
import stipple.core.declare.Defface;
import stipple.core.declare.Defun;
import stipple.core.declare.Defvar;
import stipple.core.declare.Feature;
import stipple.core.declare.Opt;
import stipple.core.lisp.runtime.Lisp;
import stipple.core.lisp.value.LispString;
import stipple.core.loop.Messages;

/** What the echo area shows during an incremental search. */
@Feature("isearch")
final class IsearchPrompt {
    /** Nil, or a function that shows the search in place of `isearch-message'. */
    @Defvar
    static final String FUNCTION = "isearch-message-function";
    /** Text to put before the prompt of a search, or nil. */
    @Defvar
    static final String PREFIX = "isearch-message-prefix-add";
    /** Text to put after the text of a search, or nil. */
    @Defvar
    static final String SUFFIX = "isearch-message-suffix-add";
    /** The text properties of the prompt of a search. */
    @Defvar("(read-only t face minibuffer-prompt)")
    static final String PROPERTIES = "isearch-message-properties";
    /** The format of the match's number and the count of matches before the prompt, or nil. */
    @Defvar("\"%s/%s \"")
    static final String COUNT_PREFIX = "lazy-count-prefix-format";
    /** The format of the match's number and the count of matches after the text, or nil. */
    @Defvar
    static final String COUNT_SUFFIX = "lazy-count-suffix-format";

    /** The part of the search text that does not match. */
    @Defface(
            "((((class color) (min-colors 88) (background light)) :background \"RosyBrown1\") (((class color)) :background \"red\") (t :inverse-video t))")
    static final String FAIL_FACE = "isearch-fail";

    private String note = "";
    private final Lisp lisp;
    private final Caret caret;
    private final IsearchState state;
    private final SearchPatterns patterns;
    private final Messages messages;

    IsearchPrompt(Lisp lisp, Caret caret, IsearchState state, SearchPatterns patterns, Messages messages) {
        this.lisp = lisp;
        this.caret = caret;
        this.state = state;
        this.patterns = patterns;
        this.messages = messages;
    }

    /** Sets what is said in brackets after the text, until the next command. */
    void setNote(String text) {
        note = text;
    }

    void show() {
        if (lisp.isTrue(FUNCTION)) lisp.funcall(lisp.value(FUNCTION));
        else IsearchPrompt_Calls.isearchMessage(lisp);
    }

    /** Show the search in the echo area, as still going on if PENDING. With QUOTING, return the text, ending in ^Q, instead. */
    @Defun
    LispString isearchMessage(@Opt boolean quoting, boolean pending) {
        LispString text = toLispString(lisp.value(IsearchState.MESSAGE));
        Long failure = IsearchPrompt_Calls.isearchFailPos(lisp, true);
        int matched = (int) (failure == null ? text.length() : Math.max(0, Math.min(failure, text.length())));
        LispString whole = LispString.concat(
                IsearchPrompt_Calls.isearchMessagePrefix(lisp, pending, lisp.isTrue(IsearchState.AT_ONCE)),
                text.substring(0, matched),
                propertize(lisp, text.substring(matched, text.length()), lisp.intern("face"), lisp.intern(FAIL_FACE)),
                IsearchPrompt_Calls.isearchMessageSuffix(lisp, quoting));
        if (!quoting) messages.show(whole);
        return whole;
    }

    /** Return how much of `isearch-string' still matched, or with IN-MESSAGE of `isearch-message'; nil if all of it does. */
    @Defun
    @Nullable
    Long isearchFailPos(@Opt boolean inMessage) {
        if (state.isGood()) return null;
        String variable = inMessage ? IsearchState.MESSAGE : IsearchState.TEXT;
        for (IsearchStep step : IsearchStep.all(lisp))
            if (step.isGood() && lisp.textValue(variable).startsWith(toText(step.get(variable))))
                return (long) toLispString(step.get(variable)).length();
        return 0L;
    }

    /** Return the prompt, such as "Failing regexp I-search: ". PENDING says that a regexp is being sought; NONINCREMENTAL leaves out the I. */
    @Defun
    LispString isearchMessagePrefix(@Opt boolean pending, boolean nonincremental) {
        boolean passedOrigin = !lisp.isTrue(IsearchSession.WRAP_FUNCTION)
                && (state.isForward() ? caret.point() > state.origin() : caret.point() < state.origin());
        String words = (state.isFound() ? "" : "failing ")
                + (pending && state.isRegexp() ? "pending " : "")
                + (lisp.isTrue(IsearchState.WRAPPED) ? (passedOrigin ? "overwrapped " : "wrapped ") : "")
                + patterns.label(state.isRegexp(), lisp.value(IsearchState.FUNCTION))
                + (lisp.isTrue(MultiIsearch.CURRENT_FUNCTION) ? "multi-buffer " : "")
                + optional(PREFIX)
                + (nonincremental ? "search" : "I-search")
                + (state.isForward() ? ": " : " backward: ");
        return asPrompt(IsearchPrompt_Calls.isearchLazyCountFormat(lisp)
                + Character.toUpperCase(words.charAt(0))
                + words.substring(1));
    }

    /** Return what follows the text of the search, such as what is wrong with it. With QUOTING, that starts with ^Q. */
    @Defun
    LispString isearchMessageSuffix(@Opt boolean quoting) {
        String remark = lisp.isTrue(IsearchState.ERROR) ? lisp.textValue(IsearchState.ERROR) : note;
        return asPrompt((quoting ? "^Q" : "")
                + IsearchPrompt_Calls.isearchLazyCountFormat(lisp, true)
                + (remark.isEmpty() ? "" : " [" + remark + "]")
                + optional(SUFFIX));
    }

    /** Return the count of matches as it stands before the prompt, or with SUFFIX after the text; empty if it is not known. */
    @Defun
    String isearchLazyCountFormat(@Opt boolean suffix) {
        String layout = optional(suffix ? COUNT_SUFFIX : COUNT_PREFIX);
        if (layout.isEmpty()
                || !lisp.isTrue(LazyHighlights.COUNTS)
                || !lisp.isTrue(LazyHighlights.CURRENT)
                || lisp.isTrue(IsearchSuspension.SUSPENDED)) return "";
        return toText(format(lisp, layout, lisp.value(LazyHighlights.CURRENT), lisp.value(LazyHighlights.TOTAL)));
    }

    private String optional(String variable) {
        return lisp.isTrue(variable) ? lisp.textValue(variable) : "";
    }

    private LispString asPrompt(String text) {
        return propertize(lisp, text, toArray(lisp.value(PROPERTIES)));
    }
}
