package stipple.app.language.ada.project;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.regex.Pattern;
import stipple.app.language.ada.syntax.AdaLexer;
import stipple.app.language.ada.syntax.AdaToken;
import stipple.core.file.system.ProcessEnvironment;
import stipple.core.lisp.value.LispError;
import stipple.core.text.Rope;

/** The attributes that one GNAT project file declares. It evaluates variables, "&", external values and case constructions. */
final class GnatProjectFile {
    /** The attributes that only say where files are and what they are called. */
    private static final Pattern LAYOUT =
            Pattern.compile("(excluded_)?source_(dirs|files|list_file)|(object|exec)_dir|main"
                    + "|executable(_suffix)?|languages|create_missing_dirs|externally_built|library_(name|dir|ali_dir|kind)"
                    + "|spec|body|(spec|body|separate)_suffix|casing|dot_replacement");

    /** Values that each double the last would otherwise fill the memory. */
    private static final int LONGEST_VALUE = 1 << 20;

    private final List<AdaToken> tokens = new ArrayList<>();
    private final Map<String, List<String>> values = new HashMap<>();
    private final Set<String> lists = new HashSet<>();
    private final List<String> imports = new ArrayList<>();
    private final String directory;
    private final ProcessEnvironment environment;
    private String scope = "";
    private String projectName = "";
    private int at;

    private record Value(List<String> items, boolean isList) {
        String text() {
            return String.join("", items);
        }
    }

    GnatProjectFile(Rope text, String directory, ProcessEnvironment environment) {
        this.directory = directory;
        this.environment = environment;
        AdaLexer lexer = new AdaLexer(text);
        for (AdaToken token = lexer.nextCode(); token != null; token = lexer.nextCode()) tokens.add(token);
        readHeading();
        readDeclarations(true);
    }

    /** The projects that this one imports or extends, as written. */
    List<String> imports() {
        return imports;
    }

    /** An attribute's value, by a name in lower case such as source_dirs or compiler'switches(ada). */
    List<String> attribute(String name, String... otherwise) {
        return values.getOrDefault(name.contains("'") ? name : "'" + name, List.of(otherwise));
    }

    /** Whether any attribute, in any alternative, could name a program. Switches can: GCC has -wrapper and plug-ins. */
    boolean mayChooseTools() {
        for (int i = 0; i + 1 < tokens.size(); i++)
            if (tokens.get(i).text().equalsIgnoreCase("for")
                    && !LAYOUT.matcher(tokens.get(i + 1).text().toLowerCase(Locale.ROOT))
                            .matches()) return true;
        return false;
    }

    private void readHeading() {
        while (at < tokens.size() && !take("is")) {
            if (take("project")) projectName = peek();
            else if (isString()) imports.add(string());
            else at++;
        }
    }

    /** Reads up to a "when" or "end". Declarations that are not live are in an alternative that was not chosen. */
    private void readDeclarations(boolean live) {
        while (at < tokens.size() && !peek().equals("end") && !peek().equals("when")) {
            if (take("package")) readPackage(live);
            else if (take("case")) readCase(live);
            else if (take("for")) readAttribute(live);
            else readVariable(live);
            while (at < tokens.size() && !take(";")) at++;
        }
    }

    private void readPackage(boolean live) {
        scope = word();
        while (at < tokens.size() && !peek().equals(";") && !peek().equals("is")) at++;
        if (take("is")) readDeclarations(live);
        scope = "";
    }

    private void readCase(boolean live) {
        String selector = expression().text();
        take("is");
        boolean found = false;
        while (take("when")) {
            boolean chosen = false;
            while (at < tokens.size() && !take("=>"))
                chosen |= isString() ? string().equals(selector) : word().equals("others");
            readDeclarations(live && chosen && !found);
            found |= chosen;
        }
    }

    private void readAttribute(boolean live) {
        String name = scope + "'" + word() + index();
        if (take("use")) define(name, expression(), live);
    }

    private void readVariable(boolean live) {
        String name = word();
        while (at < tokens.size() && !peek().equals(";") && !peek().equals(":=")) at++;
        if (take(":=")) define(name, expression(), live);
    }

    private void define(String name, Value value, boolean live) {
        if (!live) return;
        values.put(name, value.items());
        if (value.isList()) lists.add(name);
    }

    private String index() {
        if (!take("(")) return "";
        String index = isString() ? string() : word();
        take(")");
        return "(" + index.toLowerCase(Locale.ROOT) + ")";
    }

    private Value expression() {
        Value value = term();
        while (take("&")) {
            Value next = term();
            List<String> items = new ArrayList<>(value.items());
            items.addAll(next.items());
            if (items.stream().mapToLong(item -> item.length() + 1L).sum() > LONGEST_VALUE)
                throw LispError.userError("A value in the GNAT project " + projectName + " is too long");
            value = value.isList() || next.isList() ? new Value(items, true) : single(String.join("", items));
        }
        return value;
    }

    private Value term() {
        if (isString()) return single(string());
        if (peek().equals("(")) return new Value(arguments(), true);
        String name = word();
        if (name.equals("external")) {
            List<String> arguments = arguments();
            String value = arguments.isEmpty() ? null : environment.get(arguments.get(0));
            return single(value != null ? value : arguments.size() > 1 ? arguments.get(1) : "");
        }
        while (take(".")) name = word();
        if (take("'")) name = (name.equals("project") || name.equals(projectName) ? "" : name) + "'" + word() + index();
        if (name.equals("'project_dir")) return single(directory);
        return new Value(values.getOrDefault(name, List.of()), lists.contains(name));
    }

    private List<String> arguments() {
        List<String> items = new ArrayList<>();
        take("(");
        if (!peek().equals(")")) {
            do {
                items.add(expression().text());
            } while (take(","));
        }
        take(")");
        return items;
    }

    private static Value single(String text) {
        return new Value(List.of(text), false);
    }

    private boolean isString() {
        return at < tokens.size() && tokens.get(at).kind() == AdaToken.Kind.STRING;
    }

    private String string() {
        String text = tokens.get(at++).text();
        return text.substring(1, Math.max(1, text.length() - 1)).replace("\"\"", "\"");
    }

    private String peek() {
        return at < tokens.size() ? tokens.get(at).text().toLowerCase(Locale.ROOT) : "";
    }

    private String word() {
        String word = peek();
        at++;
        return word;
    }

    private boolean take(String wanted) {
        boolean found = peek().equals(wanted);
        if (found) at++;
        return found;
    }
}
