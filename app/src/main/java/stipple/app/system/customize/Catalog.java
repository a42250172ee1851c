package stipple.app.system.customize;

import static stipple.core.display.FaceFunctions_Calls.faceList;
import static stipple.core.lisp.runtime.Calling_Calls.eval;
import static stipple.core.lisp.runtime.VariableFunctions_Calls.defaultBoundp;
import static stipple.core.lisp.runtime.VariableFunctions_Calls.defaultValue;
import static stipple.core.lisp.value.Values.NIL;
import static stipple.core.lisp.value.Values.T;
import static stipple.core.lisp.value.Values.assq;
import static stipple.core.lisp.value.Values.cadr;
import static stipple.core.lisp.value.Values.car;
import static stipple.core.lisp.value.Values.isSymbol;
import static stipple.core.lisp.value.Values.list;
import static stipple.core.lisp.value.Values.listOf;
import static stipple.core.lisp.value.Values.toList;
import static stipple.core.lisp.value.Values.toSymbol;
import static stipple.core.loop.CommandCalls_Calls.commandp;
import static stipple.core.ui.custom.OptionValues_Calls.customLoadSymbol;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import stipple.core.declare.Declaration;
import stipple.core.lisp.runtime.Declarations;
import stipple.core.lisp.runtime.Lisp;
import stipple.core.lisp.runtime.Variables;
import stipple.core.lisp.value.Cons;
import stipple.core.lisp.value.LispError;
import stipple.core.lisp.value.LispString;
import stipple.core.lisp.value.Symbol;
import stipple.core.ui.custom.OptionValues;

/**
 * Knows the options, faces and groups. Packages declare theirs. A built-in variable's group, type and standard value
 * are worked out from its declaration.
 */
final class Catalog {
    static final String GROUP = "custom-group";
    static final String OPTION = "custom-variable";
    static final String FACE = "custom-face";

    /** The groups under `emacs', and the Java packages whose libraries each holds. The first that fits is taken. */
    private enum Topic {
        FILES("Visiting, saving and managing files.", "core.file", "core.os", "system.dired"),
        PROCESSES("Shells and other programs.", "core.process", "comint", ".shell"),
        LANGUAGES("Modes for programming languages.", "app.language"),
        TOOLS("Tools for programming.", "app.develop", "app.kit"),
        TEXT("Writing prose.", "app.writing"),
        HELP("Help and reading.", "app.reading"),
        APPLICATIONS("Drawing and other applications.", "app.braille", "app.desk", "app.system"),
        EDITING("Changing text and moving in it.", "core.edit", "core.buffer", "core.mode"),
        ENVIRONMENT("Windows, the display and the terminal.", "core.window", "core.display", "core.terminal", "tty"),
        CONVENIENCE("Prompts, completion and other aids.", "core.minibuffer", "core.ui", "core.loop"),
        FACES("How text looks."),
        LISP("Lisp and its libraries.", "");

        private final String documentation;
        private final String packages;

        Topic(String documentation, String... packages) {
            this.documentation = documentation;
            this.packages = String.join("|", packages);
        }

        boolean holds(String owner) {
            return this != FACES && Pattern.compile(packages).matcher(owner).find();
        }
    }

    /** Groups that Emacs has, and that packages put theirs in. */
    private static final List<String> OTHER_PARENTS = List.of(
            "programming",
            "development",
            "extensions",
            "external",
            "data",
            "comm",
            "games",
            "multimedia",
            "wp",
            "matching",
            "local");

    /** Names of variables that tell what is going on, or that Lisp binds for a moment. */
    private static final Pattern STATE = Pattern.compile(
            "--|^(last|this|real|current|buffer|inhibit|internal|load|command-line|coding-system|overriding|standard|executing|defining|unread|system|emacs|invocation|print|most|float|user|widget-field)-"
                    + "|-(history|ring|pointer|map|table|keywords|overlay|marker|time|version|p)$|-(last|current)-"
                    + "|^(font-lock-.*-(face|function)|font-lock-set-.*|undo-(in|no)-.*|overwrite-mode-.*|minibuffer-(history|completing)-.*|tabulated-list-(p|sort).*|json-(array|false|key|object).*"
                    + "|abbrev-table-name-list|abbrevs-changed|custom-known-themes|deactivate-mark|delay-mode-hooks|enable-multibyte-characters|find-file-literally"
                    + "|.*-counter|.*-declarations-alist|help-xref-following|isearch-string|lexical-binding|mark-active|minor-mode-alist|mode-name|null-.*|num-.*"
                    + "|path-.*|quit-flag|regexp-unmatchable|signal-hook-function|temporary-goal-column|throw-on-input|track-mouse|major-mode)$");

    /** How the help of a variable that is nil at first shows that it is a choice of the user's. */
    private static final Pattern CHOICE =
            Pattern.compile("^(Non-nil|If non-nil|Nil|Whether|If |Either)|\\b[Nn]il (for|to|means|stands)");

    private static final Pattern SWITCH = Pattern.compile("^(Non-nil|If non-nil|Nil|Whether)[^;]*?\\.$");

    private final Lisp lisp;
    private final OptionValues values;
    private boolean hasBuiltIns;

    Catalog(Lisp lisp, OptionValues values) {
        this.lisp = lisp;
        this.values = values;
    }

    OptionSetting option(Symbol name) {
        return new OptionSetting(lisp, values, this, Variables.resolve(name));
    }

    /** The option, once its library is loaded. Any variable will do. */
    OptionSetting existingOption(Symbol name) {
        customLoadSymbol(lisp, name);
        if (name.constant || !defaultBoundp(lisp, name)) throw LispError.userError("Invalid variable " + name.name());
        return option(name);
    }

    List<Symbol> options() {
        addBuiltIns();
        return symbols(name -> name.alias == null
                && (lisp.get(name, "standard-value") != NIL
                        || lisp.get(name, "custom--built-in") != NIL
                        || lisp.get(name, "custom-autoload") != NIL));
    }

    List<Symbol> faces() {
        return faceList(lisp).stream()
                .sorted(Comparator.comparing(Symbol::name))
                .toList();
    }

    List<Symbol> groups() {
        addBuiltIns();
        return symbols(name -> lisp.get(name, GROUP) != NIL || lisp.get(name, "group-documentation") != NIL);
    }

    /** The group's members of one kind. */
    List<Symbol> members(Symbol group, String kind) {
        addBuiltIns();
        customLoadSymbol(lisp, group);
        return toList(lisp.get(group, GROUP)).stream()
                .filter(member -> isSymbol(cadr(member), kind))
                .map(member -> toSymbol(car(member)))
                .sorted(Comparator.comparing(Symbol::name))
                .toList();
    }

    List<Symbol> parents(Symbol member) {
        return groups().stream()
                .filter(group -> group != member && assq(member, lisp.get(group, GROUP)) != NIL)
                .toList();
    }

    /** The interned symbols that pass, by name. */
    List<Symbol> symbols(Predicate<Symbol> test) {
        List<Symbol> found = new ArrayList<>();
        for (Symbol symbol : lisp.obarray().all()) if (test.test(symbol)) found.add(symbol);
        found.sort(Comparator.comparing(Symbol::name));
        return found;
    }

    String documentation(Symbol option) {
        if (lisp.get(option, "variable-documentation") instanceof LispString text) return text.toString();
        Declarations.Help help = lisp.declarations().help("variable", option.name());
        if (help != null) return help.text();
        return defaultBoundp(lisp, option) && lisp.get(option, "variable-documentation") instanceof LispString loaded
                ? loaded.toString()
                : "";
    }

    /** A list of the form that gives the option's standard value. */
    Object standard(Symbol option) {
        if (lisp.get(option, "standard-value") != NIL) return lisp.get(option, "standard-value");
        for (Declaration declared : lisp.declarations().named(option.name()))
            if (declared.kind() == Declaration.Kind.VARIABLE && declared.slot() < 0)
                return list(OptionSetting.quoted(lisp, lisp.read(declared.detail(0))));
        if (lisp.get(option, "custom--former-value") == NIL)
            lisp.put(option, "custom--former-value", list(OptionSetting.quoted(lisp, defaultValue(lisp, option))));
        return lisp.get(option, "custom--former-value");
    }

    /** A type that both the standard and the present value fit, with a way out where the help speaks of other values. */
    Object guessType(Symbol option, Object value) {
        Object standard = eval(lisp, car(standard(option)), T);
        String name = option.name();
        String help = documentation(option);
        if (name.endsWith("-hook") || name.endsWith("-functions")) return lisp.intern("hook");
        boolean isSwitch = (name.endsWith("-mode") && commandp(lisp, option))
                || SWITCH.matcher(help).find();
        if (isSwitch && isBoolean(standard) && isBoolean(value)) return lisp.intern("boolean");
        String type = typeOf(name, standard);
        return lisp.read(help.matches("(?s).*\\b([Nn]il|t)\\b.*") || !type.equals(typeOf(name, value)) ? "sexp" : type);
    }

    private String typeOf(String name, Object value) {
        if (value instanceof Long) return name.endsWith("-char") ? "character" : "integer";
        if (value instanceof Double) return "number";
        if (value instanceof LispString)
            return name.endsWith("-regexp") ? "regexp" : name.endsWith("-directory") ? "directory" : "string";
        if (name.endsWith("-function") && lisp.isFunction(value)) return "function";
        Object rest = value;
        while (rest instanceof Cons cell && cell.car instanceof LispString) {
            lisp.pollQuit();
            rest = cell.cdr;
        }
        return value != NIL && rest == NIL ? "(repeat string)" : "sexp";
    }

    private static boolean isBoolean(Object value) {
        return value == NIL || value == T;
    }

    private void addBuiltIns() {
        if (hasBuiltIns) return;
        hasBuiltIns = true;
        Symbol root = describe("emacs", "All that can be customized.");
        for (Topic topic : Topic.values()) add(root, groupOf(topic), GROUP);
        for (String parent : OTHER_PARENTS) add(root, lisp.intern(parent), GROUP);
        for (Declaration declared : lisp.declarations().all()) {
            if (!isOption(declared)) continue;
            Symbol option = lisp.intern(declared.name());
            lisp.put(option, "custom--built-in", T);
            add(groupOf(declared), option, OPTION);
        }
        for (Declaration declared : lisp.declarations().entries(Declaration.FACES))
            add(
                    declared.library().isEmpty() ? groupOf(Topic.FACES) : groupOf(declared),
                    lisp.intern(declared.detail(1)),
                    FACE);
    }

    private boolean isOption(Declaration declared) {
        String name = declared.name();
        if (declared.kind() != Declaration.Kind.VARIABLE || STATE.matcher(name).find()) return false;
        if (name.endsWith("-hook")) return true;
        if (name.endsWith("-mode")) return !declared.details().contains("local");
        return declared.slot() < 0
                && (!declared.detail(0).equals("nil")
                        || CHOICE.matcher(documentation(lisp.intern(name))).find());
    }

    private Symbol groupOf(Topic topic) {
        return describe(topic.name().toLowerCase(Locale.ROOT), topic.documentation);
    }

    private Symbol groupOf(Declaration declared) {
        Symbol topic = groupOf(Stream.of(Topic.values())
                .filter(each -> each.holds(declared.owner()))
                .findFirst()
                .orElseThrow());
        if (declared.library().isEmpty()) return topic;
        Symbol library = describe(
                declared.library().replaceFirst("-mode$", ""), "The built-in library " + declared.library() + ".");
        if (assq(library, lisp.get(lisp.intern("emacs"), GROUP)) == NIL) add(topic, library, GROUP);
        return library;
    }

    private Symbol describe(String name, String documentation) {
        Symbol group = lisp.intern(name);
        if (lisp.get(group, "group-documentation") == NIL)
            lisp.put(group, "group-documentation", LispString.of(documentation));
        return group;
    }

    private void add(Symbol group, Symbol member, String kind) {
        List<Object> members = toList(lisp.get(group, GROUP));
        if (members.stream().anyMatch(each -> car(each) == member && isSymbol(cadr(each), kind))) return;
        members.add(list(member, lisp.intern(kind)));
        lisp.put(group, GROUP, listOf(members));
    }
}
