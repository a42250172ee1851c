package stipple.app.develop.lsp;

import static stipple.core.lisp.value.Values.nthcdr;
import static stipple.core.lisp.value.Values.toList;

import java.util.List;
import java.util.Map;
import stipple.core.lisp.value.Symbol;
import stipple.core.process.KeywordOptions;

/**
 * How to start a server, and for which buffers.
 *
 * @param root the project's directory, with its last slash
 * @param languages the protocol's name for the language of each major mode
 * @param contact as in `eglot-server-programs', but no function
 */
record ServerRecipe(String root, Map<Symbol, String> languages, Object contact) {
    /** The program and its arguments, or the host and the port. */
    List<Object> words() {
        return toList(contact).stream()
                .takeWhile(word -> !(word instanceof Symbol))
                .toList();
    }

    Object initializationOptions() {
        return new KeywordOptions(nthcdr(words().size(), contact)).get(":initializationOptions");
    }
}
