package stipple.core.file.io;

import static stipple.core.lisp.value.Values.NIL;
import static stipple.core.lisp.value.Values.toLong;

import java.util.Locale;
import java.util.Objects;
import java.util.function.BiFunction;
import org.jspecify.annotations.Nullable;
import stipple.core.buffer.Buffer;
import stipple.core.buffer.Prompts;
import stipple.core.file.system.FileNames;
import stipple.core.lisp.runtime.Lazy;
import stipple.core.lisp.runtime.Lisp;
import stipple.core.lisp.value.Cons;
import stipple.core.lisp.value.LispError;
import stipple.core.lisp.value.LispString;
import stipple.core.lisp.value.Plists;
import stipple.core.lisp.value.PropertyRuns;
import stipple.core.lisp.value.Symbol;
import stipple.core.text.Rope;

/** Keeps colour: in the files named .ans, and in the auto-save file of any buffer that was painted. */
public final class StyledFiles {
    /** Starts the auto-save file of a painted buffer whose own file has no colours. */
    private static final String AUTO_SAVE_HEADER = "\033[mStipple auto-save with colors, version 1\n";

    private final Lisp lisp;
    private final Lazy<StyledFormat> format;
    private final Lazy<Prompts> prompts;

    /** What a buffer knows of its colours' place on disk. */
    private static final class Origin {
        /** The .ans file that it last visited, as that was spelled. */
        @Nullable
        Rope fileText;

        /** The file that the user agreed to save without colours. */
        String plainFile = "";
    }

    StyledFiles(Lisp lisp, Lazy<StyledFormat> format, Lazy<Prompts> prompts) {
        this.lisp = lisp;
        this.format = format;
        this.prompts = prompts;
    }

    public static boolean isStyled(@Nullable String file) {
        if (file == null) return false;
        String name = file.toLowerCase(Locale.ROOT);
        return name.endsWith(".ans") || name.endsWith(".ans.gz");
    }

    /** What a buffer holds for the text of an .ans file. */
    public LispString decode(Rope fileText) {
        return format.get().decode(fileText);
    }

    /** Notes how the buffer's file is spelled, so that saving it unedited changes no byte. */
    void noteVisit(Buffer buffer, Rope fileText) {
        originOf(buffer).fileText = fileText;
    }

    /** What the file gets for this part of the buffer, or for the string START, as `write-region' names them. */
    public Rope fileText(Buffer buffer, Object start, Object end, @Nullable String file) {
        if (start instanceof LispString string)
            return isStyled(file) ? format.get().encode(string.toRope(), string.properties()) : string.toRope();
        Rope text = start == NIL ? buffer.rope() : buffer.slice(toLong(start), toLong(end));
        if (!isStyled(file)) return text;
        long from = start == NIL ? 0 : Math.min(toLong(start), toLong(end)) - 1;
        Rope encoded = format.get().encode(text, buffer.contents().properties().slice(from, from + text.length()));
        Rope original = originOf(buffer).fileText;
        if (original == null || text.length() != buffer.size()) return encoded;
        LispString visited = decode(original);
        Rope unedited = format.get().encode(visited.toRope(), visited.properties());
        return LispString.of(unedited).contentEquals(LispString.of(encoded)) ? original : encoded;
    }

    /** Asks, once for each name, before the buffer is saved to a file that cannot keep its colours. */
    public void confirmSaving(Buffer buffer, String file) {
        if (isStyled(file) || !isPainted(buffer, 1, buffer.size() + 1)) return;
        Origin origin = originOf(buffer);
        if (origin.plainFile.equals(file)) return;
        String problem = "Only a file named .ans keeps colors";
        String name = FileNames.fileNameNondirectory(file);
        if (!agrees(problem + "; save " + name + " without them? "))
            throw LispError.userError(problem + "; " + name + " was not saved");
        origin.plainFile = file;
    }

    /** A script that has no answer to give does not. */
    private boolean agrees(String question) {
        try {
            return prompts.get().yOrNP(question);
        } catch (LispError unanswered) {
            if (!lisp.host().batch()) throw unanswered;
            return false;
        }
    }

    /** Whether there are colours between these positions that would be missed. */
    public boolean isPainted(Buffer buffer, long from, long to) {
        PropertyRuns runs = buffer.contents().properties();
        if (runs.isPlain()) return false;
        Symbol property = lisp.intern("font-lock-face");
        for (long at = from - 1; at < to - 1; at = runs.runAt(at).end()) {
            if (Plists.get(runs.plistAt(at), property) instanceof Cons face
                    && face.car instanceof Symbol attribute
                    && attribute.isKeyword())
                return isFromStyledFile(buffer) || format.get().isPainted(buffer, at + 1, to);
        }
        return false;
    }

    /** What makes the text of the auto-save file from that of a painted buffer, on any thread. */
    public BiFunction<Rope, PropertyRuns, Rope> autoSaveEncoder(@Nullable String file) {
        StyledFormat encoder = format.get();
        if (isStyled(file)) return encoder::encode;
        return (text, properties) -> {
            // Escape sequences that are part of the text would not come back as text.
            if (encoder.decode(text).size() != text.length()) return text;
            Rope encoded = encoder.encode(text, properties);
            return encoded.length() == text.length()
                    ? text
                    : Rope.of(AUTO_SAVE_HEADER).concat(encoded);
        };
    }

    /** The text with its colours, if what was auto-saved for the file has any; else null. */
    public @Nullable LispString recovered(Rope saved, @Nullable String file) {
        int header = AUTO_SAVE_HEADER.length();
        if (saved.length() >= header && saved.slice(0, header).toString().equals(AUTO_SAVE_HEADER))
            return decode(saved.slice(header, saved.length()));
        return isStyled(file) ? decode(saved) : null;
    }

    private static boolean isFromStyledFile(Buffer buffer) {
        return isStyled(VisitedFile.nameOf(buffer)) || originOf(buffer).fileText != null;
    }

    private static Origin originOf(Buffer buffer) {
        return Objects.requireNonNullElse(buffer.base(), buffer).attachment(Origin.class, unused -> new Origin());
    }
}
