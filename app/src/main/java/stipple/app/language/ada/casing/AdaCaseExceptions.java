package stipple.app.language.ada.casing;

import static stipple.core.edit.mark.RegionMark_Calls.useRegionP;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.IntPredicate;
import org.jspecify.annotations.Nullable;
import stipple.app.language.ada.project.AdaProjects;
import stipple.app.language.ada.project.AdaTextFiles;
import stipple.app.language.ada.syntax.AdaLexer;
import stipple.core.buffer.caret.Caret;
import stipple.core.declare.Command;
import stipple.core.declare.Feature;
import stipple.core.edit.mark.RegionMark;
import stipple.core.lisp.runtime.Lisp;
import stipple.core.lisp.value.LispError;

/** The words, and parts of words, that are always written in a given case. */
@Feature("ada-mode")
final class AdaCaseExceptions {
    private static final String FRAGMENT = "*";

    private final AdaProjects projects;
    private final AdaTextFiles files;
    private final Lisp lisp;
    private final Caret caret;
    private final RegionMark regionMark;
    private final Map<String, String> spellings = new HashMap<>();
    private @Nullable List<String> filesRead;

    AdaCaseExceptions(Lisp lisp, AdaProjects projects, AdaTextFiles files, Caret caret, RegionMark regionMark) {

        this.projects = projects;
        this.files = files;
        this.lisp = lisp;
        this.caret = caret;
        this.regionMark = regionMark;
    }

    /** Read the files in `ada-case-exception-file' again. Where two of them disagree, the earlier one holds. */
    @Command(keys = "ada-mode-map: C-c C-t")
    void adaCaseReadExceptions() {
        spellings.clear();
        filesRead = projects.casingFiles();
        for (String file : filesRead)
            for (String line : files.lines(file)) spellings.putIfAbsent(keyOf(entryOf(line)), entryOf(line));
    }

    /** Reads the files if they are not the ones that were read last. */
    void update() {
        if (!projects.casingFiles().equals(filesRead)) AdaCaseExceptions_Calls.adaCaseReadExceptions(lisp);
    }

    private static String entryOf(String line) {
        String text = line.strip();
        int end = text.startsWith(FRAGMENT) ? 1 : 0;
        while (end < text.length() && AdaLexer.isWordCharacter(text.charAt(end))) end++;
        return text.substring(0, end);
    }

    private static String keyOf(String entry) {
        return entry.toLowerCase(Locale.ROOT);
    }

    /** The word as the exceptions would have it. */
    String apply(String word) {
        String whole = spellings.get(keyOf(word));
        if (whole != null) return whole;
        List<String> parts = new ArrayList<>();
        for (String part : word.split("_", -1))
            parts.add(spellings
                    .getOrDefault(FRAGMENT + keyOf(part), FRAGMENT + part)
                    .substring(1));
        return String.join("_", parts);
    }

    /** Always write WORD, or the word at point, as it is written now. This is saved in the first `ada-case-exception-file'. */
    @Command(keys = "ada-mode-map: C-c C-y")
    void adaCreateCaseException(@Nullable String word) {
        create("", word != null ? word : textAround(AdaLexer::isWordCharacter));
    }

    /** Always write FRAGMENT as it is written now where it is a part of a name. By default it is the region, or the part at point. */
    @Command(keys = "ada-mode-map: C-c C-M-y")
    void adaCreateCaseExceptionSubstring(@Nullable String fragment) {
        String text = fragment;
        if (text == null)
            text = useRegionP(lisp)
                    ? caret.buffer().text(regionMark.regionBeginning(), regionMark.regionEnd())
                    : textAround(c -> c != '_' && AdaLexer.isWordCharacter(c));
        text = text.replaceAll("^_|_$", "");
        if (text.contains("_"))
            throw LispError.userError("A fragment lies between underscores, and cannot hold one: " + text);
        create(FRAGMENT, text);
        regionMark.deactivateAfterCommand();
    }

    private String textAround(IntPredicate belongs) {
        long start = caret.point();
        long end = caret.point();
        while (belongs.test(caret.buffer().charBefore(start))) start--;
        while (belongs.test(caret.buffer().charAfter(end))) end++;
        return caret.buffer().text(start, end);
    }

    private void create(String prefix, String word) {
        if (word.isEmpty()) throw LispError.userError("No word at point");
        if (!word.chars().allMatch(AdaLexer::isWordCharacter)) throw LispError.userError("Not an Ada name: " + word);
        if (projects.casingFiles().isEmpty()) throw LispError.userError("ada-case-exception-file names no file");
        String file = projects.casingFiles().get(0);
        String entry = prefix + word;
        List<String> lines = new ArrayList<>(files.lines(file));
        lines.replaceAll(line ->
                entryOf(line).equalsIgnoreCase(entry) ? entry + line.strip().substring(entry.length()) : line);
        if (lines.stream().noneMatch(line -> entryOf(line).equals(entry))) lines.add(entry);
        files.write(file, lines);
        AdaCaseExceptions_Calls.adaCaseReadExceptions(lisp);
        lisp.message("Added " + entry + " to " + file);
    }
}
