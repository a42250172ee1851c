package stipple.app.system.eshell.run;

import static stipple.core.buffer.search.StringSearches_Calls.splitString;
import static stipple.core.file.system.FileNames_Calls.expandFileName;
import static stipple.core.file.system.ProcessEnvironment_Calls.getenv;
import static stipple.core.file.system.ProcessEnvironment_Calls.groupGid;
import static stipple.core.file.system.ProcessEnvironment_Calls.userUid;
import static stipple.core.lisp.builtin.AssociationLists_Calls.assoc;
import static stipple.core.lisp.builtin.ListFunctions_Calls.append;
import static stipple.core.lisp.builtin.ListFunctions_Calls.last;
import static stipple.core.lisp.runtime.VariableFunctions_Calls.boundp;
import static stipple.core.lisp.value.Conversions.toLisp;
import static stipple.core.lisp.value.Values.NIL;
import static stipple.core.lisp.value.Values.car;
import static stipple.core.lisp.value.Values.cdr;
import static stipple.core.lisp.value.Values.listOf;
import static stipple.core.lisp.value.Values.toList;
import static stipple.core.window.WindowGeometry_Calls.windowBodyHeight;
import static stipple.core.window.WindowGeometry_Calls.windowBodyWidth;

import java.util.ArrayList;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import stipple.core.declare.Defvar;
import stipple.core.declare.Feature;
import stipple.core.file.system.FileNames;
import stipple.core.lisp.runtime.Lisp;
import stipple.core.lisp.value.LispString;

/** The values of what follows a dollar. */
@Feature("eshell")
final class ShellVariables {
    /** Non-nil makes $NAME a Lisp variable even if the environment has that name too. */
    @Defvar
    static final String PREFER_LISP = "eshell-prefer-lisp-variables";

    private static final Pattern RANGE = Pattern.compile("(-?\\d{1,9})?\\.\\.(-?\\d{1,9})?");

    private final Lisp lisp;

    ShellVariables(Lisp lisp) {
        this.lisp = lisp;
    }

    Object value(CallContext context, String name) {
        Object own = context.variables.getOrDefault(name, context.parameters.get(name));
        if (own != null) return own;
        ShellState state = ShellState.of(context.job.buffer);
        return switch (name) {
            case "?" -> lisp.value(ShellJobs.STATUS);
            case "$" -> lisp.value(ShellJobs.RESULT);
            case "_" -> car(last(lisp, state.lastArguments));
            case "PWD", "+" -> LispString.of(FileNames.directoryFileName(expandFileName(lisp, "./")));
            case "OLDPWD", "-" ->
                state.earlierFolders.isEmpty()
                        ? NIL
                        : LispString.of(FileNames.directoryFileName(state.earlierFolders.get(0)));
            case "COLUMNS" -> (long) windowBodyWidth(lisp);
            case "LINES" -> (long) windowBodyHeight(lisp);
            case "UID" -> userUid(lisp);
            case "GID" -> groupGid(lisp);
            default -> {
                Object exported = toLisp(getenv(lisp, name));
                boolean inLisp = boundp(lisp, lisp.intern(name)) && (exported == NIL || lisp.isTrue(PREFER_LISP));
                yield inLisp ? lisp.value(name) : exported;
            }
        };
    }

    /** What an index is applied to: for $_ and $-, all of what they are otherwise one of. */
    Object indexed(CallContext context, String name) {
        ShellState state = ShellState.of(context.job.buffer);
        return name.equals("_")
                ? state.lastArguments
                : name.equals("-") ? listOf(state.earlierFolders) : value(context, name);
    }

    /** A string is split first: at white space, or at what a first index that is no number matches. */
    Object select(Object value, List<Object> indices) {
        List<Object> keys = indices;
        Object whole = value;
        if (value instanceof LispString text) {
            boolean separated = !keys.isEmpty()
                    && keys.get(0) instanceof LispString first
                    && !RANGE.matcher(first.toString()).matches();
            whole = listOf(splitString(lisp, text, separated ? keys.get(0) : NIL).stream()
                    .map(word -> Argument.asNumber(lisp, word))
                    .toList());
            if (separated) keys = keys.subList(1, keys.size());
        }
        List<Object> chosen = new ArrayList<>();
        for (Object key : keys) chosen.add(element(whole, key));
        return keys.isEmpty() ? whole : chosen.size() == 1 ? chosen.get(0) : listOf(chosen);
    }

    private Object element(Object sequence, Object key) {
        List<Object> items = toList(append(lisp, sequence, NIL));
        if (key instanceof Long index) {
            long place = index < 0 ? items.size() + index : index;
            return place >= 0 && place < items.size() ? items.get((int) place) : NIL;
        }
        Matcher range = RANGE.matcher(Argument.shown(lisp, key).toString());
        if (!range.matches()) return cdr(assoc(lisp, key, sequence));
        int from = bound(range.group(1), 0, items.size());
        return listOf(items.subList(from, Math.max(from, bound(range.group(2), items.size(), items.size()))));
    }

    private static int bound(@Nullable String given, int usual, int size) {
        int index = given == null ? usual : Integer.parseInt(given);
        return Math.max(0, Math.min(size, index < 0 ? size + index : index));
    }
}
