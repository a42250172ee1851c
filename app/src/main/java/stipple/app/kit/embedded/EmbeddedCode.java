package stipple.app.kit.embedded;

import static stipple.core.buffer.MajorModes_Calls.providedModeDerivedP;
import static stipple.core.buffer.search.StringSearches_Calls.stringMatchP;
import static stipple.core.lisp.value.Values.NIL;
import static stipple.core.lisp.value.Values.T;
import static stipple.core.lisp.value.Values.car;
import static stipple.core.lisp.value.Values.cdr;
import static stipple.core.lisp.value.Values.isSymbol;
import static stipple.core.lisp.value.Values.toList;
import static stipple.core.lisp.value.Values.toText;
import static stipple.core.mode.fontlock.FontLockBuffer_Calls.fontLockEnsure;

import java.util.Locale;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import stipple.core.buffer.Buffer;
import stipple.core.buffer.Buffers;
import stipple.core.buffer.EditPath;
import stipple.core.buffer.MajorModes;
import stipple.core.lisp.runtime.Lisp;
import stipple.core.lisp.value.Plists;
import stipple.core.lisp.value.PropertyRuns;
import stipple.core.lisp.value.Restore;
import stipple.core.lisp.value.Symbol;

/** Highlights a stretch of the current buffer as another language's mode would. */
public final class EmbeddedCode {
    /** Longer code would hold up typing, and keeps the one face of its block. */
    private static final int LONGEST = 20_000;

    private static final String SCRATCH = " *code in ";
    private static final Map<String, String> OTHER_NAMES = Map.of(
            "shell",
            "sh",
            "console",
            "sh",
            "elisp",
            "el",
            "emacs-lisp",
            "el",
            "golang",
            "go",
            "c++",
            "cpp",
            "c#",
            "cs");

    private final Lisp lisp;
    private final Buffers buffers;

    EmbeddedCode(Lisp lisp, Buffers buffers) {
        this.lisp = lisp;
        this.buffers = buffers;
    }

    /**
     * The built-in major mode for a language's name or file ending, or null. A document chooses the name, so it is never
     * made into a function's name: only modes that files get anyway are offered.
     */
    public @Nullable Symbol modeFor(String language) {
        String name = language.toLowerCase(Locale.ROOT);
        String file = "/code." + OTHER_NAMES.getOrDefault(name, name);
        Symbol byEnding = null;
        for (Object entry : toList(lisp.value("auto-mode-alist"))) {
            if (!(cdr(entry) instanceof Symbol mode) || !isCode(mode)) continue;
            if (mode.name().equals(name + "-mode")) return mode;
            if (byEnding == null && stringMatchP(lisp, toText(car(entry)), file) != null) byEnding = mode;
        }
        return byEnding != null || !name.equals("javascript") ? byEnding : lisp.intern("js-mode");
    }

    private boolean isCode(Symbol mode) {
        return !isSymbol(mode, "org-mode")
                && providedModeDerivedP(
                                lisp,
                                mode,
                                lisp.intern("prog-mode"),
                                lisp.intern("text-mode"),
                                lisp.intern("conf-mode"),
                                lisp.intern("diff-mode"))
                        != NIL;
    }

    /** As {@link #highlight(Symbol, long, long)}, for a language that {@link #modeFor} knows. */
    public void highlight(String language, long start, long end) {
        Symbol mode = language.isEmpty() ? null : modeFor(language);
        if (mode != null) highlight(mode, start, end);
    }

    /** Lays the mode's faces over the text. Only a mode for code or data is started, and its hooks are not run. */
    public void highlight(Symbol mode, long start, long end) {
        Buffer document = buffers.current();
        if (end <= start
                || end - start > LONGEST
                || !isCode(mode)
                || document.name().startsWith(SCRATCH)) return;
        PropertyRuns runs = highlighted(mode, document.text(start, end));
        Symbol face = lisp.intern("face");
        for (long at = 0; at < runs.length(); at = runs.runAt(at).end()) {
            Object found = Plists.get(runs.plistAt(at), face);
            if (found != NIL)
                document.changeProperties(
                        start + at, start + runs.runAt(at).end(), plist -> Plists.with(plist, face, found));
        }
    }

    private PropertyRuns highlighted(Symbol mode, String code) {
        String name = SCRATCH + mode.name() + "*";
        boolean fresh = buffers.find(name) == null;
        Buffer scratch = buffers.getOrCreate(name);
        try (Restore selected = buffers.select(scratch);
                Restore hooks = lisp.bind(EditPath.INHIBIT_HOOKS, NIL)) {
            if (!fresh && scratch.rope().toString().equals(code))
                return scratch.contents().properties();
            scratch.replace(1, scratch.end(), code);
            lisp.succeeds("error", () -> {
                scratch.setLocal(MajorModes.DELAY_HOOKS, T);
                if (fresh) lisp.funcall(mode);
                fontLockEnsure(lisp);
            });
            return scratch.contents().properties();
        }
    }
}
