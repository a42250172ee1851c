package stipple.app.system.eshell.syntax;

import static stipple.core.lisp.builtin.ReadFunctions_Calls.readFromString;
import static stipple.core.lisp.value.Values.car;
import static stipple.core.lisp.value.Values.cdr;
import static stipple.core.lisp.value.Values.toInt;

import java.util.ArrayList;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import stipple.app.system.eshell.syntax.Script.Call;
import stipple.app.system.eshell.syntax.Script.Channel;
import stipple.app.system.eshell.syntax.Script.Condition;
import stipple.app.system.eshell.syntax.Script.Redirect;
import stipple.app.system.eshell.syntax.Script.Statement;
import stipple.app.system.eshell.syntax.Script.Writing;
import stipple.core.lisp.runtime.Lisp;
import stipple.core.lisp.value.LispError;

/** Reads a command line. Nothing is evaluated. */
public final class LineParser {
    private static final Pattern REDIRECT =
            Pattern.compile("([12]?)>&([12])(?![^\\s;|&}])|(&>{1,3}|>{1,3}&|[12]?>{1,3}|<)");
    private static final Pattern REFERENCE = Pattern.compile("#<(?:(buffer|process) )?([^>]*(?:<\\d+>[^>]*)?)>(?!>)");
    private static final Pattern NAME = Pattern.compile("\\d+|[$?*]|[\\p{L}_](?:[\\p{L}\\d_-]*[\\p{L}\\d_])?|[-+]");
    private static final String BLANKS = " \t\r";
    private static final int DEEPEST = 100;
    private static final char END = 0;

    private final Lisp lisp;
    private final String text;
    private int at;
    private int depth;

    private LineParser(Lisp lisp, String text) {
        this.lisp = lisp;
        this.text = text;
    }

    /** Throws {@link Unfinished} if more text could complete it. */
    public static Script parse(Lisp lisp, String text) {
        if (text.indexOf(END) >= 0) throw LispError.error("A command cannot hold a null character");
        return new LineParser(lisp, text).script(END);
    }

    /** As {@link #parse}, where no more text will come. */
    public static Script parseWhole(Lisp lisp, String text) {
        try {
            return parse(lisp, text);
        } catch (Unfinished unfinished) {
            throw LispError.error("Unfinished command. " + unfinished.getMessage());
        }
    }

    private char peek() {
        return at < text.length() ? text.charAt(at) : END;
    }

    private boolean take(String expected) {
        if (!text.startsWith(expected, at)) return false;
        at += expected.length();
        return true;
    }

    private @Nullable Matcher take(Pattern pattern) {
        Matcher found = pattern.matcher(text).region(at, text.length());
        if (!found.lookingAt()) return null;
        at = found.end();
        return found;
    }

    private void skipBlanks() {
        while (true) {
            if (BLANKS.indexOf(peek()) >= 0) at++;
            else if (!take("\\\n")) break;
        }
        if (peek() == '#' && !text.startsWith("#<", at) && !text.startsWith("#'", at))
            while (peek() != END && peek() != '\n') at++;
    }

    private void descend() {
        if (++depth > DEEPEST) throw LispError.error("The command is nested too deeply");
    }

    private Script script(char closer) {
        descend();
        List<Statement> statements = new ArrayList<>();
        Condition condition = Condition.ALWAYS;
        while (true) {
            skipBlanks();
            if (take("\n") || (condition == Condition.ALWAYS && take(";"))) continue;
            if (peek() == closer && condition == Condition.ALWAYS) break;
            if (peek() == END) throw new Unfinished(closer == END ? "a command" : String.valueOf(closer));
            List<Call> pipeline = new ArrayList<>(List.of(call(closer)));
            while (!text.startsWith("||", at) && take("|")) {
                do skipBlanks();
                while (take("\n"));
                if (peek() == END) throw new Unfinished("a command");
                pipeline.add(call(closer));
            }
            Condition next =
                    take("&&") ? Condition.AFTER_SUCCESS : take("||") ? Condition.AFTER_FAILURE : Condition.ALWAYS;
            statements.add(new Statement(condition, pipeline, next == Condition.ALWAYS && take("&")));
            condition = next;
        }
        at++;
        depth--;
        return new Script(statements);
    }

    private Call call(char closer) {
        List<Word> words = new ArrayList<>();
        List<Redirect> redirects = new ArrayList<>();
        for (skipBlanks(); peek() != closer; skipBlanks()) {
            Matcher redirect = take(REDIRECT);
            if (redirect != null) redirects.add(redirect(redirect, closer));
            else if (endsWord(peek(), closer)) break;
            else words.add(word(closer));
        }
        if (words.isEmpty() && redirects.isEmpty()) throw LispError.error("A command is missing before " + peek());
        return new Call(words, redirects);
    }

    private Redirect redirect(Matcher found, char closer) {
        String sign = found.group(3);
        if (sign == null)
            return new Redirect(
                    found.group(1).equals("2") ? Channel.ERRORS : Channel.OUTPUT,
                    Writing.JOIN,
                    Word.of(new Word.Literal(found.group(2), true)));
        skipBlanks();
        if (endsWord(peek(), closer)) throw LispError.error("Missing redirection target");
        Channel channel = sign.equals("<")
                ? Channel.INPUT
                : sign.contains("&") ? Channel.BOTH : sign.startsWith("2") ? Channel.ERRORS : Channel.OUTPUT;
        Writing writing =
                sign.contains(">>>") ? Writing.INSERT : sign.contains(">>") ? Writing.APPEND : Writing.REPLACE;
        return new Redirect(channel, writing, word(closer));
    }

    private static boolean endsWord(char c, char closer) {
        return c == END || c == closer || " \t\r\n;|&<>".indexOf(c) >= 0;
    }

    private Word word(char closer) {
        List<Word.Part> parts = new ArrayList<>();
        List<String> modifiers = new ArrayList<>();
        Word.Part opening = opening(closer);
        if (opening != null) parts.add(opening);
        // A body may follow its condition without a space.
        while (!endsWord(peek(), closer) && !(opening != null && peek() == '{')) {
            if (peek() == '(') {
                String group = text.substring(at, groupEnd());
                at += group.length();
                boolean alternatives = group.contains("|") && !group.contains(":") && !group.contains("'");
                if (!parts.isEmpty() && !alternatives && (endsWord(peek(), closer) || peek() == '('))
                    modifiers.add(group.substring(1, group.length() - 1));
                else add(parts, group, false);
            } else if (take("'")) add(parts, singleQuoted(), true);
            else if (take("\"")) doubleQuoted(parts);
            else if (take("\\")) {
                if (peek() == END) throw new Unfinished("another line");
                if (!take("\n")) add(parts, String.valueOf(text.charAt(at++)), true);
            } else if (take("$")) dollar(parts, false);
            else add(parts, run("\\'\"$(", closer), false);
        }
        return new Word(parts, modifiers);
    }

    /** Plain text, in which a pair of braces does not close a block. */
    private String run(String special, char closer) {
        int start = at;
        do {
            if (!take("{}")) at++;
        } while (!endsWord(peek(), closer) && special.indexOf(peek()) < 0);
        return text.substring(start, at);
    }

    /** What has a meaning only at the start of a word. */
    private Word.@Nullable Part opening(char closer) {
        Matcher reference = take(REFERENCE);
        if (reference != null)
            return "process".equals(reference.group(1))
                    ? new Word.ProcessName(reference.group(2))
                    : new Word.BufferName(reference.group(2));
        if (!text.startsWith("{}", at) && take("{")) return new Word.Block(script('}'));
        if (text.startsWith("#'", at) || peek() == '`') return form();
        if (peek() != '(') return null;
        int start = at;
        Word.Part form = form();
        if (endsWord(peek(), closer) || peek() == '(' || peek() == '{') return form;
        at = start;
        return null;
    }

    private Word.Part form() {
        try {
            Object read = readFromString(lisp, text.substring(at));
            at = text.offsetByCodePoints(at, toInt(cdr(read)));
            return new Word.Form(car(read));
        } catch (LispError failure) {
            if (failure.is(lisp, "end-of-file")) throw new Unfinished(")");
            throw failure;
        }
    }

    private int groupEnd() {
        int open = 0;
        boolean quoted = false;
        for (int i = at; i < text.length(); i++) {
            char c = text.charAt(i);
            if (c == '\\') i++;
            else if (c == '\'') quoted = !quoted;
            else if (!quoted && c == '(') open++;
            else if (!quoted && c == ')' && --open == 0) return i + 1;
        }
        throw new Unfinished(")");
    }

    private static void add(List<Word.Part> parts, String more, boolean quoted) {
        int last = parts.size() - 1;
        if (last >= 0 && parts.get(last) instanceof Word.Literal before && before.quoted() == quoted)
            parts.set(last, new Word.Literal(before.text() + more, quoted));
        else parts.add(new Word.Literal(more, quoted));
    }

    private String singleQuoted() {
        StringBuilder quoted = new StringBuilder();
        while (true) {
            if (peek() == END) throw new Unfinished("'");
            if (take("''")) quoted.append('\'');
            else if (take("'")) return quoted.toString();
            else quoted.append(text.charAt(at++));
        }
    }

    private void doubleQuoted(List<Word.Part> parts) {
        StringBuilder plain = new StringBuilder();
        while (!take("\"")) {
            if (peek() == END) throw new Unfinished("\"");
            if (take("$")) {
                add(parts, plain.toString(), true);
                plain.setLength(0);
                dollar(parts, true);
            } else if (!take("\\\n")) {
                if (peek() == '\\' && at + 1 < text.length() && "\\\"$".indexOf(text.charAt(at + 1)) >= 0) at++;
                plain.append(text.charAt(at++));
            }
        }
        add(parts, plain.toString(), true);
    }

    private void dollar(List<Word.Part> parts, boolean quoted) {
        int start = at;
        boolean spliced = take("@");
        boolean counted = take("#");
        Word.Part source = source(quoted);
        if (source == null) {
            at = start;
            add(parts, "$", true);
            return;
        }
        List<List<Word>> indices = new ArrayList<>();
        descend();
        while (take("[")) {
            List<Word> index = new ArrayList<>();
            for (skipBlanks(); !take("]"); skipBlanks()) {
                if (peek() == END) throw new Unfinished("]");
                if (endsWord(peek(), ']')) throw LispError.error("An index cannot hold an unquoted " + peek());
                index.add(word(']'));
            }
            indices.add(index);
        }
        depth--;
        parts.add(new Word.Substitution(source, indices, counted, spliced, quoted));
    }

    private Word.@Nullable Part source(boolean quoted) {
        if (take("{")) return new Word.Block(script('}'));
        if (take("<")) return new Word.OutputFile(script('>'));
        if (peek() == '(') return form();
        if (take("'")) return new Word.Variable(singleQuoted());
        if (!quoted && take("\"")) {
            int end = text.indexOf('"', at);
            if (end < 0) throw new Unfinished("\"");
            String name = text.substring(at, end);
            at = end + 1;
            return new Word.Variable(name);
        }
        Matcher name = take(NAME);
        return name == null ? null : new Word.Variable(name.group());
    }
}
