package stipple.app.language.ada.edit;

import static stipple.core.lisp.value.Texts.repeat;

import java.util.ArrayList;
import java.util.List;
import stipple.app.language.ada.syntax.AdaClause;
import stipple.app.language.ada.syntax.AdaLexer;
import stipple.app.language.ada.syntax.AdaOutline;
import stipple.app.language.ada.syntax.AdaToken;
import stipple.core.buffer.caret.Caret;
import stipple.core.declare.Command;
import stipple.core.declare.Feature;
import stipple.core.lisp.runtime.Lisp;
import stipple.core.lisp.value.LispError;

/** Laying out a parameter list with one parameter on each line. */
@Feature("ada-mode")
final class AdaParameterLists {
    private final Lisp lisp;
    private final Caret caret;

    AdaParameterLists(Lisp lisp, Caret caret) {
        this.lisp = lisp;
        this.caret = caret;
    }

    /** A parameter's tokens, the comment lines above it, and the comments within or beside it. */
    private record Entry(List<AdaToken> code, List<String> above, List<String> beside) {
        Entry() {
            this(new ArrayList<>(), new ArrayList<>(), new ArrayList<>());
        }
    }

    /** Put each parameter of the list at point on its own line, with the colons, modes, types and defaults lined up. */
    @Command(value = "*", keys = "ada-mode-map: C-c C-f")
    void adaFormatParamlist() {
        List<AdaToken> tokens = listAtPoint();
        AdaToken open = tokens.get(0);
        List<Entry> entries = split(tokens.subList(1, tokens.size() - 1));
        List<AdaParameter> parameters = new ArrayList<>();
        for (Entry entry : entries) {
            AdaParameter parameter = AdaParameter.of(entry.code());
            if (parameter == null)
                throw LispError.userError("Parameter " + (parameters.size() + 1) + " is not of the form NAME : TYPE");
            parameters.add(parameter);
        }
        String text =
                String.join("\n" + repeat(" ", open.column() + 1), lines(entries, AdaParameter.aligned(parameters)));
        long end = tokens.get(tokens.size() - 1).start();
        if (!text.equals(caret.buffer().text(open.end(), end))) caret.buffer().replace(open.end(), end, text);
    }

    /** The tokens of the parameters or discriminants of the declaration at point, with their parentheses. */
    private List<AdaToken> listAtPoint() {
        AdaClause declaration = AdaOutline.of(caret.buffer(), lisp::pollQuit)
                .around(
                        Math.max(caret.point(), caret.indentationEnd()),
                        clause -> clause.isUnit() || clause.head().isAny("type", "accept", "with"));
        AdaToken open = declaration == null ? null : declaration.find("(");
        AdaToken is = declaration == null ? null : declaration.find("is");
        if (declaration == null
                || open == null
                || (is != null
                        && (is.start() < open.start()
                                ? !declaration.has("access")
                                : caret.buffer().lineEnd(is.end()) < caret.point() && declaration.has("end"))))
            throw LispError.userError("Not in a parameter list");
        List<AdaToken> tokens = new ArrayList<>();
        int depth = 0;
        for (AdaToken token : AdaLexer.between(
                caret.buffer(), open.start(), declaration.last().end())) {
            if (!token.isWhole())
                throw LispError.userError("This list holds a string or comment that is too long to move");
            tokens.add(token);
            depth += AdaParameter.depthChange(token);
            if (depth == 0) return tokens;
        }
        throw LispError.userError("The parameter list has no closing parenthesis");
    }

    private static List<Entry> split(List<AdaToken> tokens) {
        List<Entry> entries = new ArrayList<>(List.of(new Entry()));
        int depth = 0;
        for (AdaToken token : tokens) {
            Entry entry = entries.get(entries.size() - 1);
            depth += AdaParameter.depthChange(token);
            if (token.is(";") && depth == 0) entries.add(new Entry());
            else if (token.isCode()) entry.code().add(token);
            else if (!entry.code().isEmpty()) entry.beside().add(token.text());
            else if (token.startsLine() || entries.size() == 1) entry.above().add(token.text());
            else entries.get(entries.size() - 2).beside().add(token.text());
        }
        return entries;
    }

    private static List<String> lines(List<Entry> entries, List<String> parameters) {
        List<String> lines = new ArrayList<>();
        for (int i = 0; i < entries.size(); i++) {
            List<String> beside = entries.get(i).beside();
            boolean last = i == entries.size() - 1;
            lines.addAll(entries.get(i).above());
            lines.add(parameters.get(i) + (last ? "" : ";") + (beside.isEmpty() ? "" : "  " + beside.get(0)));
            lines.addAll(beside.stream().skip(1).toList());
            // The closing parenthesis must not end up in a comment.
            if (last && !beside.isEmpty()) lines.add("");
        }
        return lines;
    }
}
