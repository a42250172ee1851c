package stipple.app.language.ada.edit;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import stipple.app.language.ada.syntax.AdaToken;
import stipple.core.text.CharWidth;

/** One declaration in a parameter list, cut into the parts that are lined up. */
record AdaParameter(String names, String in, String out, String type, String initial) {
    /** Null if the tokens are not a parameter's declaration. */
    static @Nullable AdaParameter of(List<AdaToken> tokens) {
        int colon = indexOf(tokens, ":");
        if (colon == 0 || colon >= tokens.size() - 1) return null;
        int at = colon + 1;
        boolean aliased = tokens.get(at).is("aliased");
        String in = !aliased && tokens.get(at).is("in") ? tokens.get(at++).text() : "";
        String out = !aliased && at < tokens.size() && tokens.get(at).is("out")
                ? tokens.get(at++).text()
                : "";
        int assignment = indexOf(tokens, ":=");
        if (assignment <= at) return null;
        return new AdaParameter(
                joined(tokens.subList(0, colon)),
                in,
                out,
                joined(tokens.subList(at, assignment)),
                assignment == tokens.size() ? "" : ":= " + joined(tokens.subList(assignment + 1, tokens.size())));
    }

    /** Where the delimiter is outside parentheses, or the number of tokens. */
    private static int indexOf(List<AdaToken> tokens, String delimiter) {
        int depth = 0;
        for (int i = 0; i < tokens.size(); i++) {
            if (depth == 0 && tokens.get(i).is(delimiter)) return i;
            depth += depthChange(tokens.get(i));
        }
        return tokens.size();
    }

    static int depthChange(AdaToken token) {
        return token.opensParenthesis() ? 1 : token.closesParenthesis() ? -1 : 0;
    }

    /** The tokens on one line, with one space wherever there was any. */
    private static String joined(List<AdaToken> tokens) {
        StringBuilder text = new StringBuilder();
        for (int i = 0; i < tokens.size(); i++) {
            AdaToken token = tokens.get(i);
            if (i > 0
                    && !token.is(",")
                    && (tokens.get(i - 1).end() < token.start()
                            || tokens.get(i - 1).is(","))) text.append(' ');
            text.append(token.text());
        }
        return text.toString();
    }

    /** Each parameter's text, with the colons, modes, types and defaults of all in columns. */
    static List<String> aligned(List<AdaParameter> parameters) {
        List<String> lines = new ArrayList<>();
        int names = widest(parameters, AdaParameter::names);
        int in = widest(parameters, AdaParameter::in);
        int out = widest(parameters, AdaParameter::out);
        int type = widest(parameters, AdaParameter::type);
        for (AdaParameter each : parameters)
            lines.add((padded(each.names, names) + ": " + padded(each.in, in) + padded(each.out, out)
                            + padded(each.type, type) + each.initial)
                    .stripTrailing());
        return lines;
    }

    private static int widest(List<AdaParameter> parameters, Function<AdaParameter, String> part) {
        return parameters.stream().map(part).mapToInt(CharWidth::of).max().orElse(0);
    }

    private static String padded(String text, int width) {
        return width == 0 ? "" : text + " ".repeat(width + 1 - CharWidth.of(text));
    }
}
