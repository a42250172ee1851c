package stipple.app.writing.org.capture;

import static stipple.core.edit.kill.KillRing_Calls.currentKill;
import static stipple.core.edit.mark.RegionMark_Calls.regionBeginning;
import static stipple.core.edit.mark.RegionMark_Calls.regionEnd;
import static stipple.core.edit.mark.RegionMark_Calls.useRegionP;
import static stipple.core.lisp.builtin.ReadFunctions_Calls.readFromString;
import static stipple.core.lisp.builtin.time.CalendarTimes_Calls.formatTimeString;
import static stipple.core.lisp.value.Values.NIL;
import static stipple.core.lisp.value.Values.car;
import static stipple.core.lisp.value.Values.cdr;
import static stipple.core.lisp.value.Values.toInt;
import static stipple.core.lisp.value.Values.toText;
import static stipple.core.minibuffer.CompletingRead_Calls.completingRead;
import static stipple.core.minibuffer.TextReading_Calls.readString;

import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import stipple.app.writing.org.base.OrgText;
import stipple.app.writing.org.link.OrgLinks;
import stipple.app.writing.org.syntax.OrgSettings;
import stipple.app.writing.org.syntax.OrgTimestamp;
import stipple.app.writing.org.time.DatePrompt;
import stipple.core.file.system.FileNames;
import stipple.core.lisp.runtime.Lisp;
import stipple.core.lisp.value.LispString;

/** Fills in the % escapes of a template. What they bring in is never itself expanded. */
final class CaptureTemplate {
    private static final Pattern ESCAPE =
            Pattern.compile("%(?:[%?tTuUiaAlcfFnk(]|<([^>\\n]+)>|\\\\([1-9])|\\^(?:\\{([^}]*)})?([tTuUgG])?)");

    private final Lisp lisp;
    private final OrgText text;
    private final DatePrompt dates;
    private final OrgLinks links;

    /** @param point where %? stood, as a count of lines and of characters before the end of that line; or -1 */
    record Filled(String text, long line, long beforeEnd) {}

    CaptureTemplate(Lisp lisp, OrgText text, DatePrompt dates, OrgLinks links) {
        this.lisp = lisp;
        this.text = text;
        this.dates = dates;
        this.links = links;
    }

    Filled fill(String template) {
        StringBuilder out = new StringBuilder();
        List<String> answers = new ArrayList<>();
        int point = -1;
        int at = 0;
        for (Matcher escape = ESCAPE.matcher(template); escape.find(at); ) {
            out.append(template, at, escape.start());
            at = escape.end();
            char letter = escape.group().charAt(1);
            if (letter == '?') {
                point = out.length();
            } else if (letter == '(') {
                String rest = template.substring(at - 1);
                Object read = readFromString(lisp, LispString.of(rest));
                at += rest.offsetByCodePoints(0, toInt(cdr(read))) - 1;
                Object value = lisp.eval(car(read));
                out.append(value == NIL ? "" : toText(value));
            } else {
                String lead = out.substring(out.lastIndexOf("\n") + 1);
                out.append(
                        letter == 'i'
                                ? region().replace("\n", "\n" + (lead.startsWith("*") ? "" : lead))
                                : expand(letter, escape, answers));
            }
        }
        String filled = out.append(template.substring(at)).toString();
        if (point < 0) return new Filled(filled, -1, 0);
        return new Filled(
                filled,
                filled.substring(0, point).chars().filter(c -> c == '\n').count(),
                OrgText.length(filled.substring(point).split("\n", 2)[0]));
    }

    private String region() {
        return useRegionP(lisp) ? text.buffer().text(regionBeginning(lisp), regionEnd(lisp)) : "";
    }

    private String expand(char letter, Matcher escape, List<String> answers) {
        String file = Objects.toString(text.fileName(), "");
        return switch (letter) {
            case 't', 'T', 'u', 'U' ->
                OrgTimestamp.of(text.now(), Character.isUpperCase(letter), letter == 't' || letter == 'T')
                        .toString();
            case 'a', 'A', 'l' -> {
                List<String> link = links.here();
                yield link.isEmpty()
                        ? ""
                        : OrgLinks.orgLinkMakeString(
                                link.get(0),
                                letter == 'a'
                                        ? link.get(1)
                                        : letter == 'l' ? "" : toText(readString(lisp, "Link description: ")));
            }
            case 'c' -> lisp.isTrue("kill-ring") ? toText(currentKill(lisp, 0)) : "";
            case 'f' -> FileNames.fileNameNondirectory(file);
            case 'F' -> file;
            case 'n' -> lisp.textValue("user-full-name");
            case 'k' -> lisp.value("org-clock-current-task") instanceof LispString task ? task.toString() : "";
            case '<' -> formatTimeString(lisp, escape.group(1));
            case '\\' ->
                Integer.parseInt(escape.group(2)) <= answers.size()
                        ? answers.get(Integer.parseInt(escape.group(2)) - 1)
                        : "";
            case '^' ->
                ask(
                        List.of(Objects.toString(escape.group(3), "").split("\\|", -1)),
                        Objects.toString(escape.group(4), ""),
                        answers);
            default -> "%";
        };
    }

    private String ask(List<String> words, String kind, List<String> answers) {
        if (kind.equalsIgnoreCase("g")) {
            List<String> tags = OrgSettings.splitTags(toText(readString(lisp, "Tags: ")));
            return tags.isEmpty() ? "" : " :" + String.join(":", tags) + ":";
        }
        if (!kind.isEmpty())
            return dates.read(words.get(0), OrgTimestamp.of(text.now(), kind.matches("[TU]"), true))
                    .withActive(kind.equalsIgnoreCase("t"))
                    .toString();
        Object choices = OrgText.values(words.subList(1, words.size()));
        answers.add(toText(completingRead(
                lisp,
                (words.get(0).isEmpty() ? "Enter string" : words.get(0)) + ": ",
                choices,
                NIL,
                NIL,
                NIL,
                NIL,
                car(choices))));
        return answers.get(answers.size() - 1);
    }
}
