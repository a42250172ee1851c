package stipple.app.develop.html;

import static stipple.core.display.FaceFunctions_Calls.faceAttribute;
import static stipple.core.display.FaceFunctions_Calls.facep;
import static stipple.core.file.system.SearchPaths_Calls.locateFile;
import static stipple.core.lisp.value.Conversions.toLisp;
import static stipple.core.lisp.value.Values.NIL;
import static stipple.core.lisp.value.Values.T;
import static stipple.core.lisp.value.Values.symbolName;
import static stipple.core.lisp.value.Values.toText;

import java.util.HashMap;
import java.util.Locale;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import stipple.core.declare.Command;
import stipple.core.declare.Defvar;
import stipple.core.declare.Feature;
import stipple.core.file.io.FileReading;
import stipple.core.file.system.FileNames;
import stipple.core.lisp.runtime.Lisp;
import stipple.core.lisp.value.Cons;
import stipple.core.lisp.value.LispError;
import stipple.core.lisp.value.LispString;
import stipple.core.lisp.value.Plists;
import stipple.core.lisp.value.Symbol;
import stipple.core.text.coding.Coding;

/** Names of colours from a file, which pages take in place of the built-in ones. */
@Feature("htmlfontify")
final class ColorFile {
    /** The directories in which `htmlfontify-load-rgb-file' looks for rgb.txt. */
    @Defvar("(\"/etc/X11\" \"/usr/share/X11\")")
    static final String PATH = "hfy-rgb-load-path";

    private static final Pattern ENTRY = Pattern.compile("\\s*([0-9]{1,3})\\s+([0-9]{1,3})\\s+([0-9]{1,3})\\s+(\\S.*)");

    private final Lisp lisp;
    private final FileNames fileNames;
    private final FileReading fileReading;
    private Map<String, Integer> colors = Map.of();

    ColorFile(Lisp lisp, FileNames fileNames, FileReading fileReading) {
        this.lisp = lisp;
        this.fileNames = fileNames;
        this.fileReading = fileReading;
    }

    /** Give exported pages the colours in FILE, whose lines are red, green, blue and a name, as in X11's rgb.txt. */
    @Command("fFile of colours: ")
    void htmlfontifyLoadRgbFile(@Nullable String file) {
        Object found = file != null ? LispString.of(file) : toLisp(locateFile(lisp, "rgb.txt", lisp.value(PATH)));
        if (found == NIL) throw LispError.userError("There is no rgb.txt in " + PATH);
        String name = fileNames.expand(toText(found));
        Map<String, Integer> read = new HashMap<>();
        for (String line : fileReading
                .read(name, Coding.UNDECIDED)
                .text()
                .toString()
                .lines()
                .toList()) {
            Matcher entry = ENTRY.matcher(line);
            if (!entry.matches()) continue;
            int rgb = 0;
            for (int part = 1; part <= 3; part++) rgb = rgb << 8 | Math.min(255, Integer.parseInt(entry.group(part)));
            read.put(plain(entry.group(4)), rgb);
        }
        if (read.isEmpty()) throw LispError.userError(name + " has no line of the form RED GREEN BLUE NAME");
        colors = read;
    }

    /** Go back to the built-in colours for exported pages. */
    @Command
    void htmlfontifyUnloadRgbFile() {
        colors = Map.of();
    }

    /** The file's colour for an attribute of a face, a list of faces or a list of attributes, as 0xRRGGBB. */
    @Nullable
    Integer colorOf(Object face, String attribute) {
        return !colors.isEmpty() && valueIn(face, lisp.intern(attribute)) instanceof LispString name
                ? colors.get(plain(name.toString()))
                : null;
    }

    private Object valueIn(Object face, Symbol attribute) {
        if (face instanceof Cons list) {
            if (symbolName(list.car).startsWith(":")) return Plists.get(list, attribute);
            return valueIn(list.car, attribute) instanceof LispString name ? name : valueIn(list.cdr, attribute);
        }
        return !facep(lisp, face) ? NIL : faceAttribute(lisp, face, attribute, NIL, T);
    }

    private static String plain(String name) {
        return name.strip().replace(" ", "").toLowerCase(Locale.ROOT);
    }
}
