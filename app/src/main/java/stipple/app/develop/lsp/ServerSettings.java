package stipple.app.develop.lsp;

import static stipple.core.file.locals.LocalVariables_Calls.hackDirLocalVariablesNonFileBuffer;
import static stipple.core.lisp.builtin.HashTableFunctions_Calls.makeHashTable;
import static stipple.core.lisp.builtin.HashTableFunctions_Calls.maphash;
import static stipple.core.lisp.value.Values.NIL;
import static stipple.core.lisp.value.Values.T;
import static stipple.core.lisp.value.Values.car;
import static stipple.core.lisp.value.Values.cdr;
import static stipple.core.lisp.value.Values.isSymbol;
import static stipple.core.lisp.value.Values.symbolName;
import static stipple.core.lisp.value.Values.toList;

import com.google.gson.JsonArray;
import com.google.gson.JsonElement;
import com.google.gson.JsonNull;
import com.google.gson.JsonObject;
import com.google.gson.JsonPrimitive;
import java.util.List;
import org.eclipse.lsp4j.DidChangeConfigurationParams;
import org.jspecify.annotations.Nullable;
import stipple.core.buffer.Buffer;
import stipple.core.buffer.Buffers;
import stipple.core.declare.Defun;
import stipple.core.declare.Defvar;
import stipple.core.declare.Feature;
import stipple.core.lisp.runtime.JavaFunction;
import stipple.core.lisp.runtime.Lisp;
import stipple.core.lisp.value.Cons;
import stipple.core.lisp.value.HashTable;
import stipple.core.lisp.value.LispError;
import stipple.core.lisp.value.LispString;
import stipple.core.lisp.value.LispVector;
import stipple.core.lisp.value.Restore;

/** Gives servers the user's settings, which are JSON written in Lisp. */
@Feature("eglot")
final class ServerSettings {
    /**
     * The settings for language servers: a plist such as (:pylsp (:plugins ...)), or a function of the server that
     * returns one. In it t is true, :json-false is false, nil is null and a vector is an array. A project sets it in
     * .dir-locals.el.
     */
    @Defvar(safe = "eglot--plain-settings-p")
    static final String CONFIGURATION = "eglot-workspace-configuration";

    private static final int DEEPEST = 100;

    private final Lisp lisp;
    private final Buffers buffers;

    ServerSettings(Lisp lisp, Buffers buffers) {
        this.lisp = lisp;
        this.buffers = buffers;
    }

    /** The empty JSON object, for `eglot-workspace-configuration'. */
    @Defvar(name = "eglot-{}")
    Object emptyObject() {
        return makeHashTable(lisp);
    }

    /** Return t if VALUE is a list that cannot be called. */
    @Defun("eglot--plain-settings-p")
    boolean isPlain(Object value) {
        return value == NIL || (value instanceof Cons && !lisp.isFunction(value));
    }

    /** The settings as they are for the server's first mode at the project's root. */
    JsonElement of(LspServer server) {
        Buffer scratch = buffers.generate(" *eglot settings*");
        try (Restore current = buffers.select(scratch)) {
            scratch.setLocal(Buffers.DEFAULT_DIRECTORY, server.recipe.root());
            scratch.setLocal(
                    "major-mode", server.recipe.languages().keySet().iterator().next());
            hackDirLocalVariablesNonFileBuffer(lisp);
            return object(lisp.value(CONFIGURATION), server);
        } finally {
            buffers.discard(scratch);
        }
    }

    /** The part with a name such as "pylsp.plugins", or null. */
    static @Nullable JsonElement section(JsonElement all, @Nullable String name) {
        if (name == null || name.isEmpty()) return all;
        if (all instanceof JsonObject object && object.has(name)) return object.get(name);
        JsonElement part = all;
        for (String key : name.split("\\.", -1)) part = part instanceof JsonObject object ? object.get(key) : null;
        return part;
    }

    void send(LspServer server) {
        server.workspace().didChangeConfiguration(new DidChangeConfigurationParams(of(server)));
    }

    /** Converts settings, or what a function of the server returns for them. */
    JsonElement object(Object given, LspServer server) {
        Object value = lisp.isFunction(given) ? lisp.funcall(given, server) : given;
        return value == NIL ? new JsonObject() : json(value, 0);
    }

    private JsonElement json(Object value, int depth) {
        if (depth > DEEPEST) throw LispError.userError("The settings for the language server are nested too deeply");
        if (value == NIL) return JsonNull.INSTANCE;
        if (value == T || isSymbol(value, ":json-false")) return new JsonPrimitive(value == T);
        if (value instanceof LispVector vector) {
            JsonArray array = new JsonArray();
            for (Object each : vector.items) array.add(json(each, depth + 1));
            return array;
        }
        if (value instanceof Number number) return new JsonPrimitive(number);
        if (value instanceof LispString text) return new JsonPrimitive(text.toString());
        JsonObject object = new JsonObject();
        if (value instanceof HashTable table) {
            maphash(
                    lisp,
                    new JavaFunction("eglot-setting", pair -> {
                        object.add(key(pair[0]), json(pair[1], depth + 1));
                        return NIL;
                    }),
                    table);
            return object;
        }
        if (!(value instanceof Cons first)) throw LispError.wrongType("json-value-p", value);
        List<Object> items = toList(value);
        if (first.car instanceof Cons) for (Object pair : items) object.add(key(car(pair)), json(cdr(pair), depth + 1));
        else if (items.size() % 2 != 0) throw LispError.wrongType("plistp", value);
        else for (int i = 0; i < items.size(); i += 2) object.add(key(items.get(i)), json(items.get(i + 1), depth + 1));
        return object;
    }

    private static String key(Object name) {
        return name instanceof LispString text
                ? text.toString()
                : symbolName(name).replaceFirst("^:", "");
    }
}
