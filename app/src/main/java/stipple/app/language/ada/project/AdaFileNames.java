package stipple.app.language.ada.project;

import static stipple.core.buffer.search.RegexpText_Calls.regexpQuote;
import static stipple.core.lisp.builtin.ListFunctions_Calls.deleteDups;
import static stipple.core.lisp.runtime.VariableFunctions_Calls.addToList;
import static stipple.core.lisp.value.Values.car;
import static stipple.core.lisp.value.Values.cdr;
import static stipple.core.lisp.value.Values.cons;
import static stipple.core.lisp.value.Values.list;
import static stipple.core.lisp.value.Values.toList;

import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import stipple.core.declare.Defun;
import stipple.core.declare.Defvar;
import stipple.core.declare.Feature;
import stipple.core.file.system.FileNames;
import stipple.core.lisp.runtime.Lisp;
import stipple.core.lisp.value.LispError;
import stipple.core.lisp.value.LispString;

/** How the files of specs and bodies are named. */
@Feature("ada-mode")
public final class AdaFileNames {
    /** The endings of the names of Ada specs, each with those of its bodies: ((SPEC BODY...)...). */
    @Defvar("((\".ads\" \".adb\"))")
    static final String ENDINGS = "ada-other-file-alist";

    private final Lisp lisp;

    AdaFileNames(Lisp lisp) {
        this.lisp = lisp;
    }

    /** Let files whose names end in SPEC and BODY be each other's spec and body, and be edited in Ada mode. */
    @Defun
    void adaAddExtensions(String spec, String body) {
        List<Object> entries = new ArrayList<>(toList(lisp.value(ENDINGS)));
        entries.add(list(spec, body));
        lisp.set(ENDINGS, deleteDups(lisp, entries));
        for (String ending : List.of(spec, body))
            addToList(
                    lisp,
                    lisp.intern("auto-mode-alist"),
                    cons(LispString.of(regexpQuote(lisp, ending) + "\\'"), lisp.intern("ada-mode")));
    }

    /** Return the name, without its ending, of the file that holds the unit called NAME. Redefine this for another convention. */
    @Defun
    static String adaMakeFilenameFromAdaname(String name) {
        return name.toLowerCase(Locale.ROOT).replace('.', '-');
    }

    public boolean isSpec(String file) {
        return ending(file, true) != null;
    }

    public boolean isBody(String file) {
        return ending(file, false) != null;
    }

    /** The endings of the names of specs, or of bodies. */
    public List<String> endings(boolean ofSpecs) {
        Set<String> endings = new LinkedHashSet<>();
        for (Object entry : toList(lisp.value(ENDINGS)))
            endings.addAll(AdaTextFiles.strings(ofSpecs ? car(entry) : cdr(entry)));
        return List.copyOf(endings);
    }

    private @Nullable String ending(String file, boolean ofSpecs) {
        return endings(ofSpecs).stream().filter(file::endsWith).findFirst().orElse(null);
    }

    /** The names, without a directory, that the other file of this one's unit may have. Those paired with its ending come first. */
    public List<String> counterparts(String file) {
        boolean spec = isSpec(file);
        String own = ending(file, spec);
        if (own == null)
            throw LispError.userError("Not the name of an Ada spec or body: " + file + " (see ada-add-extensions)");
        Set<String> others = new LinkedHashSet<>();
        for (Object entry : toList(lisp.value(ENDINGS))) {
            List<String> all = AdaTextFiles.strings(entry);
            if (all.contains(own)) others.addAll(spec ? all.subList(1, all.size()) : all.subList(0, 1));
        }
        others.addAll(endings(!spec));
        String stem = FileNames.fileNameNondirectory(file.substring(0, file.length() - own.length()));
        return others.stream().map(ending -> stem + ending).toList();
    }
}
