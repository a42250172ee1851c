package stipple.app.system.customize;

import static stipple.app.kit.widget.Widgets_Calls.widgetApply;
import static stipple.app.kit.widget.Widgets_Calls.widgetConvert;
import static stipple.app.kit.widget.Widgets_Calls.widgetValue;
import static stipple.app.system.customize.Forms_Calls.customUnlispifyTagName;
import static stipple.core.buffer.primitives.Columns_Calls.currentColumn;
import static stipple.core.buffer.search.StringSearches_Calls.stringMatchP;
import static stipple.core.display.FaceFunctions_Calls.facep;
import static stipple.core.lisp.runtime.VariableFunctions_Calls.defaultBoundp;
import static stipple.core.lisp.value.Values.NIL;
import static stipple.core.lisp.value.Values.cadr;
import static stipple.core.lisp.value.Values.car;
import static stipple.core.lisp.value.Values.isSymbol;
import static stipple.core.lisp.value.Values.list;
import static stipple.core.lisp.value.Values.listOf;
import static stipple.core.lisp.value.Values.toList;
import static stipple.core.lisp.value.Values.toSymbol;
import static stipple.core.lisp.value.Values.toText;
import static stipple.core.ui.custom.OptionValues_Calls.customLoadSymbol;

import java.util.ArrayList;
import java.util.List;
import java.util.function.BiFunction;
import java.util.function.Consumer;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import stipple.core.buffer.Prompts;
import stipple.core.declare.Command;
import stipple.core.declare.Defun;
import stipple.core.declare.Feature;
import stipple.core.declare.Opt;
import stipple.core.declare.Provides;
import stipple.core.lisp.runtime.Lisp;
import stipple.core.lisp.value.Cons;
import stipple.core.lisp.value.LispError;
import stipple.core.lisp.value.LispString;
import stipple.core.lisp.value.Symbol;
import stipple.core.lisp.value.Values;
import stipple.core.ui.custom.OptionValues;

/** The commands that open Customize buffers. */
@Feature("cus-edit")
@Provides
final class CustomizeCommands {
    /** A page with more settings than this shows only the values that are not standard. */
    private static final int MOST_OPEN = 12;

    private final Lisp lisp;
    private final Prompts prompts;
    private final Catalog catalog;
    private final CustomMode mode;
    private final Forms forms;
    private final Entries entries;
    private final SettingsFile file;

    CustomizeCommands(
            Lisp lisp,
            Prompts prompts,
            Catalog catalog,
            CustomMode mode,
            Forms forms,
            Entries entries,
            SettingsFile file) {
        this.lisp = lisp;
        this.prompts = prompts;
        this.catalog = catalog;
        this.mode = mode;
        this.forms = forms;
        this.entries = entries;
        this.file = file;
    }

    /** Browse and change all options and faces, by group. */
    @Command
    void customize() {
        CustomizeCommands_Calls.customizeGroup(lisp, lisp.intern("emacs"));
    }

    /** Customize the members of GROUP, a symbol or its name; with ELSEWHERE, in another window. */
    @Command(reader = "readGroup")
    void customizeGroup(@Opt Object group, boolean elsewhere) {
        Symbol name = group == NIL || group.toString().isEmpty() ? lisp.intern("emacs") : lisp.intern(group.toString());
        List<Symbol> groups = catalog.members(name, Catalog.GROUP);
        if (!catalog.groups().contains(name)) throw LispError.userError("No such group: " + name.name());
        List<Setting> settings = settings(catalog.members(name, Catalog.OPTION), catalog.members(name, Catalog.FACE));
        show("Group: " + customUnlispifyTagName(lisp, name), elsewhere, name, groups, settings);
    }

    /** Customize GROUP in another window. */
    @Command(reader = "readGroup")
    void customizeGroupOtherWindow(@Opt Object group) {
        CustomizeCommands_Calls.customizeGroup(lisp, group, true);
    }

    /** Customize the group of the major mode MODE, by default this buffer's. */
    @Command
    void customizeMode(@Opt Object mode) {
        Symbol name = toSymbol(mode != NIL ? mode : lisp.value("major-mode"));
        Object group = lisp.get(name, "custom-mode-group");
        CustomizeCommands_Calls.customizeGroup(
                lisp, group != NIL ? group : lisp.intern(name.name().replaceFirst("-mode$", "")));
    }

    /** Customize the option NAME. */
    @Command(
            name = {"customize-option", "customize-variable"},
            reader = "readOption")
    void customizeOption(Symbol name) {
        showOne("Option: ", catalog.existingOption(name), false);
    }

    /** Customize the option NAME in another window. */
    @Command(
            name = {"customize-option-other-window", "customize-variable-other-window"},
            reader = "readOption")
    void customizeOptionOtherWindow(Symbol name) {
        showOne("Option: ", catalog.existingOption(name), true);
    }

    /** Customize FACE, or a list of faces, or with nil all of them; with ELSEWHERE, in another window. */
    @Command(reader = "readFace")
    void customizeFace(@Opt Object face, boolean elsewhere) {
        List<Symbol> names = face == NIL
                ? catalog.faces()
                : toList(face instanceof Cons ? face : list(face)).stream()
                        .map(Values::toSymbol)
                        .toList();
        for (Symbol name : names) if (!facep(lisp, name)) throw LispError.userError("Invalid face " + name.name());
        if (names.size() == 1) showOne("Face: ", new FaceSetting(lisp, names.get(0)), elsewhere);
        else show("Faces", elsewhere, NIL, List.of(), settings(List.of(), names));
    }

    /** Customize FACE in another window. */
    @Command(reader = "readFace")
    void customizeFaceOtherWindow(@Opt Object face) {
        CustomizeCommands_Calls.customizeFace(lisp, face, true);
    }

    /** Customize what has a name that matches PATTERN: a regexp, or words that must all occur. KIND may be options, faces or groups. */
    @Command("sSearch for setting (words or regexp): ")
    void customizeApropos(Object pattern, @Opt Object kind) {
        List<String> parts = pattern instanceof Cons
                ? toList(pattern).stream().map(Values::toText).toList()
                : List.of(toText(pattern).trim().split(" +", -1));
        BiFunction<String, List<Symbol>, List<Symbol>> matching = (wanted, names) -> names.stream()
                .filter(name -> kind == NIL || isSymbol(kind, wanted))
                .filter(name ->
                        parts.stream().allMatch(part -> stringMatchP(lisp, part, LispString.of(name.name())) != null))
                .toList();
        List<Symbol> groups = matching.apply("groups", catalog.groups());
        List<Setting> settings =
                settings(matching.apply("options", catalog.options()), matching.apply("faces", catalog.faces()));
        if (groups.isEmpty() && settings.isEmpty())
            throw LispError.userError("Nothing to customize matches " + String.join(" ", parts));
        show("Apropos", false, NIL, groups, settings);
    }

    /** Customize the options that match PATTERN, as in `customize-apropos'. */
    @Command("sSearch for options (words or regexp): ")
    void customizeAproposOptions(Object pattern) {
        CustomizeCommands_Calls.customizeApropos(lisp, pattern, lisp.intern("options"));
    }

    /** Customize the faces that match PATTERN, as in `customize-apropos'. */
    @Command("sSearch for faces (words or regexp): ")
    void customizeAproposFaces(Object pattern) {
        CustomizeCommands_Calls.customizeApropos(lisp, pattern, lisp.intern("faces"));
    }

    /** List the groups that match PATTERN, as in `customize-apropos'. */
    @Command("sSearch for groups (words or regexp): ")
    void customizeAproposGroups(Object pattern) {
        CustomizeCommands_Calls.customizeApropos(lisp, pattern, lisp.intern("groups"));
    }

    /** Customize the options and faces that have been saved. */
    @Command
    void customizeSaved() {
        showAll("Saved", having(OptionValues.SAVED, Setting.State.SAVED), "No saved user options");
    }

    /** Customize the options and faces that are set for this session and not saved. */
    @Command(name = {"customize-unsaved", "customize-customized"})
    void customizeUnsaved() {
        showAll("Unsaved", unsaved(), "No user options are set but unsaved");
    }

    /** Customize the options that were changed outside Customize. */
    @Command
    void customizeRogue() {
        List<Setting> changed = settings(catalog.options(), List.of());
        changed.removeIf(setting -> setting.state() != Setting.State.CHANGED);
        showAll("Rogue", changed, "No rogue user options");
    }

    /** Save the options and faces that are set for this session. */
    @Command
    void customizeSaveCustomized() {
        file.save(unsaved());
    }

    /** Show ITEMS, each (SYMBOL KIND) as in `defgroup', in a Customize buffer called NAME. */
    @Defun
    void customBufferCreate(List<Object> items, @Nullable String name) {
        Function<String, List<Symbol>> ofKind = kind -> items.stream()
                .filter(item -> isSymbol(cadr(item), kind))
                .map(item -> toSymbol(car(item)))
                .toList();
        List<Setting> settings = settings(ofKind.apply(Catalog.OPTION), ofKind.apply(Catalog.FACE));
        mode.open(
                name == null ? "*Customization*" : name,
                false,
                () -> draw("Settings", NIL, ofKind.apply(Catalog.GROUP), settings));
    }

    /** Go to the group that this buffer's group or setting belongs to. */
    @Command(name = "Custom-goto-parent")
    void gotoParent() {
        if (forms.page().parents.isEmpty()) throw LispError.userError("No parent group");
        CustomizeCommands_Calls.customizeGroup(lisp, forms.page().parents.get(0));
    }

    /** Read an option with PROMPT and its value with VALUE-PROMPT, where %s is its name; with COMMENT, a comment too. Return a list of them. */
    @Defun
    Object customPromptVariable(String prompt, String valuePrompt, @Opt boolean comment) {
        OptionSetting option = catalog.existingOption(read(prompt, catalog.options()));
        Object editor = widgetConvert(lisp, option.type());
        Object value = widgetApply(
                lisp,
                editor,
                lisp.intern(":prompt-value"),
                LispString.of(valuePrompt.replace("%s", option.name().name())),
                option.value(),
                NIL);
        if (widgetApply(lisp, editor, lisp.intern(":match"), value) == NIL)
            throw LispError.userError("Value does not match " + car(editor) + " type");
        return comment
                ? list(option.name(), value, prompts.readString(LispString.of("Comment: ")))
                : list(option.name(), value);
    }

    List<Object> readGroup() {
        return List.of(read("Customize group (default emacs): ", catalog.groups()));
    }

    List<Object> readOption() {
        return List.of(read("Customize variable: ", catalog.options()));
    }

    List<Object> readFace() {
        Symbol face = read("Customize face (default all faces): ", catalog.faces());
        return List.of(face.name().isEmpty() ? NIL : face);
    }

    private Symbol read(String prompt, List<Symbol> names) {
        return lisp.intern(
                toText(prompts.completingRead(LispString.of(prompt), listOf(names), NIL, lisp.intern("confirm"))));
    }

    private List<Setting> unsaved() {
        return having(OptionSetting.CUSTOMIZED, Setting.State.SET);
    }

    private List<Setting> having(String property, Setting.State state) {
        List<Setting> found = settings(catalog.symbols(name -> lisp.get(name, property) != NIL), catalog.faces());
        found.removeIf(setting -> setting.state() != state);
        return found;
    }

    private List<Setting> settings(List<Symbol> options, List<Symbol> faces) {
        List<Setting> settings = new ArrayList<>();
        for (Symbol option : options) {
            customLoadSymbol(lisp, option);
            if (!option.constant && defaultBoundp(lisp, option)) settings.add(catalog.option(option));
        }
        for (Symbol face : faces) if (facep(lisp, face)) settings.add(new FaceSetting(lisp, face));
        return settings;
    }

    private void showAll(String title, List<Setting> settings, String whenNone) {
        if (settings.isEmpty()) throw LispError.userError(whenNone);
        show(title, false, NIL, List.of(), settings);
    }

    private void showOne(String kind, Setting setting, boolean elsewhere) {
        show(
                kind + customUnlispifyTagName(lisp, setting.name()),
                elsewhere,
                setting.name(),
                List.of(),
                List.of(setting));
    }

    private void show(String title, boolean elsewhere, Symbol subject, List<Symbol> groups, List<Setting> settings) {
        mode.open("*Customize " + title + "*", elsewhere, () -> draw(title, subject, groups, settings));
    }

    private void draw(String title, Symbol subject, List<Symbol> groups, List<Setting> settings) {
        forms.text(title, lisp.intern(Forms.TITLE));
        forms.text(title.startsWith("Group") ? "  " + summary(subject) + "\n" : "\n");
        forms.page().parents = subject == NIL ? List.of() : catalog.parents(subject);
        if (!forms.page().parents.isEmpty()) {
            forms.text("Parent groups: ");
            forms.page().parents.forEach(forms::groupLink);
            forms.text("\n");
        }
        if (title.startsWith("Group")) forms.links(NIL, subject);
        forms.text("Search: ");
        Object search = forms.create(NIL, "editable-field", ":size", 30L, ":format", "%v ");
        Consumer<Object> find = unused -> CustomizeCommands_Calls.customizeApropos(lisp, widgetValue(lisp, search));
        forms.handle(search, ":action", find);
        forms.button(NIL, "Search", find);
        forms.text("\n\n");
        if (!settings.isEmpty()) mode.insertButtons();
        for (Symbol group : groups) {
            if (lisp.get(group, Catalog.GROUP) == NIL && lisp.get(group, "custom-loads") == NIL) continue;
            forms.groupLink(group);
            forms.text(" ".repeat((int) Math.max(0, 24 - currentColumn(lisp))) + summary(group) + "\n");
        }
        if (!groups.isEmpty()) forms.text("\n");
        for (Setting setting : settings) entries.insert(setting, settings.size() <= MOST_OPEN);
    }

    private String summary(Symbol group) {
        return lisp.get(group, "group-documentation") instanceof LispString text
                ? text.toString().lines().findFirst().orElse("")
                : "";
    }
}
