package stipple.app.language.ada.edit;

import static stipple.app.language.ada.casing.AdaCasing_Calls.adaAdjustCaseRegion;
import static stipple.app.language.ada.indent.AdaIndentCommands_Calls.adaIndentCurrent;
import static stipple.core.edit.mark.RegionMark_Calls.useRegionP;
import static stipple.core.lisp.value.Texts.WHITESPACE;
import static stipple.core.lisp.value.Values.toText;
import static stipple.core.minibuffer.TextReading_Calls.readString;

import java.util.HashMap;
import java.util.Map;
import stipple.app.language.ada.casing.AdaCasing;
import stipple.core.buffer.Marker;
import stipple.core.buffer.caret.Caret;
import stipple.core.buffer.caret.Excursions;
import stipple.core.edit.mark.RegionMark;
import stipple.core.lisp.runtime.Lisp;

/**
 * Fills in and inserts a template. In one, {@code <Prompt>} stands for an answer, which is asked for once. A part in
 * square brackets is left out if its answer is empty, and one in braces is repeated until it is. Point ends at the first @.
 */
final class AdaTemplateWriter {
    /** Cannot be typed as part of an answer by accident, as @ can. */
    private static final String PLACE = "\0";

    private final RegionMark mark;
    private final Lisp lisp;
    private final Caret caret;
    private final Excursions excursions;

    AdaTemplateWriter(Lisp lisp, RegionMark mark, Caret caret, Excursions excursions) {

        this.mark = mark;
        this.lisp = lisp;
        this.caret = caret;
        this.excursions = excursions;
    }

    /** All is asked before anything is inserted, so a quit leaves the text alone. An active region goes where point would. */
    void write(String template) {
        String text = fill(template.replace("@", PLACE), new HashMap<>());
        int place = text.indexOf(PLACE);
        String before = place < 0 ? text : text.substring(0, place);
        String after = text.substring(before.length()).replace(PLACE, "");
        boolean wraps = useRegionP(lisp) && before.endsWith("\n");
        long end = wraps ? caret.skipBackward(mark.regionEnd(), WHITESPACE) : caret.point();
        long start = wraps ? Math.min(end, caret.skipForward(mark.regionBeginning(), WHITESPACE)) : caret.point();
        caret.goTo(end);
        insertCased(after);
        Marker last = excursions.advancingMarkerAt(caret.point());
        caret.goTo(start);
        insertCased(before);
        excursions.forEachLine(caret.buffer().lineStart(start), last.position(), () -> {
            if (!caret.atLineEnd()) adaIndentCurrent(lisp);
        });
        last.clear();
        adaIndentCurrent(lisp);
    }

    private void insertCased(String text) {
        long start = caret.point();
        caret.insert(text);
        if (lisp.isTrue(AdaCasing.AUTOMATIC)) adaAdjustCaseRegion(lisp, start, caret.point());
    }

    private String fill(String template, Map<String, String> answers) {
        StringBuilder text = new StringBuilder();
        for (int at = 0; at < template.length(); at++) {
            char c = template.charAt(at);
            int kind = "<[{".indexOf(c);
            if (kind < 0) {
                text.append(c);
                continue;
            }
            int close = template.indexOf(">]}".charAt(kind), at);
            String part = template.substring(at + 1, close);
            if (c == '<') text.append(answers.computeIfAbsent(part, prompt -> ask(prompt + ": ")));
            else if (c == '[') text.append(optional(part, answers));
            else text.append(repeated(part));
            at = close;
        }
        return text.toString();
    }

    private String optional(String part, Map<String, String> answers) {
        String answer = answers.computeIfAbsent(promptIn(part), prompt -> ask(prompt + " (optional): "));
        return answer.isEmpty() ? "" : fill(part, answers);
    }

    private String repeated(String part) {
        StringBuilder text = new StringBuilder();
        String prompt = promptIn(part);
        while (true) {
            String answer = ask(prompt + " (RET when done): ");
            if (answer.isEmpty()) return text.toString();
            text.append(fill(part, new HashMap<>(Map.of(prompt, answer))));
        }
    }

    private static String promptIn(String part) {
        int open = part.indexOf('<');
        return part.substring(open + 1, part.indexOf('>', open));
    }

    private String ask(String prompt) {
        return toText(readString(lisp, prompt)).strip();
    }
}
