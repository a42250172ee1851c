package stipple.app.writing.org.base;

import static stipple.core.keymap.KeyNotation_Calls.kbd;
import static stipple.core.keymap.Keymaps_Calls.lookupKey;
import static stipple.core.lisp.value.Values.NIL;
import static stipple.core.loop.CommandCalls_Calls.callInteractively;

import java.util.Locale;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import stipple.app.writing.org.syntax.OrgDocument;
import stipple.app.writing.org.syntax.OrgDocuments;
import stipple.core.buffer.caret.Caret;
import stipple.core.declare.Defmap;
import stipple.core.declare.Feature;
import stipple.core.lisp.runtime.Lisp;

/**
 * Lets tables and source blocks take over keys such as TAB and C-c C-c. A command binds the key in the map of its
 * context, and Org's own command for that key looks there first.
 */
@Feature("org")
public final class ContextKeys {
    /** What Org's context keys do on a row of a table. */
    @Defmap
    static final String TABLE = "org--table-map";

    /** What Org's context keys do on a #+TBLFM line. */
    @Defmap
    static final String FORMULAS = "org--formula-map";

    /** What Org's context keys do on a #+PLOT line. */
    @Defmap
    static final String PLOT = "org--plot-map";

    /** What Org's context keys do in a source block, on a #+CALL line and on inline code. */
    @Defmap
    static final String SOURCE = "org--source-map";

    /** What Org's context keys do in an example or export block, and on lines that start with a colon. */
    @Defmap
    static final String EXAMPLE = "org--example-map";

    private static final Pattern CODE = Pattern.compile("(?i)^#\\+(?:name|headers?|call):|\\b(?:src|call)_");

    private final Lisp lisp;
    private final Caret caret;
    private final OrgDocuments documents;

    ContextKeys(Lisp lisp, Caret caret, OrgDocuments documents) {
        this.lisp = lisp;
        this.caret = caret;
        this.documents = documents;
    }

    /** Runs the command that the context at point has for the key, which is written as for `kbd', if it has one. */
    public boolean run(String key) {
        String map = context();
        if (map == null) return false;
        Object command = lookupKey(lisp, lisp.value(map), kbd(lisp, key));
        if (command == NIL || command instanceof Long) return false;
        callInteractively(lisp, command);
        return true;
    }

    /** Whether point is on a row of a table. This is quick enough to ask at each key. */
    public boolean atTable() {
        return caret.buffer().charAfter(caret.skipForward(caret.lineStart(), " \t")) == '|'
                && documents.current().rawBlockAt(caret.point()) == null;
    }

    private @Nullable String context() {
        OrgDocument document = documents.current();
        OrgDocument.RawBlock block = document.rawBlockAt(caret.point());
        if (block != null)
            return block.type().equals("src") ? SOURCE : block.type().equals("verse") ? null : EXAMPLE;
        String line = document.line(caret.lineStart()).stripLeading().toUpperCase(Locale.ROOT);
        if (line.startsWith("|")) return TABLE;
        if (line.startsWith("#+TBLFM:")) return FORMULAS;
        if (line.startsWith("#+PLOT:")) return PLOT;
        if (line.startsWith(": ") || line.equals(":")) return EXAMPLE;
        if (!CODE.matcher(line).find()) return null;
        return switch (document.contextAt(caret.point()).kind()) {
            case SRC_BLOCK, BABEL_CALL, INLINE_SRC_BLOCK, INLINE_BABEL_CALL -> SOURCE;
            default -> null;
        };
    }
}
